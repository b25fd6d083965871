package akkagjf.engine.measure.observable;

import akkagjf.engine.core.space.Boundary;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.spi.model.BoxChange;
import akkagjf.engine.spi.model.Measures;
import akkagjf.engine.spi.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** g(r) over all pairs, normalised so that an ideal gas of N particles gives 1, and the running neighbour count. */
final class RadialDistribution implements Observable {
    private final Model model;
    private final Measures.Histogram histogram;

    /** The totals are the bins' counts of ordered pairs, and then the number of samples. A changing box adds the sum of 1/V. */
    private final Accumulators accumulators;

    RadialDistribution(Model model) {
        this.model = model;
        histogram = model.measures().rdf();
        accumulators = new Accumulators(histogram.bins() + 1, 0, boxChanges() ? 1 : 0);
    }

    private boolean boxChanges() {
        return !model.components(BoxChange.class).isEmpty()
                || IntStream.range(0, 3).anyMatch(axis -> model.box().boundary(axis) == Boundary.GROWING);
    }

    @Override
    public String name() {
        return "rdf";
    }

    @Override
    public boolean isDue(long step) {
        return step > model.schedule().measuredFrom() && step % histogram.every() == 0;
    }

    @Override
    public ExactSum[] measure(SampledCell cell) {
        long[] counts = new long[histogram.bins()];
        double perLength = counts.length / histogram.cutoff();
        cell.pairs.visit(
                histogram.cutoff(),
                (distance, ends) -> counts[Math.min(counts.length - 1, (int) (distance * perLength))] += ends);
        ExactSum[] sums = ExactSum.zeros(counts.length);
        for (int bin = 0; bin < counts.length; bin++) {
            sums[bin].addScaled(counts[bin], 0);
        }
        return sums;
    }

    @Override
    public void record(Model now, long step, double[] totals, Results results) {
        for (int bin = 0; bin < totals.length; bin++) {
            accumulators.totals()[bin] += totals[bin];
        }
        accumulators.totals()[totals.length]++;
        if (boxChanges()) {
            accumulators.extras[0] += 1 / now.box().volume();
        }
    }

    @Override
    public void finish(Results results) {
        double samples = accumulators.totals()[histogram.bins()];
        double width = histogram.cutoff() / histogram.bins();
        double density = Math.max(1, model.particles() - 1)
                / (boxChanges() ? samples / accumulators.extras[0] : model.box().volume());
        List<double[]> rows = new ArrayList<>();
        double inside = 0;
        for (int bin = 0; bin < histogram.bins() && samples > 0; bin++) {
            double neighbours = accumulators.totals()[bin] / (samples * model.particles());
            double shell = model.box().dimension() == 2
                    ? Math.PI * width * width * (2 * bin + 1)
                    : 4 * Math.PI * width * width * width * (bin * (bin + 1.0) + 1.0 / 3);
            inside += neighbours;
            rows.add(new double[] {(bin + 0.5) * width, neighbours / (density * shell), inside});
        }
        results.table(name(), List.of("r", "g", "neighbors"), rows);
    }

    @Override
    public Accumulators accumulators() {
        return accumulators;
    }
}
