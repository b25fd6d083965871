package akkagjf.engine.cell;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.Locale;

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

    private final EnumMap<Phase, long[]> nanos = new EnumMap<>(Phase.class);
    private long mark = System.nanoTime();

    public long steps;
    public long sorts;
    public long haloBytes;

    /** Tiles and particles handled: a measure of work that does not depend on the speed of the node. */
    public long work;

    /** Over all sorts, the sum of the furthest displacement since the sort before, and of the steps that it took. */
    public double travel;

    public long travelSteps;

    Costs() {
        for (Phase phase : Phase.values()) {
            nanos.put(phase, new long[1]);
        }
    }

    /** Books the time since the last call. */
    public void charge(Phase phase) {
        long now = System.nanoTime();
        requireNonNull(nanos.get(phase))[0] += now - mark;
        mark = now;
    }

    public long nanos(Phase phase) {
        return requireNonNull(nanos.get(phase))[0];
    }

    public void reset() {
        nanos.values().forEach(total -> total[0] = 0);
        steps = 0;
        sorts = 0;
        haloBytes = 0;
        work = 0;
        travel = 0;
        travelSteps = 0;
    }
}
