package akkagjf.engine.script;

/** The time that the present run has taken in this process. */
final class Stopwatch {
    private long started = System.nanoTime();
    private long firstStep = -1;

    void start(long step) {
        started = System.nanoTime();
        firstStep = step;
    }

    double seconds() {
        return (System.nanoTime() - started) / 1e9;
    }

    double stepsPerSecond(long step) {
        firstStep = firstStep < 0 ? step : firstStep;
        return Math.max(0, step - firstStep) / seconds();
    }
}
