package akkagjf.engine.core.pairlist;

/**
 * Sorts the entries of a list by their distance at the time of the search. All distances are the bits of r² in ticks,
 * and the shells beyond the cutoff are equally thick in those bits.
 *
 * <p>A <em>key</em> is what the search finds out about a cluster: its shell, whether it is close, and its number.
 *
 * @param closeBits within this a pair may come to have a strong force before the next search
 * @param coarseness the low bits of r² that make no difference
 * @param perUnit the shells to one of the remaining units, times 2<sup>16</sup>
 */
public record Shells(int closeBits, int cutoffBits, int listedBits, int coarseness, int perUnit) {
    /** Covers the rounding of single-precision distances. */
    public static final float ALLOWANCE = 1.00001f;

    public static final int COUNT = Long.BYTES;
    public static final int SHELL_SHIFT = 28;
    public static final int CLOSE = 1 << 27;
    public static final int UNIT_SHIFT = 16;

    /** Distances are in ticks. */
    public static Shells of(float close, float cutoff, float listed) {
        int cutoffBits = Float.floatToRawIntBits(cutoff * cutoff);
        int listedBits = Float.floatToRawIntBits(listed * listed) + 1;
        int coarseness = Math.max(0, 20 - Integer.numberOfLeadingZeros(listedBits - cutoffBits));
        return new Shells(
                Float.floatToRawIntBits(close * close),
                cutoffBits,
                listedBits,
                coarseness,
                (COUNT << UNIT_SHIFT) / (((listedBits - cutoffBits) >> coarseness) + 1));
    }

    /** For a distance that is listed. */
    int at(int r2Bits) {
        return ((Math.max(0, r2Bits - cutoffBits) >> coarseness) * perUnit) >> UNIT_SHIFT;
    }

    public int key(int r2Bits, int cluster) {
        return at(r2Bits) << SHELL_SHIFT | (r2Bits < closeBits ? CLOSE : 0) | cluster;
    }
}
