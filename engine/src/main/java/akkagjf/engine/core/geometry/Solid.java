package akkagjf.engine.core.geometry;

import akkagjf.engine.core.space.Box;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/**
 * A figure in a box, whose periodic boundaries it may reach across.
 *
 * @param period for a box and a periodic axis, where the period begins in which a point is compared with the figure
 */
public record Solid(Figure figure, ToDoubleBiFunction<Box, Integer> period) {
    /** What lies within this share of the box from a surface counts as on it. */
    public static final double TOLERANCE = 1e-9;

    public static final Solid EVERYWHERE = new Solid(Figure.Block.EVERYWHERE, Box::origin);

    /** The points between two corners, or all others. */
    static Solid block(double[] low, double[] high, boolean inside) {
        Figure block = new Figure.Block(low, high);
        return new Solid(inside ? block : new Figure.Outside(block, false), (_, axis) -> low[axis]);
    }

    /** Whether it holds a point, which may lie in any periodic image of the box. */
    public boolean contains(Box box, double[] r) {
        double[] image = r.clone();
        double[] slack = {Figure.FAR, Figure.FAR, Figure.FAR};
        for (int axis = 0; axis < box.dimension(); axis++) {
            slack[axis] = TOLERANCE * box.length(axis);
            image[axis] = imageOf(box, axis, r[axis], period.applyAsDouble(box, axis), TOLERANCE);
        }
        return figure.holds(image, slack);
    }

    /** The image of one of its points that lies in the same piece of it as the others. */
    public double[] inOnePiece(Box box, double[] r) {
        return IntStream.range(0, 3)
                .mapToDouble(axis -> imageOf(box, axis, r[axis], bounds(box, axis)[0], 2 * TOLERANCE))
                .toArray();
    }

    /** The lowest and the highest coordinate between which to look for its points. No periodic image counts twice. */
    public double[] bounds(Box box, int axis) {
        double from = figure.end(axis, -1);
        double to = figure.end(axis, 1);
        if (!box.isPeriodic(axis)) {
            return new double[] {Math.max(from, box.origin(axis)), Math.min(to, box.end(axis))};
        }
        return to - from < box.length(axis) ? new double[] {from, to} : new double[] {box.origin(axis), box.end(axis)};
    }

    /** The image of a coordinate in the period that begins at another. */
    static double imageOf(Box box, int axis, double x, double from, double tolerance) {
        return box.isPeriodic(axis) ? x - box.length(axis) * Math.floor((x - from) / box.length(axis) + tolerance) : x;
    }
}
