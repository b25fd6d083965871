package akkagjf.engine.core.random;

/**
 * The Box-Muller transform in single precision, from operations that IEEE 754 defines to the bit. Library logarithms
 * and sines differ between processors and compiler tiers, so they are replaced by series. The tail reaches 6.5σ.
 */
public final class BoxMuller {
    /** The bits of √½. Mantissas are folded into [√½, √2), where the series for the logarithm is short. */
    public static final int FOLD = 0x3F3504F3;

    public static final float MINUS_TWO_LN2 = -1.3862944f;
    public static final float HALF_TURN_PER_WORD = (float) (Math.PI / 0x1p32);

    // −2 ln m = s·(LOG1 + LOG3 s² + ...) with s = (m − 1)/(m + 1)
    public static final float LOG1 = -4f;
    public static final float LOG3 = -4f / 3;
    public static final float LOG5 = -4f / 5;
    public static final float LOG7 = -4f / 7;
    public static final float LOG9 = -4f / 9;

    public static final float SIN3 = -1f / 6;
    public static final float SIN5 = 1f / 120;
    public static final float SIN7 = -1f / 5040;
    public static final float SIN9 = 1f / 362880;
    public static final float SIN11 = -1f / 39916800;

    public static final float COS2 = -1f / 2;
    public static final float COS4 = 1f / 24;
    public static final float COS6 = -1f / 720;
    public static final float COS8 = 1f / 40320;
    public static final float COS10 = -1f / 3628800;
    public static final float COS12 = 1f / 479001600;

    private BoxMuller() {}

    /** √(−2 ln u) for the uniform u in (0, 1] that the top 31 bits of a word give. Its lowest bit gives the sign. */
    static float signedRadius(int word) {
        int bits = Float.floatToRawIntBits((float) (word >>> 1 | 1));
        int exponent = (bits - FOLD) >> 23;
        float mantissa = Float.intBitsToFloat(bits - (exponent << 23));
        float s = (mantissa - 1) / (mantissa + 1);
        float q = s * s;
        float series = Math.fma(Math.fma(Math.fma(Math.fma(q, LOG9, LOG7), q, LOG5), q, LOG3), q, LOG1);
        float radius = (float) Math.sqrt(Math.fma((float) (exponent - 31), MINUS_TWO_LN2, s * series));
        return Float.intBitsToFloat(Float.floatToRawIntBits(radius) ^ word << 31);
    }

    /** The cosine of the angle in [−π/2, π/2] that a word gives. */
    static float cosine(int word) {
        float angle = (float) word * HALF_TURN_PER_WORD;
        float q = angle * angle;
        float series = Math.fma(Math.fma(Math.fma(q, COS12, COS10), q, COS8), q, COS6);
        return Math.fma(Math.fma(Math.fma(series, q, COS4), q, COS2), q, 1f);
    }

    static float sine(int word) {
        float angle = (float) word * HALF_TURN_PER_WORD;
        float q = angle * angle;
        float series = Math.fma(Math.fma(Math.fma(q, SIN11, SIN9), q, SIN7), q, SIN5);
        return Math.fma(Math.fma(series, q, SIN3), q, 1f) * angle;
    }
}
