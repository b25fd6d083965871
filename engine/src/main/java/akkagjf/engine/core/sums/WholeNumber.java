package akkagjf.engine.core.sums;

/** Rounds doubles to the nearest integer by an addition, which scalar and vector code do alike. */
public final class WholeNumber {
    /** Adding this rounds a double below 2<sup>51</sup> to an integer, which then stands in its low bits. */
    public static final double ROUNDER = 0x1.8p52;

    public static final long ROUNDER_BITS = Double.doubleToRawLongBits(ROUNDER);

    private WholeNumber() {}

    public static long nearest(double value) {
        return Double.doubleToRawLongBits(value + ROUNDER) - ROUNDER_BITS;
    }

    /** The product is not rounded to a double on the way. */
    public static long nearestProduct(double a, double b) {
        return Double.doubleToRawLongBits(Math.fma(a, b, ROUNDER)) - ROUNDER_BITS;
    }
}
