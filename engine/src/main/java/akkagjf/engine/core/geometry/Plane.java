package akkagjf.engine.core.geometry;

import akkagjf.engine.core.space.Box;
import java.util.Arrays;
import java.util.Optional;

/**
 * The points on one side of a plane across an axis.
 *
 * @param side 1 for those above it, and −1 for those below
 */
record Plane(int axis, double position, int side) implements Surface {
    @Override
    public double depth(Box box, double[] r, double[] inwards) {
        Arrays.fill(inwards, 0);
        inwards[axis] = side;
        return side * (Solid.imageOf(box, axis, r[axis], box.origin(axis), Solid.TOLERANCE) - position);
    }

    @Override
    public Solid solid() {
        double[] normal = new double[3];
        normal[axis] = side;
        return new Solid(new Figure.HalfSpace(new double[] {position, position, position}, normal), Box::origin);
    }

    @Override
    public boolean variesAlong(int other) {
        return other == axis;
    }

    @Override
    public Optional<String> obstacle(Box box, double range) {
        return Optional.of("lies across " + Box.AXES.charAt(axis)
                        + ", which is periodic. Make that axis open in system.boundary.")
                .filter(_ -> box.isPeriodic(axis));
    }
}
