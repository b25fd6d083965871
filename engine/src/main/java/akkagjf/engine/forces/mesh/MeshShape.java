package akkagjf.engine.forces.mesh;

import akkagjf.engine.core.space.Box;
import akkagjf.engine.kernel.scalar.Stencil;
import java.util.stream.IntStream;

/**
 * The points of a mesh. They keep their ticks as the box changes.
 *
 * @param points along each axis
 * @param perSpan how many of them the span of the box's ticks has. Along an axis with ends there are more, which leave a gap between the images
 */
public record MeshShape(int[] points, int[] perSpan) {
    /**
     * The smallest with at most some spacing.
     *
     * @param gap the least distance between the images along an axis with ends
     */
    public static MeshShape of(Box box, double spacing, double gap) {
        int[] points = new int[3];
        int[] perSpan = new int[3];
        for (int axis = 0; axis < 3; axis++) {
            double span = box.extent(axis).span();
            // The highest frequency is left out, which one more point makes up for.
            perSpan[axis] = box.isPeriodic(axis)
                    ? Fourier.lengthFrom(Math.max(Stencil.WIDTH, span / spacing + 1))
                    : (int) Math.min(1 << 28, span / spacing + 2);
            points[axis] = box.isPeriodic(axis)
                    ? perSpan[axis]
                    : Fourier.lengthFrom(Math.max(
                            Stencil.WIDTH, perSpan[axis] * Math.max(1, (box.length(axis) + gap) / span)));
        }
        return new MeshShape(points, perSpan);
    }

    public double size() {
        return (double) points[0] * points[1] * points[2];
    }

    double[] spacing(Box box) {
        return IntStream.range(0, 3)
                .mapToDouble(axis -> box.extent(axis).span() / perSpan[axis])
                .toArray();
    }

    double volume(Box box) {
        double[] spacing = spacing(box);
        return size() * spacing[0] * spacing[1] * spacing[2];
    }

    /** The first of the planes across an axis that a cell holds. */
    int firstOf(int axis, int cell, int cells) {
        return (int) ((long) points[axis] * cell / cells);
    }

    /** The frequencies along y that a real field needs. */
    int halfRow() {
        return (points[1] + 1) / 2;
    }
}
