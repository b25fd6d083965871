package akkagjf.engine.force;

import akkagjf.engine.potential.PairPotential;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/**
 * Force factors as parabolas. The top bits of the float r² pick the segment and the rest is the parabola's argument, so
 * the relative accuracy, about 10⁻⁷ for a power law, is the same at every distance.
 */
public final class ForceTable {
    public static final int SHIFT = 15;
    public static final int SEGMENT = 1 << SHIFT;

    /** For each pair of types, what to add to {@code r2Bits >> SHIFT} to get the segment's index. */
    public final int[] offset;

    public final float[] constant;
    public final float[] linear;
    public final float[] quadratic;

    ForceTable(List<PairPotential> potentials, int[] coreBits, int[] cutoffBits, double tick, double quantum) {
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
        firstPair.forEach((potential, pair) -> {
            DoubleUnaryOperator factor = r2 -> potential.virial(r2 * tick * tick) / (r2 * tick * quantum);
            for (int bits = coreBits[pair]; bits < cutoffBits[pair]; bits += SEGMENT) {
                fit(offset[pair] + (bits >> SHIFT), bits, Math.min(SEGMENT, cutoffBits[pair] - bits), factor);
            }
        });
    }

    float factor(int pair, int r2Bits) {
        int segment = offset[pair] + (r2Bits >> SHIFT);
        float t = (float) (r2Bits & SEGMENT - 1);
        return Math.fma(Math.fma(quadratic[segment], t, linear[segment]), t, constant[segment]);
    }

    /** Fits a parabola through the three Chebyshev points of a segment. */
    private void fit(int segment, int firstBits, int width, DoubleUnaryOperator factor) {
        float start = Float.intBitsToFloat(firstBits);
        double middle = width / 2.0;
        double spread = middle * Math.sqrt(0.75);
        DoubleUnaryOperator at = t -> factor.applyAsDouble(start + t * Math.ulp(start));
        double below = at.applyAsDouble(middle - spread);
        double centre = at.applyAsDouble(middle);
        double above = at.applyAsDouble(middle + spread);
        double slope = (above - below) / (2 * spread);
        double bend = (above - 2 * centre + below) / (2 * spread * spread);
        constant[segment] = (float) (centre - slope * middle + bend * middle * middle);
        linear[segment] = (float) (slope - 2 * bend * middle);
        quadratic[segment] = (float) bend;
    }
}
