package akkagjf.engine.observe;

import akkagjf.engine.model.Model;
import akkagjf.engine.statistics.ExactSum;

/**
 * A quantity that is a sum over particles. {@link #measure} runs in every cell; the other methods run once, where the
 * output is written. To add one, implement this and list it in {@link Observables}.
 */
public interface Observable {
    /** The key of its state in a checkpoint, and the stem of its CSV file. */
    String name();

    boolean isDue(long step);

    /** One cell's share. Every cell returns the same number of sums. */
    ExactSum[] measure(Probe cell);

    /** Takes the totals of a step. Steps come once each, in order, with the model as it then is. */
    void record(Model now, long step, double[] totals, Results results);

    /** Writes what can be said at the end of the stage. */
    void finish(Results results);

    /** All that {@link #record} has accumulated. */
    Accumulators accumulators();
}
