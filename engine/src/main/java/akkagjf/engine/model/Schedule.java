package akkagjf.engine.model;

/**
 * The phases of a run and the target temperature in each: relax, melt, equilibrate, measure. Everything is a function
 * of the absolute step, so a resumed run carries on as if it had never stopped.
 */
public record Schedule(Relax relax, Melt melt, long equilibrate, long steps, double temperature, Ramp ramp) {
    /** Steps in which no particle moves further than {@code maxMove} along an axis, noise aside. */
    public record Relax(long steps, double maxMove) {}

    public record Melt(long steps, double temperature) {}

    /** A linear change of the temperature to {@code to} between two absolute steps. */
    public record Ramp(double to, long start, long end) {}

    /** The last step that is left out of the averages. */
    public long measuredFrom() {
        return relax.steps + melt.steps + equilibrate;
    }

    public long lastStep() {
        return measuredFrom() + steps;
    }

    /** The target for the move that starts at a step. */
    public double temperatureAt(long step) {
        if (melt.steps > 0 && step < relax.steps + melt.steps) {
            return melt.temperature;
        } else if (step >= ramp.end) {
            return ramp.to;
        }
        return temperature + (ramp.to - temperature) * Math.max(0, step - ramp.start) / (ramp.end - ramp.start);
    }

    public double hottest() {
        return Math.max(Math.max(temperature, ramp.to), melt.steps > 0 ? melt.temperature : 0);
    }

    public boolean isRamped() {
        return ramp.to != temperature;
    }
}
