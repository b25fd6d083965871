package akkagjf.engine.input.build;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.geometry.PointGrid;
import akkagjf.engine.core.geometry.Solid;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.input.groups.Regions;
import akkagjf.engine.input.keys.Section;

/** Where a builder may put a particle: in its {@code region}, inside the box, and {@code min-distance} from all others. */
public final class FreeSpace {
    /** How often a builder tries to place one thing. */
    static final int TRIES = 10_000;

    private final PartialConfiguration partial;
    private final Section block;
    private final Box box;
    private final Solid region;
    private final PointGrid crowd;

    FreeSpace(PartialConfiguration partial, Section block) {
        this(
                partial,
                block,
                Regions.read(block, "region", partial.box),
                block.has("min-distance") ? block.nonNegative("min-distance") : 0);
    }

    public FreeSpace(PartialConfiguration partial, Section block, Solid region, double distance) {
        this.partial = partial;
        this.block = block;
        box = partial.box;
        this.region = region;
        crowd = new PointGrid(box, distance, partial.particles);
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
        return crowd.isClear(r);
    }

    /** For points that must keep the same distance from each other before they are put. */
    PointGrid emptyCrowd() {
        return crowd.emptyCopy();
    }

    /** The image of a point of the region at which a body that fills the region is whole. */
    double[] inOnePiece(double[] r) {
        return region.inOnePiece(box, r);
    }

    /** Adds a particle to the configuration. */
    public void put(int type, double[] r, int[] links) {
        partial.add(type, r, links);
        crowd.add(r);
    }

    BadInputException full(long placed, String what) {
        return block.error(
                "count",
                "is more than fit: there was room for " + placed + " " + what
                        + ". Lower it or min-distance, or enlarge the region.");
    }
}
