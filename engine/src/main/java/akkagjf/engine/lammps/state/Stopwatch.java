package akkagjf.engine.lammps.state;

/** The time that the present run has taken in this process. */
public final class Stopwatch {
    private long started = System.nanoTime();
    private long firstStep = -1;

    public void start(long step) {
        started = System.nanoTime();
        firstStep = step;
    }

    public double seconds() {
        return (System.nanoTime() - started) / 1e9;
    }

    public double stepsPerSecond(long step) {
        firstStep = firstStep < 0 ? step : firstStep;
        return Math.max(0, step - firstStep) / seconds();
    }
}
