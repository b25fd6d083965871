package akkagjf.engine.model;

import akkagjf.engine.space.Boundary;
import akkagjf.engine.space.Box;
import akkagjf.engine.space.Extent;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the starting configuration consists of, without the particles themselves.
 *
 * @param masses for each type; zero where the file gives none
 * @param linked whether particles carry molecule ids, bonds or angles
 * @param history a digest of the file's velocities, or zero. It keeps a run from repeating the noise of the one that
 *     wrote the file.
 */
public record Inventory(
        Box box,
        List<String> types,
        List<Long> counts,
        List<Double> masses,
        boolean linked,
        Tally bonds,
        Tally angles,
        long history) {
    public static final int MAX_TYPES = 256;

    /** Ids are positive {@code int}s. */
    public static final long MAX_PARTICLES = Integer.MAX_VALUE - 1L;

    /** How many bonds or angles there are, and of how many types. */
    public record Tally(long count, int types) {
        public static final Tally NONE = new Tally(0, 0);
    }

    /** Whether another one could be of the same configuration. Checkpoints of format 1 have no history. */
    public boolean isLike(Inventory other) {
        return IntStream.range(0, 3).allMatch(axis -> box.length(axis) == other.box.length(axis))
                && List.of(types, counts, masses, bonds, angles)
                        .equals(List.of(other.types, other.counts, other.masses, other.bonds, other.angles))
                && (history == 0 || history == other.history);
    }

    /** A later box with its growing axes as they were at the start. */
    public Box beforeGrowth(Box later) {
        Box result = later;
        for (int axis = 0; axis < 3; axis++) {
            if (later.boundary(axis) == Boundary.GROWING) {
                result = result.with(axis, Extent.ended(Boundary.GROWING, box.origin(axis), box.length(axis), 0));
            }
        }
        return result;
    }

    public long particles() {
        return counts.stream().mapToLong(Long::longValue).sum();
    }
}
