package akkagjf.engine.kernel.scalar;

import akkagjf.engine.core.space.Box;

/** Sums the rounded forces of the pairs in a {@link ChargePairs}. All kernels give the same bits. */
public interface ChargeKernel {
    /** Larger terms, in units, are left out. That leaves a {@code long} 15 bits for carries. */
    double LARGEST_TERM = 0x1p48;

    /** Is told of each new list. */
    default void prepare() {}

    /**
     * Adds to the sums, by axis and by place in the list.
     *
     * @param coupling the force of two bare unit charges at a distance of 1, in the units of the sums
     * @return whether it has left out a pair in range that is not {@linkplain #isOrdinary ordinary}
     */
    boolean sum(Box box, double coupling, long[][] sums);

    /** Whether the terms of a pair are surely small enough, given the product of its charges and the coupling. */
    static boolean isOrdinary(double strength, double r2) {
        return Math.abs(strength) < LARGEST_TERM * r2;
    }
}
