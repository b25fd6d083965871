package akkagjf.engine.lammps.state;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.input.keys.Section;
import akkagjf.engine.input.runfile.Resumption;
import akkagjf.engine.input.runfile.RunSpec;
import akkagjf.engine.input.runfile.Settings;
import akkagjf.engine.input.runfile.SweepKeys;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * How a script is to be run.
 *
 * @param variables as LAMMPS's {@code -var} gives them
 * @param asLangevin whether other thermostats may become Langevin baths
 * @param overrides keys of a run file, which win in every stage
 */
public record Options(
        Path file,
        Path workingFolder,
        Map<String, String> variables,
        boolean asLangevin,
        Config overrides,
        DryRunResult dryRunResult,
        Optional<Resumed> resumed) {
    /**
     * Where the user has resumed it with other keys.
     *
     * @param dt the time step from there on, until the script gives another
     */
    public record Resumed(int stage, long step, OptionalDouble dt) {}

    /**
     * What its dry run has found.
     *
     * @param steps about how many it makes in all
     * @param said the warnings that have been given
     * @param forces whether a command between two runs asks for forces
     * @param inputs the names of the files that it reads once its first run has begun
     */
    public record DryRunResult(long steps, List<String> said, boolean forces, List<String> inputs) {}

    private static final List<String> OWN = List.of("file", "working-folder", "variables", "as-langevin");
    /** What a script does not say. */
    private static final Pattern OPEN_KEYS = Pattern.compile(
            "seed|(measure|neighbor|sweep)\\..*|output\\.(checkpoint-.*|thermo-every|trajectory.*)|thermostat\\.(velocity.*|method)");

    /** From the keys that the user has given. */
    public static Options given(Settings settings) {
        Config keys = settings.checked();
        Config overrides = keys.withoutPath(RunSpec.SCRIPT);
        Section block = new Section(keys).section(RunSpec.SCRIPT);
        block.keys().stream().filter(key -> !OWN.contains(key)).findFirst().ifPresent(key -> {
            throw block.error(key, "is no key. Choose from " + String.join(", ", OWN) + ".");
        });
        if (!block.has("file")) {
            throw new BadInputException(
                    "--var and --as-langevin are for LAMMPS scripts, and this is a run file. Use --set KEY=VALUE.");
        }
        checkOpen(overrides, "Change it there, or give it a variable and use --var NAME=VALUE.");
        return of(
                block,
                Settings.resolve(settings.folder(), block.text("file"), block.where("file")),
                overrides,
                Optional.empty());
    }

    /** Refuses the keys that a script says itself. */
    public static void checkOpen(Config overrides, String cure) {
        overrides.entrySet().stream()
                .filter(entry -> !OPEN_KEYS.matcher(entry.getKey()).matches())
                .findFirst()
                .ifPresent(entry -> {
                    throw new BadInputException(Section.place(entry.getValue()) + ": " + entry.getKey()
                            + " is for the script to say. " + cure);
                });
    }

    /** From a run's spec. */
    public static Options stored(Config keys) {
        Section block = new Section(keys).section(RunSpec.SCRIPT);
        Section cut = new Section(keys).section(Resumption.KEY);
        return of(
                block,
                Path.of(block.text("file")),
                keys.getConfig(RunSpec.SCRIPT + ".overrides"),
                Optional.of(cut)
                        .filter(_ -> cut.has("step"))
                        .map(_ -> new Resumed(
                                (int) cut.number("stage"),
                                (long) cut.number("step"),
                                cut.has("dt") ? OptionalDouble.of(cut.positive("dt")) : OptionalDouble.empty())));
    }

    private static Options of(Section block, Path file, Config overrides, Optional<Resumed> resumed) {
        Section variables = block.section("variables");
        return new Options(
                file.toAbsolutePath(),
                Path.of(block.has("working-folder") ? block.text("working-folder") : "")
                        .toAbsolutePath(),
                variables.keys().stream()
                        .collect(Collectors.toMap(name -> name, variables::text, (first, _) -> first, TreeMap::new)),
                block.flag("as-langevin", false),
                overrides,
                new DryRunResult(
                        block.steps("steps", 0, 0),
                        block.has("said") ? block.texts("said") : List.of(),
                        block.flag("forces", false),
                        block.has("inputs") ? block.texts("inputs") : List.of()),
                resumed);
    }

    public Options with(DryRunResult found) {
        return new Options(file, workingFolder, variables, asLangevin, overrides, found, resumed);
    }

    /** The block that {@link #stored} reads, with a digest of the script's text. */
    public ConfigValue toKeys(String digest) {
        return ConfigValueFactory.fromMap(Map.of(
                "file",
                file.toString(),
                "working-folder",
                workingFolder.toString(),
                "variables",
                variables,
                "as-langevin",
                asLangevin,
                "overrides",
                overrides.root(),
                "steps",
                dryRunResult.steps,
                "said",
                dryRunResult.said,
                "forces",
                dryRunResult.forces,
                "inputs",
                dryRunResult.inputs,
                "text",
                digest));
    }

    /** Which value of each {@code world} variable it has, from 1; zero if it runs by itself. */
    public int world() {
        return (int) new Section(overrides).section(SweepKeys.BLOCK).steps(SweepKeys.WORLD, 1, 0);
    }

    public String name() {
        return String.valueOf(file.getFileName());
    }

    List<Path> inputs() {
        return List.of(file.resolveSibling(""), workingFolder);
    }
}
