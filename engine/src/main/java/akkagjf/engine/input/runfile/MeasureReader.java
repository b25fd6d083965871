package akkagjf.engine.input.runfile;

import akkagjf.engine.core.keys.Key;
import akkagjf.engine.input.keys.Section;
import akkagjf.engine.input.keys.Specs;
import akkagjf.engine.io.formats.TrajectoryFormat;
import akkagjf.engine.spi.model.Interactions;
import akkagjf.engine.spi.model.Measurement.Interval;
import akkagjf.engine.spi.model.Measures;
import akkagjf.engine.spi.model.OutputPlan;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;

/** Reads what is sampled and written: the {@code output} block, and those in {@code measure} that every model has a place for. */
public final class MeasureReader {
    private static final int MAX_LAGS = 100_000;

    /** The block {@code output}. */
    public record OutputSpec(
            @Key(
                    value = "The steps between two rows of `thermo.csv`, which are also the samples of the averages",
                    usual = "100",
                    least = 1)
            long thermoEvery,

            @Key(
                    value =
                            "The steps between two checkpoints. The first and the last step always get one, and 0 means no others by the count of steps",
                    usual = "10000")
            long checkpointEvery,

            @Key(
                    value = "A checkpoint also comes when the last is this old; 0 means never",
                    usual = "300",
                    sign = Key.Sign.NOT_NEGATIVE)
            double checkpointSeconds,

            @Key("Writes a trajectory") Optional<TrajectorySpec> trajectory,

            @Key(
                    value =
                            "Adds the box, the density and the tensor to `thermo.csv`. A barostat or `deform` in any stage turns it on",
                    usual = "false")
            boolean pressureTensor,

            @Key(value = "Whether to write `final.data`", usual = "true")
            boolean finalData) {}

    /** Its block {@code trajectory}. */
    public record TrajectorySpec(
            @Key(
                    value = "The steps between two frames. There are none unless the block `trajectory` is there",
                    usual = "1000")
            long every,

            @Key(value = "`xyz`, `lammps-dump` or `dcd`, whose interval ends at 2³¹ − 1", usual = "xyz")
            String format,

            @Key(
                    "More columns for each particle: `potential-energy`, `virial-stress`, `charge`, or one that a plug-in declares")
            Optional<List<String>> columns) {}

    /** The blocks in {@code measure} that are no {@code Feature}. */
    public record MeasureSpec(
            Optional<MsdSpec> msd,
            Optional<VacfSpec> vacf,
            Optional<Interval> drift,
            Optional<RdfSpec> rdf,
            Optional<Interval> configurational) {}

    /** The block {@code measure.msd}. */
    public record MsdSpec(
            @Key(value = "The steps between two samples", usual = "10", least = 1)
            long every,

            @Key(value = "The steps of one window", usual = "100 samples", least = 1)
            Optional<Long> length) {}

    /** The block {@code measure.vacf}. */
    public record VacfSpec(
            @Key(value = "The steps of one window, each of which is sampled", usual = "200", least = 1)
            long length) {}

    /** The block {@code measure.rdf}. */
    public record RdfSpec(
            @Key(value = Interval.KEYS, inline = true) Interval interval,

            @Key(
                    value = "The longest distance, up to half the box. One beyond the forces' range widens the halos",
                    usual = "twice the forces' range",
                    sign = Key.Sign.POSITIVE)
            Optional<Double> cutoff,

            @Key(value = "The shells up to that distance", usual = "200", least = 1, most = 10_000)
            long bins) {}

    private MeasureReader() {}

    static Measures measures(Section root, double longestDistance, Interactions interactions) {
        OutputSpec output = Specs.read(root.section("output"), OutputSpec.class);
        Section measure = root.section("measure");
        MeasureSpec spec = Specs.read(measure, MeasureSpec.class);
        ToLongFunction<Optional<Interval>> every =
                given -> given.map(interval -> interval.every().orElse(output.thermoEvery))
                        .orElse(0L);
        if (spec.configurational.isPresent()
                && interactions.range() == 0
                && interactions.external().tether() == 0) {
            throw measure.error("configurational", "needs forces, and this system has none. Remove it.");
        }
        Measures.Window none = new Measures.Window(0, 0);
        return new Measures(
                output.thermoEvery,
                spec.msd
                        .map(msd -> window(measure.section("msd"), msd.every, msd.length.orElse(100 * msd.every)))
                        .orElse(none),
                spec.vacf
                        .map(vacf -> window(measure.section("vacf"), 1, vacf.length))
                        .orElse(none),
                every.applyAsLong(spec.drift),
                spec.rdf
                        .map(rdf -> new Measures.Histogram(
                                every.applyAsLong(Optional.of(rdf.interval)),
                                measure.section("rdf")
                                        .checked(() -> Measures.Histogram.cutoff(
                                                rdf.cutoff, longestDistance, interactions.range())),
                                (int) rdf.bins))
                        .orElse(new Measures.Histogram(0, 0, 0)),
                every.applyAsLong(spec.configurational),
                output.pressureTensor,
                root.section("groups").keys().stream()
                        .filter(name -> root.section("groups").section(name).flag("measure", false))
                        .toList());
    }

    static OutputPlan output(Section root, SystemSummary system) {
        OutputSpec output = Specs.read(root.section("output"), OutputSpec.class);
        Section trajectory = root.section("output").section("trajectory");
        long every = output.trajectory.map(TrajectorySpec::every).orElse(0L);
        TrajectoryFormat format = TrajectoryFormat.named(trajectory.word(
                "format",
                TrajectoryFormat.ALL.stream().map(TrajectoryFormat::name).toArray(String[]::new)));
        List<String> columns = output.trajectory.flatMap(TrajectorySpec::columns).orElse(List.of()).stream()
                .distinct()
                .toList();
        if (!columns.isEmpty() && format.name().equals("dcd")) {
            throw trajectory.error(
                    "columns",
                    "cannot go into the format dcd, which has just positions. Set format to xyz or lammps-dump.");
        } else if (every > format.longestInterval()) {
            throw trajectory.error(
                    "every",
                    "can be at most " + format.longestInterval() + " in the format " + format.name()
                            + ". Lower it, or choose another format.");
        } else if (every > 0 && system.particles() > format.mostParticles()) {
            throw trajectory.error(
                    "format", "can hold at most " + format.mostParticles() + " particles. Choose another one.");
        }
        return new OutputPlan(
                output.checkpointEvery,
                output.checkpointSeconds,
                every,
                format.name(),
                columns,
                output.finalData,
                root.section("forcefield").has("residues")
                        ? root.section("forcefield").texts("residues")
                        : system.types());
    }

    private static Measures.Window window(Section block, long every, long length) {
        return block.checked(() -> Measures.Window.of(every, length, MAX_LAGS));
    }
}
