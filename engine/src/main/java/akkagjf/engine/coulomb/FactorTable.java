package akkagjf.engine.coulomb;

import akkagjf.engine.potential.PairPotential;

/** A smooth potential's force over the distance, in double precision, as parabolas on 256 segments to each octave of r². */
public final class FactorTable {
    private static final int SHIFT = 44;
    private static final int OCTAVES = 12;

    private final PairPotential potential;
    private final long first;

    /** For each segment: the value at its start, and the linear and the quadratic coefficient in the share of it. */
    private final double[] coefficients = new double[3 * ((OCTAVES << (52 - SHIFT)) + 1)];

    FactorTable(PairPotential potential) {
        this.potential = potential;
        first = (Double.doubleToRawLongBits(potential.cutoff() * potential.cutoff()) >> SHIFT)
                - (OCTAVES << (52 - SHIFT));
        for (int at = 0; at < coefficients.length; at += 3) {
            double from = Double.longBitsToDouble((first + at / 3) << SHIFT);
            double to = Double.longBitsToDouble((first + at / 3 + 1) << SHIFT);
            double start = exact(from);
            double middle = exact((from + to) / 2);
            double end = exact(to);
            coefficients[at] = start;
            coefficients[at + 1] = 4 * middle - 3 * start - end;
            coefficients[at + 2] = 2 * (start + end - 2 * middle);
        }
    }

    /** For an r² up to that of the cutoff. */
    double at(double r2) {
        long bits = Double.doubleToRawLongBits(r2);
        int at = 3 * (int) ((bits >> SHIFT) - first);
        if (at < 0) {
            return exact(r2);
        }
        double share = (bits & (1L << SHIFT) - 1) * (1.0 / (1L << SHIFT));
        return Math.fma(Math.fma(coefficients[at + 2], share, coefficients[at + 1]), share, coefficients[at]);
    }

    private double exact(double r2) {
        return potential.virial(r2) / r2;
    }
}
