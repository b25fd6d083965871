package akkagjf.engine.core.geometry;

import akkagjf.engine.core.space.Box;
import java.util.stream.IntStream;

/** A part of space. */
public interface Solid {
    /** What lies within this share of the box from a surface counts as on it. */
    double TOLERANCE = 1e-9;

    Solid EVERYWHERE = (_, _) -> true;

    /** Whether it holds a point, which may lie in any periodic image of the box. */
    boolean contains(Box box, double[] r);

    /** The image of one of its points that lies in the same piece of it as the others. */
    default double[] inOnePiece(Box box, double[] r) {
        return IntStream.range(0, 3)
                .mapToDouble(axis -> box.isPeriodic(axis)
                        ? r[axis]
                                - box.length(axis)
                                        * Math.floor(
                                                (r[axis] - bounds(box, axis)[0]) / box.length(axis) + 2 * TOLERANCE)
                        : r[axis])
                .toArray();
    }

    /** The lowest and the highest coordinate between which to look for its points. */
    default double[] bounds(Box box, int axis) {
        return new double[] {box.origin(axis), box.end(axis)};
    }
}
