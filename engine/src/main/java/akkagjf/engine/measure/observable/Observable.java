package akkagjf.engine.measure.observable;

import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.spi.model.Measurement;
import akkagjf.engine.spi.model.Model;

/** A quantity that is a sum over particles. {@link #measure} runs in every cell, and the rest where the output is written. */
public interface Observable extends Recorder {
    /** The component that asks for one. */
    interface Wanted extends Measurement {
        Observable start(Model model);
    }

    boolean isDue(long step);

    /** One cell's share. Every cell returns the same number of sums. */
    ExactSum[] measure(SampledCell cell);

    /** Takes the totals of a step. Steps come once each, in order, with the model as it then is. */
    void record(Model now, long step, double[] totals, Results results);
}
