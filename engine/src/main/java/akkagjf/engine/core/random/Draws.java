package akkagjf.engine.core.random;

import java.util.Arrays;

/** A stream of random numbers that depends on nothing but a seed, a purpose and an occasion, such as a step. */
public final class Draws {
    private final Threefry generator;
    private final Purpose purpose;
    private final long occasion;
    private long drawn;

    public Draws(long seed, Purpose purpose, long occasion) {
        generator = new Threefry(seed);
        this.purpose = purpose;
        this.occasion = occasion;
    }

    /** From 0 up to 1, and neither of them. */
    public double uniform() {
        int[] words = {
            (int) drawn, (int) occasion, (int) (occasion >>> 32), purpose.tag() | (int) (drawn++ >>> 32) << Byte.SIZE
        };
        generator.scramble(words);
        return ((((long) words[0] << 32 | Integer.toUnsignedLong(words[1])) >>> 12) + 0.5) * 0x1p-52;
    }

    /** A point on the unit sphere of up to four dimensions, with zeros up to the third. */
    public double[] direction(int dimension) {
        double[] point = new double[Math.max(3, dimension)];
        while (true) {
            double square = 0;
            for (int axis = 0; axis < dimension; axis++) {
                point[axis] = 2 * uniform() - 1;
                square += point[axis] * point[axis];
            }
            if (square <= 1) {
                double length = Math.sqrt(square);
                return Arrays.stream(point).map(component -> component / length).toArray();
            }
        }
    }
}
