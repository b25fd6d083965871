package akkagjf.engine.forces.mesh;

import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.kernel.Kernels;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.TermSums;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;

/** The lines along x that a cell holds: those of some frequencies along z, and of all along y. It turns the charges' spectrum into the potential's. */
final class MeshLines {
    /** Stands for the potential itself, in the place of a component of its stress. */
    static final int POTENTIAL = -1;

    /** The lines that are transformed together. */
    private static final int BATCH = 32;

    private final CellState cell;
    private final MeshShape shape;
    private final int firstFrequency;
    private final int count;
    private final Fourier alongX;
    private final Parcels parcels;

    /** The cell that holds each plane across x. */
    private final int[] holder;

    // For each frequency along x and each line: the potential's real and imaginary parts, and the factor that gives
    // them.
    private final double[][] real;
    private final double[][] imaginary;
    private final double[][] factors;

    MeshLines(CellState cell, MeshShape shape) {
        this.cell = cell;
        this.shape = shape;
        firstFrequency = shape.firstOf(2, cell.index, cell.cells);
        count = (shape.firstOf(2, cell.index + 1, cell.cells) - firstFrequency) * shape.halfRow();
        alongX = new Fourier(shape.points()[0], BATCH, Kernels.of(cell).butterflies());
        parcels = new Parcels(cell.cells);
        holder = new int[alongX.length];
        for (int other = 0; other < cell.cells; other++) {
            Arrays.fill(holder, firstPlane(other), firstPlane(other + 1), other);
        }
        real = new double[alongX.length][count];
        imaginary = new double[alongX.length][count];
        factors = new double[alongX.length][count];
    }

    /** Takes the influence function, times a factor. */
    void follow(Influence influence, double factor) {
        for (int x = 0; x < alongX.length; x++) {
            for (int line = 0; line < count; line++) {
                factors[x][line] = factor * influence.at(x, alongY(line), alongZ(line));
            }
        }
    }

    /** Takes the planes' transforms of the charges. */
    void solve(List<ByteBuffer> bytes) {
        DoubleBuffer[] messages = bytes.stream().map(Parcels::view).toArray(DoubleBuffer[]::new);
        for (int from = 0; from < count; from += BATCH) {
            int length = begin(from);
            for (int x = 0; x < alongX.length; x++) {
                messages[holder[x]].get(placeOf(x) + from, alongX.rows, alongX.input(x), length);
                messages[holder[x]].get(placeOf(x) + count + from, alongX.rows, alongX.input(x) + BATCH, length);
            }
            alongX.transform();
            for (int x = 0; x < alongX.length; x++) {
                System.arraycopy(alongX.rows, alongX.output(x), real[x], from, length);
                System.arraycopy(alongX.rows, alongX.output(x) + BATCH, imaginary[x], from, length);
            }
        }
        for (int x = 0; x < alongX.length; x++) {
            multiply(real[x], factors[x]);
            multiply(imaginary[x], factors[x]);
        }
    }

    /** Returns for each cell the transforms of its planes: of the potential, or of a component of the stress that it puts on a unit charge. */
    List<ByteBuffer> transformBack(Influence influence, int component) {
        DoubleBuffer[] messages = parcels.open(other -> 2 * count * (firstPlane(other + 1) - firstPlane(other)));
        for (int from = 0; from < count; from += BATCH) {
            int length = begin(from);
            for (int x = 0; x < alongX.length; x++) {
                System.arraycopy(real[x], from, alongX.rows, alongX.input(x), length);
                System.arraycopy(imaginary[x], from, alongX.rows, alongX.input(x) + BATCH, length);
                if (component != POTENTIAL) {
                    weigh(influence, component, x, from, length);
                }
            }
            alongX.transform();
            for (int x = 0; x < alongX.length; x++) {
                messages[holder[x]].put(placeOf(x) + from, alongX.rows, alongX.inverse(x), length);
                messages[holder[x]].put(placeOf(x) + count + from, alongX.rows, alongX.inverse(x) + BATCH, length);
            }
        }
        return parcels.messages();
    }

    /**
     * Adds the virial tensor of these lines.
     *
     * @param unit the charge that the mesh counts
     */
    void addVirial(Influence influence, double unit, ExactSum[] tensor, ExactSum trace) {
        double[] stress = new double[TermSums.COMPONENTS.size()];
        double[] sums = new double[stress.length];
        for (int line = 0; line < count; line++) {
            Arrays.fill(sums, 0);
            // A line stands for its mirror image too.
            double weight = alongY(line) == 0 ? unit / 2 : unit;
            for (int x = 0; x < alongX.length; x++) {
                double factor = factors[x][line];
                double energy = factor == 0
                        ? 0
                        : weight
                                * (real[x][line] * (real[x][line] / factor)
                                        + imaginary[x][line] * (imaginary[x][line] / factor));
                influence.stress(x, alongY(line), alongZ(line), stress);
                for (int component = 0; component < sums.length; component++) {
                    sums[component] += energy * stress[component];
                }
            }
            trace.add(sums[0] + sums[1] + sums[2]);
            for (int component = 0; component < tensor.length; component++) {
                tensor[component].add(sums[component]);
            }
        }
    }

    private void weigh(Influence influence, int component, int x, int from, int length) {
        double[] stress = new double[TermSums.COMPONENTS.size()];
        for (int nth = 0; nth < length; nth++) {
            influence.stress(x, alongY(from + nth), alongZ(from + nth), stress);
            alongX.rows[alongX.input(x) + nth] *= stress[component];
            alongX.rows[alongX.input(x) + BATCH + nth] *= stress[component];
        }
    }

    /** Returns the length of a batch. Lines that it does not use are zero. */
    private int begin(int from) {
        if (count - from < BATCH) {
            Arrays.fill(alongX.rows, 0);
        }
        return Math.min(BATCH, count - from);
    }

    private static void multiply(double[] values, double[] by) {
        for (int nth = 0; nth < values.length; nth++) {
            values[nth] *= by[nth];
        }
    }

    private int firstPlane(int other) {
        return shape.firstOf(0, other, cell.cells);
    }

    /** Where a plane begins in the message of its cell. */
    private int placeOf(int x) {
        return 2 * count * (x - firstPlane(holder[x]));
    }

    private int alongY(int line) {
        return line % shape.halfRow();
    }

    private int alongZ(int line) {
        return firstFrequency + line / shape.halfRow();
    }
}
