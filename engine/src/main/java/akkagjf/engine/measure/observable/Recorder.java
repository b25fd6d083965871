package akkagjf.engine.measure.observable;

/** What keeps the results of a measurement, where the output is written. */
public interface Recorder {
    /** The key of its state in a checkpoint, and the stem of its CSV file. */
    String name();

    /** Writes what can be said at the end of the stage. */
    void finish(Results results);

    /** All that it has accumulated. */
    Accumulators accumulators();
}
