package akkagjf.engine.geometry;

import akkagjf.engine.space.Box;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A sphere, or a cylinder without ends. Distances are to the nearest periodic image of its centre.
 *
 * @param along the axis of a cylinder, or −1
 * @param side 1 for the inside, and −1 for the outside
 */
record Round(double[] centre, double radius, int along, int side) implements Surface {
    @Override
    public double depth(Box box, double[] r, double[] inwards) {
        double square = 0;
        for (int axis = 0; axis < 3; axis++) {
            inwards[axis] = axis == along ? 0 : box.nearestImage(axis, centre[axis] - r[axis]);
            square += inwards[axis] * inwards[axis];
        }
        double distance = Math.sqrt(square);
        for (int axis = 0; axis < 3 && distance > 0; axis++) {
            inwards[axis] *= side / distance;
        }
        return side * (radius - distance);
    }

    @Override
    public boolean variesAlong(int axis) {
        return axis != along;
    }

    @Override
    public double[] bounds(Box box, int axis) {
        return side > 0 && axis != along
                ? Block.clipped(box, axis, centre[axis] - radius, centre[axis] + radius)
                : Surface.super.bounds(box, axis);
    }

    @Override
    public Optional<String> obstacle(Box box, double range) {
        return IntStream.range(0, 3)
                .filter(axis -> axis != along
                        && box.isPeriodic(axis)
                        && radius + (side > 0 ? 0 : range) > (0.5 + TOLERANCE) * box.length(axis))
                .mapToObj(axis -> "reaches its own periodic image along " + Box.AXES.charAt(axis)
                        + ". Enlarge the box, or make that axis open in system.boundary.")
                .findFirst();
    }
}
