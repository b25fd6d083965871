package akkagjf.engine.spi.model;

import java.util.List;

/**
 * The phases of a stage and the target temperature in each: relax, melt, equilibrate, measure. Everything is a function
 * of the absolute step, so a resumed run carries on as if it had never stopped.
 */
public record Schedule(
        Frame frame, Relax relax, Melt melt, long equilibrate, long steps, double temperature, Ramp ramp) {
    /**
     * Where a stage stands in its run.
     *
     * @param name empty for the one stage of a run without {@code stages}
     * @param dynamic whether its steps take time, as those of a minimiser do not
     * @param rampEvery the steps between two changes of its parameters or its box; zero if nothing ramps
     * @param reach the most that a ramp brings the model's reach to
     */
    public record Frame(String name, long firstStep, boolean averaged, boolean dynamic, long rampEvery, double reach) {}

    /** Steps in which no particle moves further than {@code maxMove} along an axis, noise aside. */
    public record Relax(long steps, double maxMove) {}

    public record Melt(long steps, double temperature) {}

    /**
     * A change of the temperature to {@code to} between two absolute steps, in straight lines.
     *
     * @param via evenly spaced values that it goes through on the way
     */
    public record Ramp(double to, long start, long end, List<Double> via) {
        public Ramp(double to, long start, long end) {
            this(to, start, end, List.of());
        }
    }

    public long firstStep() {
        return frame.firstStep;
    }

    /** The first step from which moves are not limited. */
    public long relaxedFrom() {
        return firstStep() + relax.steps;
    }

    /** The last step that is left out of the averages. */
    public long measuredFrom() {
        return relaxedFrom() + melt.steps + equilibrate;
    }

    public long lastStep() {
        return measuredFrom() + steps;
    }

    /** Whether the move to a step counts for the run's averages. */
    public boolean isMeasured(long step) {
        return frame.averaged && step > measuredFrom();
    }

    /** Whether a step has output. The first of a later stage has had it as the last of the stage before. */
    public boolean isOwn(long step, RunState state) {
        return step > firstStep() || state.stage() == 0;
    }

    /** The target for the move that starts at a step. */
    public double temperatureAt(long step) {
        if (melt.steps > 0 && step < relaxedFrom() + melt.steps) {
            return melt.temperature;
        } else if (step >= ramp.end) {
            return ramp.to;
        }
        long length = ramp.end - ramp.start;
        double done = (double) Math.max(0, step - ramp.start) * (ramp.via.size() + 1);
        int leg = (int) (done / length);
        double from = leg == 0 ? temperature : ramp.via.get(leg - 1);
        return from
                + ((leg == ramp.via.size() ? ramp.to : ramp.via.get(leg)) - from)
                        * (done - (double) leg * length)
                        / length;
    }

    public double hottest() {
        return ramp.via.stream()
                .reduce(Math.max(Math.max(temperature, ramp.to), melt.steps > 0 ? melt.temperature : 0), Math::max);
    }

    public boolean isRamped() {
        return ramp.to != temperature || !ramp.via.isEmpty() || frame.rampEvery > 0;
    }

    /** How far the ramps other than the temperature's have come at a step, from 0 to 1. */
    public double share(long step) {
        if (frame.rampEvery == 0 || step <= firstStep()) {
            return 0;
        }
        long done = step - firstStep();
        return step >= lastStep() ? 1 : (double) (done - done % frame.rampEvery) / (lastStep() - firstStep());
    }
}
