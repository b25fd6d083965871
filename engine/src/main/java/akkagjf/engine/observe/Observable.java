package akkagjf.engine.observe;

import akkagjf.engine.model.Measurement;
import akkagjf.engine.model.Model;
import akkagjf.engine.statistics.ExactSum;

/** A quantity that is a sum over particles. {@link #measure} runs in every cell, and the rest where the output is written. */
public interface Observable extends Recorder {
    /** The component that asks for one. */
    interface Wanted extends Measurement {
        Observable start(Model model);
    }

    boolean isDue(long step);

    /** One cell's share. Every cell returns the same number of sums. */
    ExactSum[] measure(Probe cell);

    /** Takes the totals of a step. Steps come once each, in order, with the model as it then is. */
    void record(Model now, long step, double[] totals, Results results);
}
