package akkagjf.engine.lammps.state;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/**
 * A run, in the script's count of steps.
 *
 * @param begin the step from which its ramps count, and {@code end} the one at which they end
 */
public record RunSpan(Kind kind, long first, long last, long begin, long end) {
    /** That of the run which is being made. */
    public static final Slot<RunSpan> PRESENT = new Slot<>("span", new double[5], RunSpan::of, RunSpan::toNumbers);

    /** What a stage is for. */
    public enum Kind {
        RUN,
        MINIMIZE,
        /** No steps: it reads the state that a minimiser has stopped in. */
        MINIMUM,
        /** No steps: the script has ended. */
        CLOSING
    }

    public static RunSpan still(Kind kind, long step) {
        return new RunSpan(kind, step, step, step, step);
    }

    private static RunSpan of(double[] numbers) {
        long[] saved = Arrays.stream(numbers).mapToLong(number -> (long) number).toArray();
        return new RunSpan(Kind.values()[(int) saved[0]], saved[1], saved[2], saved[3], saved[4]);
    }

    private double[] toNumbers() {
        return LongStream.of(List.of(Kind.values()).indexOf(kind), first, last, begin, end)
                .asDoubleStream()
                .toArray();
    }

    public long steps() {
        return last - first;
    }

    /** Whether particles move in time. */
    public boolean isDynamic() {
        return kind == Kind.RUN && last > first;
    }

    double share(long step) {
        return end == begin ? 0 : (double) (step - begin) / (end - begin);
    }
}
