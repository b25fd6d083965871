package akkagjf.engine.domain.cell;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.LongSupplier;

/** Where a cell's time went since it was last asked, and how much work it did. */
public final class Costs {
    /** The parts of a step. */
    public enum Phase {
        FORCE,
        LIST,
        MOVE,
        HALO,
        SAMPLE,
        SNAPSHOT,
        WAITING;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * The costs of some steps.
     *
     * @param nanos by phase
     * @param work tiles and particles handled: a measure that does not depend on the speed of the node
     * @param travel over all sorts, the sum of the furthest displacement since the sort before
     * @param travelSteps the steps that those displacements took
     */
    public record Tally(
            long steps, long[] nanos, long work, long sorts, long haloBytes, double travel, long travelSteps) {
        public long nanos(Phase phase) {
            return nanos[indexOf(phase)];
        }

        /** The time that was not spent waiting. */
        public long busyNanos() {
            return Arrays.stream(nanos).sum() - nanos(Phase.WAITING);
        }
    }

    private final LongSupplier clock;
    private long[] nanos = new long[Phase.values().length];
    private long mark;

    long steps;
    long sorts;
    long haloBytes;
    long work;
    double travel;
    long travelSteps;

    /** @param clock in nanoseconds */
    public Costs(LongSupplier clock) {
        this.clock = clock;
        mark = clock.getAsLong();
    }

    /** Books the time since the last call. */
    public void charge(Phase phase) {
        long now = clock.getAsLong();
        nanos[indexOf(phase)] += now - mark;
        mark = now;
    }

    /** Returns what has been booked, and starts from nothing again. */
    public Tally take() {
        Tally tally = new Tally(steps, nanos, work, sorts, haloBytes, travel, travelSteps);
        nanos = new long[nanos.length];
        steps = 0;
        sorts = 0;
        haloBytes = 0;
        work = 0;
        travel = 0;
        travelSteps = 0;
        return tally;
    }

    /** The order is never stored, and nodes of one run have the same. */
    @SuppressWarnings("EnumOrdinal")
    private static int indexOf(Phase phase) {
        return phase.ordinal();
    }
}
