package akkagjf.engine.measure.observable;

import akkagjf.engine.core.statistics.Estimate;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.spi.model.External;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.TermSums;
import java.util.List;

/**
 * kT = ⟨Σ|∇U|²⟩/⟨Σ∇²U⟩, which needs no velocity at all. A force that jumps at the cutoff biases it, since the jump is
 * missing from ∇²U.
 */
final class ConfigurationalTemperature implements Observable {
    private static final List<String> COLUMNS = List.of("force_squared", "laplacian", "temperature");

    private final Model model;

    /** The totals are the running sums of numerator and denominator; the series gives the error of their ratio. */
    private final Accumulators accumulators = new Accumulators(3, 1);

    ConfigurationalTemperature(Model model) {
        this.model = model;
    }

    @Override
    public String name() {
        return "configurational";
    }

    @Override
    public boolean isDue(long step) {
        return step > model.schedule().measuredFrom() && step % model.measures().configurationalEvery() == 0;
    }

    @Override
    public ExactSum[] measure(SampledCell cell) {
        ExactSum[] sums = {new ExactSum(), cell.cellState.measure(TermSums.Detail.LAPLACIAN).laplacian};
        External external = model.interactions().external();

        cell.forEach(slot -> {
            for (int axis = 0; axis < 3; axis++) {
                double gradient = cell.cellState.forces.total(axis, slot) - external.force()[axis];
                sums[0].add(gradient * gradient);
            }
        });
        return sums;
    }

    @Override
    public void record(Model now, long step, double[] totals, Results results) {
        double temperature = totals[1] == 0 ? 0 : totals[0] / totals[1] / model.units().boltzmann;
        results.row(name(), COLUMNS, step, new double[] {totals[0], totals[1], temperature});
        accumulators.totals()[0] += totals[0];
        accumulators.totals()[1] += totals[1];
        accumulators.totals()[2]++;
        accumulators.series(0).add(totals[0] - model.kT(step) * totals[1]);
    }

    @Override
    public void finish(Results results) {
        Estimate excess = accumulators.series(0).estimate();
        double scale = accumulators.totals()[2] / accumulators.totals()[1] / model.units().boltzmann;
        results.estimate(
                name(),
                "temperature",
                new Estimate(
                        excess.samples(),
                        accumulators.totals()[0] / accumulators.totals()[1] / model.units().boltzmann,
                        excess.stderr() * Math.abs(scale),
                        excess.stddev() * Math.abs(scale),
                        excess.stddevError() * Math.abs(scale),
                        excess.independent(),
                        excess.drifting()));
    }

    @Override
    public Accumulators accumulators() {
        return accumulators;
    }
}
