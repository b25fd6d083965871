package akkagjf.engine.core.geometry;

import akkagjf.engine.core.space.Box;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A sphere, or a cylinder without ends. *
 * @param along the axis of a cylinder, or −1
 * @param side 1 for the inside, and −1 for the outside
 * @param images whether distances are to the nearest periodic image of its centre. Otherwise they are from a point's image in the box.
 */
record RoundSurface(double[] centre, double radius, int along, int side, boolean images) implements Surface {
    @Override
    public double depth(Box box, double[] r, double[] inwards) {
        double square = 0;
        for (int axis = 0; axis < 3; axis++) {
            double middle = box.origin(axis) + box.length(axis) / 2;
            inwards[axis] = axis == along
                    ? 0
                    : images
                            ? box.nearestImage(axis, centre[axis] - r[axis])
                            : centre[axis] - middle - box.nearestImage(axis, r[axis] - middle);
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
    public Solid solid() {
        Figure round =
                new Figure.Round(centre, along, new double[] {-Figure.FAR, Figure.FAR}, new double[] {radius, radius});
        return new Solid(
                side > 0 ? round : new Figure.Outside(round, true),
                (box, axis) -> images ? centre[axis] - box.length(axis) / 2 : box.origin(axis));
    }

    @Override
    public Optional<String> obstacle(Box box, double range) {
        return IntStream.range(0, 3)
                .filter(axis -> images
                        && axis != along
                        && box.isPeriodic(axis)
                        && radius + (side > 0 ? 0 : range) > (0.5 + Solid.TOLERANCE) * box.length(axis))
                .mapToObj(axis -> "reaches its own periodic image along " + Box.AXES.charAt(axis)
                        + ". Enlarge the box, or make that axis open in system.boundary.")
                .findFirst();
    }
}
