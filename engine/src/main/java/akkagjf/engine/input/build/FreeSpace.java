package akkagjf.engine.input.build;

import akkagjf.engine.core.geometry.PointGrid;
import akkagjf.engine.core.geometry.Solid;
import akkagjf.engine.core.geometry.Solids;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.space.Box;
import java.util.Optional;

/** Where a builder may put a particle: in its {@code region}, inside the box, and {@code min-distance} from all others. */
public final class FreeSpace {
    /** The keys of every step that adds particles. */
    public record Spec(
            @Key(value = "The [region](#regions) that they are put in", usual = "the box")
            Optional<Solids.RegionSpec> region,

            @Key(
                    value = "The distance that they keep from all other particles",
                    usual = "0",
                    sign = Key.Sign.NOT_NEGATIVE)
            double minDistance) {
        /** What a step's own record says of them. */
        static final String KEYS = "Those of every step that adds particles";
    }

    /** How often a builder tries to place one thing. */
    static final int TRIES = 10_000;

    private final PartialConfiguration partial;

    private final Box box;
    private final Solid region;
    private final PointGrid occupied;

    FreeSpace(PartialConfiguration partial, Spec spec) {
        this(partial, Solids.region("region", spec.region, partial.box), spec.minDistance);
    }

    public FreeSpace(PartialConfiguration partial, Solid region, double distance) {
        this.partial = partial;

        box = partial.box;
        this.region = region;
        occupied = new PointGrid(box, distance, partial.particles);
    }

    /** A random point from which those of the region can be picked. */
    double[] candidate() {
        return candidate(region);
    }

    double[] candidate(Solid within) {
        double[] r = new double[3];
        for (int axis = 0; axis < box.dimension(); axis++) {
            double[] bounds = within.bounds(box, axis);
            r[axis] = bounds[0] + partial.draws.uniform() * (bounds[1] - bounds[0]);
        }
        return r;
    }

    boolean admits(double[] r) {
        return region.contains(box, r) && isClear(r);
    }

    /** Whether a point is in the box and far enough from all particles, in the region or not. */
    boolean isClear(double[] r) {
        for (int axis = 0; axis < box.dimension(); axis++) {
            if (!box.isPeriodic(axis) && (r[axis] < box.origin(axis) || r[axis] > box.end(axis))) {
                return false;
            }
        }
        return occupied.isClear(r);
    }

    /** For points that must keep the same distance from each other before they are put. */
    PointGrid emptyGrid() {
        return occupied.emptyCopy();
    }

    /** The image of a point of the region at which a body that fills the region is whole. */
    double[] inOnePiece(double[] r) {
        return region.inOnePiece(box, r);
    }

    /** Adds a particle to the configuration, and returns its slot. */
    public int put(int type, double[] r, int[] links) {
        occupied.add(r);
        return partial.add(type, r, links);
    }

    static KeyException full(long placed, String what) {
        return new KeyException(
                "count",
                "is more than fit: there was room for " + placed + " " + what
                        + ". Lower it or min-distance, or enlarge the region.");
    }
}
