package akkagjf.engine.build;

import akkagjf.engine.failure.BadInputException;
import akkagjf.engine.geometry.Crowd;
import akkagjf.engine.geometry.Solid;
import akkagjf.engine.geometry.Solids;
import akkagjf.engine.keys.Section;
import akkagjf.engine.space.Box;

/** Where a builder may put a particle: in its {@code region}, inside the box, and {@code min-distance} from all others. */
public final class Vacancy {
    /** How often a builder tries to place one thing. */
    static final int TRIES = 10_000;

    private final Assembly assembly;
    private final Section block;
    private final Box box;
    private final Solid region;
    private final Crowd crowd;

    Vacancy(Assembly assembly, Section block) {
        this(
                assembly,
                block,
                Solids.region(block, "region", assembly.box),
                block.has("min-distance") ? block.nonNegative("min-distance") : 0);
    }

    public Vacancy(Assembly assembly, Section block, Solid region, double distance) {
        this.assembly = assembly;
        this.block = block;
        box = assembly.box;
        this.region = region;
        crowd = new Crowd(box, distance, assembly.particles);
    }

    /** A random point from which those of the region can be picked. */
    double[] candidate() {
        return candidate(region);
    }

    double[] candidate(Solid within) {
        double[] r = new double[3];
        for (int axis = 0; axis < box.dimension(); axis++) {
            double[] bounds = within.bounds(box, axis);
            r[axis] = bounds[0] + assembly.draws.uniform() * (bounds[1] - bounds[0]);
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
    Crowd emptyCrowd() {
        return crowd.emptyCopy();
    }

    /** The image of a point of the region at which a body that fills the region is whole. */
    double[] inOnePiece(double[] r) {
        return region.inOnePiece(box, r);
    }

    /** Adds a particle to the assembly. */
    public void put(int type, double[] r, int[] links) {
        assembly.add(type, r, links);
        crowd.add(r);
    }

    BadInputException full(long placed, String what) {
        return block.error(
                "count",
                "is more than fit: there was room for " + placed + " " + what
                        + ". Lower it or min-distance, or enlarge the region.");
    }
}
