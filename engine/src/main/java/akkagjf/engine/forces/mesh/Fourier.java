package akkagjf.engine.forces.mesh;

import akkagjf.engine.kernel.lanes.Lanes;
import akkagjf.engine.kernel.scalar.Butterflies;
import java.util.stream.IntStream;

/**
 * The discrete Fourier transform of many lines at once, whose length has no prime factor but 2 and 3. A line's result does not depend on the others.
 * The libraries for Java take their twiddle factors from {@code Math.sin}, whose last bit may differ between machines, or allow just powers of two.
 */
final class Fourier {
    final int length;

    /** How many lines there are room for. */
    final int lines;

    /** A row for each element: the real parts of all lines, and then the imaginary ones. */
    final double[] rows;

    private final Butterflies butterflies;
    private final double[] cosines;
    private final double[] sines;

    /** The row in which each frequency ends up. */
    private final int[] rowOf;

    Fourier(int length, int leastLines, Butterflies butterflies) {
        this.length = length;
        this.butterflies = butterflies;
        lines = Math.ceilDiv(leastLines, Butterflies.LINES) * Butterflies.LINES;
        rows = new double[input(length)];
        cosines = IntStream.range(0, length)
                .mapToDouble(nth -> StrictMath.cos(2 * Math.PI * nth / length))
                .toArray();
        sines = IntStream.range(0, length)
                .mapToDouble(nth -> -StrictMath.sin(2 * Math.PI * nth / length))
                .toArray();
        rowOf = IntStream.range(0, length)
                .map(frequency -> reversed(frequency, length))
                .toArray();
    }

    /** The least length that it can take from a given one up. */
    static int lengthFrom(double least) {
        long best = Long.MAX_VALUE;
        for (long threes = 1; threes < best; threes *= 3) {
            long length = threes;
            while (length < Math.min(least, 1 << 30)) {
                length *= 2;
            }
            best = Math.min(best, length);
        }
        return (int) best;
    }

    private static int radix(int length) {
        return length % 2 == 0 ? 2 : 3;
    }

    private static int reversed(int frequency, int length) {
        int radix = radix(length);
        return length == 1 ? 0 : frequency % radix * (length / radix) + reversed(frequency / radix, length / radix);
    }

    /** Where an element's row begins. The first begins on a cache line. */
    int input(int element) {
        return Lanes.ALIGNMENT / 2 + 2 * lines * element;
    }

    /** Where the transform leaves a frequency's row. */
    int output(int frequency) {
        return input(rowOf[frequency]);
    }

    /** Where it leaves an element's row of the inverse transform, without any factor. That is the transform at the negative index. */
    int inverse(int element) {
        return output(element == 0 ? 0 : length - element);
    }

    void transform() {
        for (int span = length; span > 1; span /= radix(span)) {
            transform(span, span / radix(span));
        }
    }

    private void transform(int span, int apart) {
        for (int block = 0; block < length; block += span) {
            for (int nth = 0, twiddle = 0; nth < apart; nth++, twiddle += length / span) {
                if (span == 2 * apart) {
                    butterflies.ofTwo(
                            rows, lines, input(block + nth), 2 * lines * apart, cosines[twiddle], sines[twiddle]);
                } else {
                    butterflies.ofThree(
                            rows, lines, input(block + nth), 2 * lines * apart, cosines[twiddle], sines[twiddle]);
                }
            }
        }
    }
}
