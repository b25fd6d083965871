package akkagjf.engine.measure.observable;

import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.SummedMeasurement;

/** Keeps the rows of a {@link SummedMeasurement}. */
record SummedRows(Model model, SummedMeasurement measurement, Rows rows) implements Observable {
    SummedRows(Model model, SummedMeasurement measurement) {
        this(model, measurement, new Rows(measurement.table(), measurement.name(), measurement.headings()));
    }

    @Override
    public String name() {
        return rows.table();
    }

    @Override
    public boolean isDue(long step) {
        return step > model.schedule().measuredFrom() && step % measurement.every() == 0;
    }

    @Override
    public ExactSum[] measure(SampledCell cell) {
        return measurement.shareOf(cell.cellState);
    }

    @Override
    public void record(Model now, long step, double[] totals, Results results) {
        rows.add(step, measurement.row(now, totals), results);
    }

    @Override
    public void finish(Results results) {
        rows.finish(results, measurement.watched());
    }

    @Override
    public Accumulators accumulators() {
        return rows.accumulators();
    }
}
