package akkagjf.engine.force;

import akkagjf.engine.potential.PairPotential;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/**
 * Force factors as parabolas. The top bits of the float r² pick the segment and the rest is the parabola's argument, so
 * the relative accuracy, about 10⁻⁷ for a power law, is the same at every distance.
 *
 * <p>A segment that is too strong for the sums, or that no parabola fits, is a <em>gap</em>. Its factor is −0, which adds
 * nothing and tells the kernel to leave the pair to {@link ExactPairs}.
 */
public final class ParabolaTable {
    public static final int SHIFT = 15;
    public static final int SEGMENT = 1 << SHIFT;

    /** The bits of −0, which as an integer lie below those of every other factor. */
    public static final int GAP_BITS = Integer.MIN_VALUE;

    /** How far a parabola may miss, as a share of the force in its segment or of the faintest between neighbours. */
    private static final double TOLERANCE = 1e-5;

    /** A term of fewer quanta adds nothing to any sum. Its coefficients could be subnormal, and so slow. */
    private static final double NEGLIGIBLE = 0x1p-30;

    private static final int PROBES = 4;

    /** For each pair of types, what to add to {@code r2Bits >> SHIFT} to get the segment's index. */
    public final int[] offset;

    public final float[] constant;
    public final float[] linear;
    public final float[] quadratic;

    /** The bits of r² beyond which there is no gap. */
    int gapsEnd;

    ParabolaTable(List<PairPotential> potentials, int[] coreBits, int[] cutoffBits, double tick, ForceScale scale) {
        offset = new int[coreBits.length];
        Map<PairPotential, Integer> firstPair = new HashMap<>();
        int segments = 0;
        for (int pair = 0; pair < potentials.size(); pair++) {
            Integer twin = firstPair.putIfAbsent(potentials.get(pair), pair);
            offset[pair] = twin != null ? offset[twin] : segments - (coreBits[pair] >> SHIFT);
            segments += twin != null ? 0 : (cutoffBits[pair] >> SHIFT) - (coreBits[pair] >> SHIFT) + 1;
        }
        constant = new float[segments];
        linear = new float[segments];
        quadratic = new float[segments];
        double quantum = scale.quantum();
        firstPair.forEach((potential, pair) -> {
            DoubleUnaryOperator factor = r2 -> potential.virial(r2 * tick * tick) / (r2 * tick * quantum);
            double faintest = scale.faintestForce(potential) / quantum;
            for (int bits = coreBits[pair]; bits < cutoffBits[pair]; bits += SEGMENT) {
                int segment = offset[pair] + (bits >> SHIFT);
                if (!fit(segment, bits, Math.min(SEGMENT, cutoffBits[pair] - bits), factor, faintest)) {
                    constant[segment] = -0f;
                    linear[segment] = -0f;
                    quadratic[segment] = -0f;
                    gapsEnd = Math.max(gapsEnd, bits + SEGMENT);
                }
            }
        });
    }

    float factor(int pair, int r2Bits) {
        return parabola(offset[pair] + (r2Bits >> SHIFT), (float) (r2Bits & SEGMENT - 1));
    }

    private float parabola(int segment, float t) {
        return Math.fma(Math.fma(quadratic[segment], t, linear[segment]), t, constant[segment]);
    }

    /**
     * Fits a parabola through the three Chebyshev points of a segment, and returns whether it will do.
     *
     * @param faintest a force in quanta
     */
    private boolean fit(int segment, int firstBits, int width, DoubleUnaryOperator factor, double faintest) {
        float start = Float.intBitsToFloat(firstBits);
        double r = Math.sqrt(start);
        double middle = width / 2.0;
        double spread = middle * Math.sqrt(0.75);
        DoubleUnaryOperator at = t -> factor.applyAsDouble(start + t * Math.ulp(start));
        double below = at.applyAsDouble(middle - spread);
        double centre = at.applyAsDouble(middle);
        double above = at.applyAsDouble(middle + spread);
        double size = Math.max(Math.abs(centre), Math.max(Math.abs(below), Math.abs(above))) * r;
        if (size > NEGLIGIBLE) {
            double slope = (above - below) / (2 * spread);
            double bend = (above - 2 * centre + below) / (2 * spread * spread);
            constant[segment] = (float) (centre - slope * middle + bend * middle * middle);
            linear[segment] = (float) (slope - 2 * bend * middle);
            quadratic[segment] = (float) bend;
        }
        double tolerance = Math.max(NEGLIGIBLE, TOLERANCE * Math.max(size, faintest));
        for (int probe = 0; probe <= PROBES; probe++) {
            float t = (float) width * probe / PROBES;
            float fitted = parabola(segment, t);
            if (!(Math.abs(fitted - at.applyAsDouble(t)) * r <= tolerance
                    && Math.abs(fitted) * r < 0.98 * ForceScale.TERM_RANGE)) {
                return false;
            }
        }
        return true;
    }
}
