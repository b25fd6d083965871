package akkagjf.engine.measure.observable;

import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.spi.model.Model;
import java.util.List;

/** The mean of the chosen velocity, and the true drift: the centre's displacement since the last sample, per time. */
final class Drift implements Observable {
    private static final List<String> COLUMNS =
            List.of("drift_x", "drift_y", "drift_z", "velocity_x", "velocity_y", "velocity_z");

    private final Model model;
    private final long every;

    /** The totals are the sums of the positions at the last sample. */
    private final Accumulators accumulators = new Accumulators(3, COLUMNS.size());

    Drift(Model model) {
        this.model = model;
        every = model.measures().driftEvery();
    }

    @Override
    public String name() {
        return "drift";
    }

    @Override
    public boolean isDue(long step) {
        long elapsed = step - model.schedule().measuredFrom();
        return elapsed >= 0 && elapsed % every == 0;
    }

    @Override
    public ExactSum[] measure(SampledCell cell) {
        ExactSum[] sums = ExactSum.zeros(6);
        SampledCell.Factors[] factors = cell.factors(model.thermostat().velocity());
        cell.forEach(slot -> {
            for (int axis = 0; axis < 3; axis++) {
                sums[axis].add(cell.particles.unstretched(cell.cellState.box(), axis, slot));
                sums[3 + axis].add(cell.velocity(factors[cell.cellState.kind(slot)], axis, slot));
            }
        });
        return sums;
    }

    @Override
    public void record(Model now, long step, double[] totals, Results results) {
        if (step > model.schedule().measuredFrom()) {
            double[] row = new double[6];
            for (int column = 0; column < row.length; column++) {
                double sum = column < 3
                        ? (totals[column] - accumulators.totals()[column])
                                * now.box().stretch(column)
                                / model.duration(every)
                        : totals[column];
                row[column] = sum / model.particles();
                accumulators.series(column).add(row[column]);
            }
            results.row(name(), COLUMNS, step, row);
        }
        System.arraycopy(totals, 0, accumulators.totals(), 0, 3);
    }

    @Override
    public void finish(Results results) {
        for (int column = 0; column < COLUMNS.size(); column++) {
            results.estimate(
                    name(), COLUMNS.get(column), accumulators.series(column).estimate());
        }
    }

    @Override
    public Accumulators accumulators() {
        return accumulators;
    }
}
