package akkagjf.engine.forces.mesh;

import akkagjf.engine.kernel.Kernels;
import akkagjf.engine.kernel.scalar.Butterflies;
import akkagjf.engine.spi.model.CellState;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The planes across x that a cell holds, and their transforms along y and z. The field is real, so two of its lines along y make one complex line, and
 * half of the frequencies along y do.
 */
final class MeshPlanes {
    private final CellState cell;
    private final MeshShape shape;
    private final int firstPlane;

    /** Each by y and then by z. */
    private final double[][] planes;

    // The points along z, and how many of those lines are real parts.
    private final int depth;
    private final int half;
    private final Fourier alongY;
    private final Fourier alongZ;

    /** Those of all cells. */
    private final List<Brick> bricks = new ArrayList<>();

    private final Parcels spectra;
    private final Parcels fields;
    private double[] scratch = {};

    MeshPlanes(CellState cell, MeshShape shape) {
        this.cell = cell;
        this.shape = shape;
        firstPlane = shape.firstOf(0, cell.index, cell.cells);
        depth = shape.points()[2];
        half = (depth + 1) / 2;
        planes = new double[shape.firstOf(0, cell.index + 1, cell.cells) - firstPlane][shape.points()[1] * depth];
        Butterflies butterflies = Kernels.of(cell).butterflies();
        alongY = new Fourier(shape.points()[1], half, butterflies);
        alongZ = new Fourier(depth, shape.halfRow(), butterflies);
        spectra = new Parcels(cell.cells);
        fields = new Parcels(cell.cells);
    }

    /** Adds up the bricks of all cells. */
    void takeCharges(List<ByteBuffer> messages) {
        Stream.of(planes).forEach(plane -> Arrays.fill(plane, 0));
        bricks.clear();
        for (ByteBuffer bytes : messages) {
            DoubleBuffer message = Parcels.view(bytes);
            Brick brick = Brick.read(message);
            bricks.add(brick);
            scratch = scratch.length < brick.planeSize() ? new double[brick.planeSize()] : scratch;
            for (int nth : ownPlanes(brick)) {
                message.get(scratch, 0, brick.planeSize());
                add(brick, planes[brick.point(shape, 0, nth) - firstPlane]);
            }
        }
    }

    /** Returns for each cell its frequencies along z: of each plane the real parts, and then the imaginary ones. */
    List<ByteBuffer> transform() {
        int row = shape.halfRow();
        DoubleBuffer[] messages =
                spectra.open(other -> 2 * planes.length * row * (firstFrequency(other + 1) - firstFrequency(other)));
        for (double[] plane : planes) {
            load(plane);
            alongY.transform();
            separate();
            alongZ.transform();
            for (int other = 0; other < messages.length; other++) {
                for (int part = 0; part <= alongZ.lines; part += alongZ.lines) {
                    for (int z = firstFrequency(other), end = firstFrequency(other + 1); z < end; z++) {
                        messages[other].put(alongZ.rows, alongZ.output(z) + part, row);
                    }
                }
            }
        }
        return spectra.messages();
    }

    /** Undoes that for what the cells send back, but for a factor. */
    void transformBack(List<ByteBuffer> bytes) {
        DoubleBuffer[] messages = bytes.stream().map(Parcels::view).toArray(DoubleBuffer[]::new);
        for (double[] plane : planes) {
            Arrays.fill(alongZ.rows, 0);
            for (int other = 0; other < messages.length; other++) {
                for (int part = 0; part <= alongZ.lines; part += alongZ.lines) {
                    for (int z = firstFrequency(other), end = firstFrequency(other + 1); z < end; z++) {
                        messages[other].get(alongZ.rows, alongZ.input(z) + part, shape.halfRow());
                    }
                }
            }
            alongZ.transform();
            combine();
            alongY.transform();
            for (int y = 0; y < alongY.length; y++) {
                System.arraycopy(alongY.rows, alongY.inverse(y), plane, y * depth, half);
                System.arraycopy(alongY.rows, alongY.inverse(y) + alongY.lines, plane, y * depth + half, depth - half);
            }
        }
    }

    /** Returns for each cell the field on the planes of its brick. */
    List<ByteBuffer> showField() {
        DoubleBuffer[] messages = fields.open(
                other -> ownPlanes(bricks.get(other)).length * bricks.get(other).planeSize());
        for (int other = 0; other < messages.length; other++) {
            Brick brick = bricks.get(other);
            for (int nth : ownPlanes(brick)) {
                copy(planes[brick.point(shape, 0, nth) - firstPlane], brick);
                messages[other].put(scratch, 0, brick.planeSize());
            }
        }
        return fields.messages();
    }

    private int[] ownPlanes(Brick brick) {
        return brick.planesOf(shape, cell.index, cell.cells);
    }

    private int firstFrequency(int other) {
        return shape.firstOf(2, other, cell.cells);
    }

    private void add(Brick brick, double[] plane) {
        double[] values = scratch;
        for (int y = 0, from = 0; y < brick.size()[1]; y++) {
            int row = brick.point(shape, 1, y) * depth;
            for (int z = brick.first()[2], end = from + brick.size()[2]; from < end; z = 0) {
                int length = Math.min(depth - z, end - from);
                for (int nth = 0; nth < length; nth++) {
                    plane[row + z + nth] += values[from + nth];
                }
                from += length;
            }
        }
    }

    private void copy(double[] plane, Brick brick) {
        for (int y = 0, to = 0; y < brick.size()[1]; y++) {
            int row = brick.point(shape, 1, y) * depth;
            for (int z = brick.first()[2], end = to + brick.size()[2]; to < end; z = 0) {
                int length = Math.min(depth - z, end - to);
                System.arraycopy(plane, row + z, scratch, to, length);
                to += length;
            }
        }
    }

    // Lines that are not in use are set to zero, or they would grow with each transform, and one of them is another's
    // imaginary part.
    private void load(double[] plane) {
        Arrays.fill(alongY.rows, 0);
        Arrays.fill(alongZ.rows, 0);
        for (int y = 0; y < alongY.length; y++) {
            System.arraycopy(plane, y * depth, alongY.rows, alongY.input(y), half);
            System.arraycopy(plane, y * depth + half, alongY.rows, alongY.input(y) + alongY.lines, depth - half);
        }
    }

    /** Parts each complex line's spectrum into those of its two real lines, and turns them to run along z. */
    private void separate() {
        double[] from = alongY.rows;
        double[] to = alongZ.rows;
        for (int y = 0; y < shape.halfRow(); y++) {
            int own = alongY.output(y);
            int mirror = alongY.inverse(y);
            for (int z = 0; z < half; z++) {
                double re = from[own + z];
                double im = from[own + alongY.lines + z];
                double mirrorRe = from[mirror + z];
                double mirrorIm = from[mirror + alongY.lines + z];
                to[alongZ.input(z) + y] = (re + mirrorRe) / 2;
                to[alongZ.input(z) + alongZ.lines + y] = (im - mirrorIm) / 2;
                if (half + z < depth) {
                    to[alongZ.input(half + z) + y] = (im + mirrorIm) / 2;
                    to[alongZ.input(half + z) + alongZ.lines + y] = (mirrorRe - re) / 2;
                }
            }
        }
    }

    /** The reverse of that. */
    private void combine() {
        double[] from = alongZ.rows;
        double[] to = alongY.rows;
        Arrays.fill(to, 0);
        for (int z = 0; z < half; z++) {
            int first = alongZ.inverse(z);
            int second = alongZ.inverse((half + z) % depth);
            double present = half + z < depth ? 1 : 0;
            to[alongY.input(0) + z] = from[first];
            to[alongY.input(0) + alongY.lines + z] = present * from[second];
            for (int y = 1; y < shape.halfRow(); y++) {
                double re = from[first + y];
                double im = from[first + alongZ.lines + y];
                double otherRe = present * from[second + y];
                double otherIm = present * from[second + alongZ.lines + y];
                to[alongY.input(y) + z] = re - otherIm;
                to[alongY.input(y) + alongY.lines + z] = im + otherRe;
                to[alongY.input(alongY.length - y) + z] = re + otherIm;
                to[alongY.input(alongY.length - y) + alongY.lines + z] = otherRe - im;
            }
        }
    }
}
