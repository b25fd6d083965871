package akkagjf.engine.forces.pair;

import akkagjf.engine.spi.potential.PairPotential;
import akkagjf.engine.spi.potential.Radial;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A potential's energy and virial as cubics on 128 segments to each octave of r², for samples and barostat moves. An
 * exponential or a formula costs ten times as much. Below its range, and where no cubic fits, both are NaN.
 */
final class CubicTable implements Radial {
    private static final int SHIFT = 45;
    private static final double TOLERANCE = 3e-8;

    /** The energy's four coefficients, and then the virial's. */
    private static final int ROW = 8;

    private final long first;
    private final double[] rows;

    /** Covers a range of r². Beyond it, both are zero from the next segment on. */
    CubicTable(PairPotential potential, double from, double to) {
        first = (Double.doubleToRawLongBits(from) >> SHIFT) - 1;
        int last = (int) ((Double.doubleToRawLongBits(to) >> SHIFT) - first);
        rows = new double[ROW * (last + 2)];
        Arrays.fill(rows, 0, ROW, Double.NaN);
        for (int segment = 1; segment <= last; segment++) {
            double start = Double.longBitsToDouble((first + segment) << SHIFT);
            double width = Double.longBitsToDouble((first + segment + 1) << SHIFT) - start;
            double size = Math.abs(potential.energy(start)) + Math.abs(potential.virial(start));
            fit(ROW * segment, share -> potential.energy(start + share * width), size);
            fit(ROW * segment + ROW / 2, share -> potential.virial(start + share * width), size);
        }
    }

    /** Goes through the ends and the thirds of a segment, and is checked between them. */
    private void fit(int at, DoubleUnaryOperator exact, double size) {
        double a = exact.applyAsDouble(0);
        double b = exact.applyAsDouble(1.0 / 3) - a;
        double c = exact.applyAsDouble(2.0 / 3) - a;
        double d = exact.applyAsDouble(1) - a;
        rows[at] = a;
        rows[at + 1] = 9 * b - 4.5 * c + d;
        rows[at + 2] = -22.5 * b + 18 * c - 4.5 * d;
        rows[at + 3] = 13.5 * (b - c) + 4.5 * d;
        for (double share : new double[] {0.125, 0.5, 0.875}) {
            if (!(Math.abs(cubic(at, share) - exact.applyAsDouble(share)) <= TOLERANCE * size)) {
                rows[at] = Double.NaN;
            }
        }
    }

    @Override
    public double energy(double r2) {
        return cubic(row(r2), share(r2));
    }

    @Override
    public double virial(double r2) {
        return cubic(row(r2) + ROW / 2, share(r2));
    }

    /** Clamps without a branch, which would be unpredictable. */
    private int row(double r2) {
        int row = ROW * (int) ((Double.doubleToRawLongBits(r2) >> SHIFT) - first);
        return Math.max(0, Math.min(row, rows.length - ROW));
    }

    private static double share(double r2) {
        return (Double.doubleToRawLongBits(r2) & (1L << SHIFT) - 1) * (1.0 / (1L << SHIFT));
    }

    private double cubic(int at, double share) {
        return Math.fma(Math.fma(Math.fma(rows[at + 3], share, rows[at + 2]), share, rows[at + 1]), share, rows[at]);
    }
}
