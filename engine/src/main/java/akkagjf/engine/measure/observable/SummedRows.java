package akkagjf.engine.measure.observable;

import akkagjf.engine.spi.model.Model;

/** An observable that makes one row of the totals of each measured sample. */
abstract class SummedRows implements Observable {
    private final Model model;
    private final long every;
    private final Rows rows;
    private final String watched;

    /** A warning comes if the average of the watched column cannot be trusted. */
    SummedRows(Model model, long every, Rows rows, String watched) {
        this.model = model;
        this.every = every;
        this.rows = rows;
        this.watched = watched;
    }

    abstract double[] row(Model now, double[] totals);

    @Override
    public final String name() {
        return rows.table();
    }

    @Override
    public final boolean isDue(long step) {
        return step > model.schedule().measuredFrom() && step % every == 0;
    }

    @Override
    public final void record(Model now, long step, double[] totals, Results results) {
        rows.add(step, row(now, totals), results);
    }

    @Override
    public final void finish(Results results) {
        rows.finish(results, watched);
    }

    @Override
    public final Accumulators accumulators() {
        return rows.accumulators();
    }
}
