package akkagjf.engine.sweep.results;

/** The steps after one and up to another. */
public record StepRange(long after, long last) {
    boolean has(long step) {
        return step > after && step <= last;
    }

    long count() {
        return last - after;
    }
}
