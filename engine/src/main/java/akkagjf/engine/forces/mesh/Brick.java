package akkagjf.engine.forces.mesh;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The block of a mesh that a cell's charges touch. It may reach round the box, and so have a point more than once.
 *
 * @param first its first point along each axis
 * @param size its number of points along each
 */
record Brick(int[] first, int[] size) {
    /** The numbers with which a message about it begins. */
    static final int HEADER = 6;

    static Brick read(DoubleBuffer message) {
        int[] first = new int[3];
        int[] size = new int[3];
        Arrays.setAll(first, _ -> (int) message.get());
        Arrays.setAll(size, _ -> (int) message.get());
        return new Brick(first, size);
    }

    void write(DoubleBuffer message) {
        Arrays.stream(first).forEach(message::put);
        Arrays.stream(size).forEach(message::put);
    }

    int planeSize() {
        return size[1] * size[2];
    }

    /** The mesh's point along an axis for the nth of its own. */
    int point(MeshShape shape, int axis, int nth) {
        return (first[axis] + nth) % shape.points()[axis];
    }

    /** Those of its planes across x that one of some cells holds. */
    int[] planesOf(MeshShape shape, int cell, int cells) {
        int from = shape.firstOf(0, cell, cells);
        int to = shape.firstOf(0, cell + 1, cells);
        return IntStream.range(0, size[0])
                .filter(nth -> point(shape, 0, nth) >= from && point(shape, 0, nth) < to)
                .toArray();
    }
}
