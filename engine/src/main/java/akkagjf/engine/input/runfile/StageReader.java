package akkagjf.engine.input.runfile;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.input.keys.Section;
import akkagjf.engine.input.keys.Specs;
import akkagjf.engine.input.protein.Calvados;
import akkagjf.engine.io.formats.TrajectoryFormat;
import akkagjf.engine.spec.stage.Criteria;
import akkagjf.engine.spec.stage.OutputSpec;
import akkagjf.engine.spec.stage.PhasesSpec;
import akkagjf.engine.spec.stage.RampSpec;
import akkagjf.engine.spec.stage.SpecialSpec;
import akkagjf.engine.spec.stage.StageBlocks;
import akkagjf.engine.spec.stage.StageSpec;
import akkagjf.engine.spi.model.SystemSummary;
import akkagjf.engine.spi.model.Units;
import akkagjf.engine.spi.model.Weights;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigValueFactory;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Turns the keys of a stage into its description. */
final class StageReader {
    /** By default a ramp has at least this many levels, and none lasts for more than {@link #LONGEST_LEVEL} steps. */
    private static final int LEVELS = 500;

    private static final int LONGEST_LEVEL = 100;

    private StageReader() {}

    static StageSpec read(Config keys, SystemSummary system) {
        String name = keys.hasPath("name") ? keys.getString("name") : "";
        return StageSpec.named(name, () -> read(name, Calvados.expand(keys, system), system));
    }

    private static StageSpec read(String name, Config keys, SystemSummary system) {
        Map<String, RampSpec> ramps = new TreeMap<>();
        Config start = name.isEmpty() ? keys : Ramps.atStart(keys, ramps);
        Section thermostat = new Section(keys).section("thermostat");
        List<Double> temperatures = !name.isEmpty() && thermostat.isBlock("temperature")
                ? Ramps.temperatures(thermostat.section("temperature"))
                : List.of();
        Section root = BoundaryReader.root(
                temperatures.isEmpty()
                        ? start
                        : start.withValue(
                                "thermostat.temperature",
                                ConfigValueFactory.fromAnyRef(temperatures.getFirst())
                                        .withOrigin(keys.getValue("thermostat.temperature")
                                                .origin())));
        Units units = units(root);
        root.section("groups").names();
        StageBlocks blocks = Specs.read(root, StageBlocks.class);
        checkTrajectory(root.section("output").section("trajectory"), blocks.output(), system);
        return new StageSpec(
                name,
                root.flag("average", true),
                !root.has("minimize"),
                ramps.isEmpty() && !root.has("deform") ? 0 : rampEvery(root, blocks.run()),
                Optional.of(RunSpec.STEPS_AFTER).filter(root::has).map(key -> (long) root.number(key)),
                units,
                seed(root) + (thermostat.has("seed") ? seed(thermostat) : 0) + SweepKeys.noise(root),
                BoundaryReader.read(root),
                temperatures,
                root.section("forcefield").has("residues")
                        ? root.section("forcefield").texts("residues")
                        : system.types(),
                blocks.groups().keySet().stream()
                        .filter(group -> isSpare(root, group))
                        .toList(),
                blocks,
                FeatureBlocks.of(root),
                ramps,
                SweepKeys.read(root, name, other -> read(other, system)),
                root);
    }

    static Units units(Section root) {
        return root.has("units") ? root.choice("units", List.of(Units.values()), Units::label) : Units.LJ;
    }

    static long seed(Section root) {
        String text = root.has("seed") ? root.text("seed") : "1";
        if (!text.matches("[+-]?\\d{1,20}") || new BigInteger(text).bitLength() > (text.startsWith("-") ? 63 : 64)) {
            throw root.error("seed", "must be a whole number of at most 64 bits, not " + Words.quoted(text) + ".");
        }
        return new BigInteger(text).longValue();
    }

    /** The most bonds between two particles whose forces have a weight in any of some stages. */
    static int depth(List<Config> stages, SystemSummary system) {
        return stages.stream()
                .map(Section::new)
                .flatMap(root -> Specs.read(root.section("special"), SpecialSpec.class)
                        .weights(
                                Optional.of(root.section("bond").flag("exclude-pairs", true))
                                        .filter(_ -> root.section("bond").has("exclude-pairs")),
                                system,
                                root.section("special"))
                        .stream())
                .mapToInt(Weights::depth)
                .max()
                .orElse(0);
    }

    private static long rampEvery(Section root, PhasesSpec run) {
        long steps = run.steps()
                + run.equilibrate()
                + run.relax().map(PhasesSpec.RelaxSpec::steps).orElse(0L);
        if (steps == 0) {
            throw root.error("name", "has a ramp and no steps. Give it some.");
        }
        return root.steps("ramp-every", 1, Math.clamp(steps / LEVELS, 1, LONGEST_LEVEL));
    }

    /** Whether a group is there just for a builder, which may have deleted or retyped all of it. */
    private static boolean isSpare(Section root, String group) {
        return Criteria.NAMES.containsAll(root.section("groups").section(group).keys())
                && root.section("system").sections("build").stream()
                        .flatMap(step -> step.keys().stream().map(step::section))
                        .flatMap(step -> Stream.of("group", "union", "without")
                                .filter(step::has)
                                .flatMap(key -> step.oneOrMore(key).stream()))
                        .anyMatch(group::equals);
    }

    private static void checkTrajectory(Section block, OutputSpec output, SystemSummary system) {
        long every = output.trajectory().map(OutputSpec.TrajectorySpec::every).orElse(0L);
        TrajectoryFormat format = TrajectoryFormat.named(block.word(
                "format",
                TrajectoryFormat.ALL.stream().map(TrajectoryFormat::name).toArray(String[]::new)));
        if (block.has("columns")
                && !block.oneOrMore("columns").isEmpty()
                && format.name().equals("dcd")) {
            throw block.error(
                    "columns",
                    "cannot go into the format dcd, which has just positions. Set format to xyz or lammps-dump.");
        } else if (every > format.longestInterval()) {
            throw block.error(
                    "every",
                    "can be at most " + format.longestInterval() + " in the format " + format.name()
                            + ". Lower it, or choose another format.");
        } else if (every > 0 && system.particles() > format.mostParticles()) {
            throw block.error(
                    "format", "can hold at most " + format.mostParticles() + " particles. Choose another one.");
        }
    }
}
