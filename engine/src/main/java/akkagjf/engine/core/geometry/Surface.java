package akkagjf.engine.core.geometry;

import akkagjf.engine.core.space.Box;
import java.util.Optional;

/** One side of a smooth surface, which can be a wall. */
public interface Surface {
    /**
     * How far inside a point is; negative outside.
     *
     * @param inwards receives the gradient of that distance
     */
    double depth(Box box, double[] r, double[] inwards);

    /** Whether the depth depends on an axis. */
    boolean variesAlong(int axis);

    /**
     * Why it cannot be a wall in a box, if it cannot.
     *
     * @param range how far from it particles feel it
     */
    Optional<String> obstacle(Box box, double range);

    /** The points on that side. */
    Solid solid();
}
