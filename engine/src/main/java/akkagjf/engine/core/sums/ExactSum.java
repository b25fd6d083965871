package akkagjf.engine.core.sums;

import java.math.BigInteger;
import java.util.stream.Stream;

/**
 * A sum of doubles without rounding, so that neither the order of the terms nor their division among cells can matter.
 * It is one wide fixed-point integer in base 2<sup>32</sup> that spans the whole range of a double. Each digit has 31
 * spare bits for carries, which allows 2<sup>31</sup> terms in all.
 */
public final class ExactSum {
    private static final int DIGITS = 67;
    private static final int LOWEST_EXPONENT = -1075;
    private static final long DIGIT_MASK = 0xFFFFFFFFL;

    private final long[] digits = new long[DIGITS];

    public static ExactSum[] zeros(int count) {
        return Stream.generate(ExactSum::new).limit(count).toArray(ExactSum[]::new);
    }

    /** Adds a finite term. */
    public void add(double term) {
        long bits = Double.doubleToRawLongBits(term);
        int exponent = (int) (bits >>> 52) & 0x7FF;
        long mantissa = (bits & (1L << 52) - 1) | (exponent == 0 ? 0 : 1L << 52);
        int position = Math.max(exponent, 1);
        int digit = position >>> 5;
        int shift = position & 31;
        long sign = bits >> 63 | 1;
        long upper = mantissa >>> (32 - shift);
        digits[digit] += sign * (mantissa << shift & DIGIT_MASK);
        digits[digit + 1] += sign * (upper & DIGIT_MASK);
        digits[digit + 2] += sign * (upper >>> 32);
    }

    /** Adds {@code count · 2^exponent}. */
    public void addScaled(long count, int exponent) {
        add(Math.scalb((double) (count >> 32), exponent + 32));
        add(Math.scalb((double) (count & DIGIT_MASK), exponent));
    }

    /** The index of the lowest digit in use, then the digits from there up. */
    public long[] pack() {
        int low = 0;
        int high = DIGITS;
        while (low < high && digits[low] == 0) {
            low++;
        }
        while (low < high && digits[high - 1] == 0) {
            high--;
        }
        long[] packed = new long[1 + high - low];
        packed[0] = low;
        System.arraycopy(digits, low, packed, 1, high - low);
        return packed;
    }

    public void addPacked(long[] packed) {
        for (int i = 1; i < packed.length; i++) {
            digits[(int) packed[0] + i - 1] += packed[i];
        }
    }

    /** The nearest double. */
    public double value() {
        long[] packed = pack();
        BigInteger total = BigInteger.ZERO;
        for (int i = packed.length - 1; i >= 1; i--) {
            total = total.shiftLeft(32).add(BigInteger.valueOf(packed[i]));
        }
        int excess = Math.max(0, total.bitLength() - 1000);
        return Math.scalb(total.shiftRight(excess).doubleValue(), excess + 32 * (int) packed[0] + LOWEST_EXPONENT);
    }
}
