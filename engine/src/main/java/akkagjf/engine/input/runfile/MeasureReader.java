package akkagjf.engine.input.runfile;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.keys.Section;
import akkagjf.engine.io.formats.TrajectoryFormat;
import akkagjf.engine.spi.model.Interactions;
import akkagjf.engine.spi.model.Measures;
import akkagjf.engine.spi.model.OutputPlan;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.function.ToDoubleFunction;

/** Reads what is sampled and written: the {@code measure} and {@code output} blocks. */
final class MeasureReader {
    private static final int MAX_LAGS = 100_000;
    private static final int MAX_BINS = 10_000;

    private MeasureReader() {}

    static Measures measures(Section root, double longestDistance, Interactions interactions) {
        Section measure = root.section("measure");
        long thermoEvery = root.section("output").steps("thermo-every", 1, 100);
        ToDoubleFunction<String> every =
                name -> measure.has(name) ? measure.section(name).steps("every", 1, thermoEvery) : 0;
        if (measure.has("configurational")
                && interactions.range() == 0
                && interactions.external().tether() == 0) {
            throw measure.error("configurational", "needs forces, and this system has none. Remove it.");
        }
        return new Measures(
                thermoEvery,
                window(measure, "msd", 10, 1000),
                window(measure, "vacf", 1, 200),
                (long) every.applyAsDouble("drift"),
                histogram(measure, (long) every.applyAsDouble("rdf"), longestDistance, interactions.range()),
                (long) every.applyAsDouble("configurational"),
                root.section("output").flag("pressure-tensor", false),
                root.section("groups").keys().stream()
                        .filter(name -> root.section("groups").section(name).flag("measure", false))
                        .toList());
    }

    static OutputPlan output(Section root, SystemSummary system) {
        Section output = root.section("output");
        Section trajectory = output.section("trajectory");
        OutputPlan plan = new OutputPlan(
                output.steps("checkpoint-every", 0, 10_000),
                output.has("checkpoint-seconds") ? output.nonNegative("checkpoint-seconds") : 300,
                output.has("trajectory") ? trajectory.steps("every", 0, 1000) : 0,
                trajectory.word(
                        "format",
                        TrajectoryFormat.ALL.stream()
                                .map(TrajectoryFormat::name)
                                .toArray(String[]::new)),
                output.flag("final-data", true),
                root.section("forcefield").has("residues")
                        ? root.section("forcefield").texts("residues")
                        : system.types());
        TrajectoryFormat format = TrajectoryFormat.named(plan.trajectoryFormat());
        if (plan.trajectoryEvery() > format.longestInterval()) {
            throw trajectory.error(
                    "every",
                    "can be at most " + format.longestInterval() + " in the format " + format.name()
                            + ". Lower it, or choose another format.");
        } else if (plan.trajectoryEvery() > 0 && system.particles() > format.mostParticles()) {
            throw trajectory.error(
                    "format", "can hold at most " + format.mostParticles() + " particles. Choose another one.");
        }
        return plan;
    }

    private static Measures.Window window(Section measure, String name, long usualEvery, long usualLength) {
        if (!measure.has(name)) {
            return new Measures.Window(0, 0);
        }
        Section block = measure.section(name);
        long every = block.steps("every", 1, usualEvery);
        long length = block.steps("length", 1, every * (usualLength / usualEvery));
        if (length % every != 0 || length / every > MAX_LAGS) {
            throw block.error(
                    "length", "must be a multiple of the interval " + every + ", at most " + MAX_LAGS + " times it.");
        }
        return new Measures.Window(every, length);
    }

    private static Measures.Histogram histogram(Section measure, long every, double half, double range) {
        if (every == 0) {
            return new Measures.Histogram(0, 0, 0);
        }
        Section rdf = measure.section("rdf");

        double cutoff = rdf.has("cutoff") || range == 0 ? rdf.positive("cutoff") : Math.min(half, 2 * range);
        if (cutoff > half) {
            throw rdf.error(
                    "cutoff", "can be at most half the box's shortest side, " + Words.number(half) + ". Lower it.");
        }
        return new Measures.Histogram(every, cutoff, rdf.has("bins") ? (int) rdf.whole("bins", 1, MAX_BINS) : 200);
    }
}
