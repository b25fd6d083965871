package akkagjf.engine.forces.mesh;

import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.kernel.Kernels;
import akkagjf.engine.kernel.scalar.Stencil;
import akkagjf.engine.spi.model.CellState;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;

/** A cell's own charges on their {@link Brick}. It spreads them, and reads a field where they are. */
final class MeshCharges {
    /** The strongest charge is two to this power on the mesh. That leaves the exact sums of doubles room for 2<sup>15</sup> such at a point. */
    private static final int BITS = 38;

    /** The charge that the mesh counts. */
    final double unit;

    int count;
    int[] slots = {};
    double[] charge = {};

    /** By axis: each charge's place between two points. */
    final double[][] place = new double[3][0];

    private final CellState cell;
    private final MeshShape shape;
    private final int order;
    private final Stencil stencil;
    private final Parcels parcels;

    /** By axis: the first point of each charge, on the mesh and then on the brick. */
    private final int[][] corner = new int[3][0];

    private Brick brick = new Brick(new int[3], new int[3]);
    private double[] values = {};
    private long sorts = -1;

    MeshCharges(CellState cell, MeshShape shape, int order) {
        this.cell = cell;
        this.shape = shape;
        this.order = order;
        unit = Math.scalb(1.0, Math.getExponent(cell.model.system().charges().strongest()) + 1 - BITS);
        stencil = Kernels.of(cell)
                .stencil(Splines.of(order).stream()
                        .map(PolynomialFunction::getCoefficients)
                        .toArray(double[][]::new));
        parcels = new Parcels(cell.cells);
    }

    /** Spreads the charges, and returns for each cell the planes that it holds. */
    List<ByteBuffer> spread() {
        if (sorts != cell.sorts) {
            sorts = cell.sorts;
            find();
        }
        brick = new Brick(new int[3], new int[3]);
        for (int axis = 0; axis < 3 && count > 0; axis++) {
            locate(axis);
        }
        int points = Math.addExact(Math.multiplyExact(brick.size()[0], brick.planeSize()), Stencil.WIDTH);
        values = values.length < points ? new double[points + points / 16] : values;
        Arrays.fill(values, 0, points, 0);
        for (int nth = 0; nth < count; nth++) {
            stencil.spread(values, weigh(nth), brick.planeSize(), brick.size()[2], charge[nth] / unit);
        }
        DoubleBuffer[] messages = parcels.open(other -> Brick.HEADER + planesOf(other).length * brick.planeSize());
        for (int other = 0; other < messages.length; other++) {
            brick.write(messages[other]);
            for (int plane : planesOf(other)) {
                messages[other].put(values, plane * brick.planeSize(), brick.planeSize());
            }
        }
        return parcels.messages();
    }

    /** Takes a field on those planes. */
    void takeField(List<ByteBuffer> messages) {
        for (int other = 0; other < messages.size(); other++) {
            DoubleBuffer message = Parcels.view(messages.get(other));
            for (int plane : planesOf(other)) {
                message.get(values, plane * brick.planeSize(), brick.planeSize());
            }
        }
    }

    /** See {@link Stencil#read}. */
    double read(int nth, double[] slopes) {
        return stencil.read(values, weigh(nth), brick.planeSize(), brick.size()[2], slopes);
    }

    private int[] planesOf(int other) {
        return brick.planesOf(shape, other, cell.cells);
    }

    /** Returns the charge's first point on the brick. */
    private int weigh(int nth) {
        for (int axis = 0; axis < 3; axis++) {
            stencil.weigh(axis, place[axis][nth]);
        }
        return (corner[0][nth] * brick.size()[1] + corner[1][nth]) * brick.size()[2] + corner[2][nth];
    }

    private void find() {
        Particles particles = cell.particles;
        if (slots.length < particles.count) {
            slots = new int[particles.id.length];
            charge = new double[slots.length];
            Arrays.setAll(place, _ -> new double[slots.length]);
            Arrays.setAll(corner, _ -> new int[slots.length]);
        }
        double[] given = cell.column(Column.CHARGE, 0);
        count = 0;
        for (int slot = 0; slot < particles.count; slot++) {
            // The pairs have their charges in single precision too.
            if (particles.id[slot] != Particles.VACANT && (float) given[slot] != 0) {
                slots[count] = slot;
                charge[count++] = (float) given[slot];
            }
        }
    }

    /** The brick begins after the longest run of planes that no charge begins on. */
    private void locate(int axis) {
        int points = shape.points()[axis];
        long perSpan = shape.perSpan()[axis];
        int[] position = cell.sites.position[axis];
        int[] corners = corner[axis];
        double[] places = place[axis];
        boolean[] taken = new boolean[points];
        for (int nth = 0; nth < count; nth++) {
            long exact = Integer.toUnsignedLong(position[slots[nth]]) * perSpan;
            corners[nth] = (int) (exact >>> Integer.SIZE);
            places[nth] = (double) (exact & 0xFFFFFFFFL) * 0x1p-32;
            taken[corners[nth]] = true;
        }
        int longest = -1;
        int first = 0;
        for (int point = 0, empty = 0; point < 2 * points; point++) {
            if (taken[point % points] && empty > longest) {
                longest = empty;
                first = point % points;
            }
            empty = taken[point % points] ? 0 : empty + 1;
        }
        brick.first()[axis] = first;
        brick.size()[axis] = points - longest + order - 1;
        for (int nth = 0; nth < count; nth++) {
            int offset = corners[nth] - first;
            corners[nth] = offset + (offset >> 31 & points);
        }
    }
}
