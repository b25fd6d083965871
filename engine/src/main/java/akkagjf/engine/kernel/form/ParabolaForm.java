package akkagjf.engine.kernel.form;

import static akkagjf.engine.kernel.form.TileColumns.CONSTANTS;
import static akkagjf.engine.kernel.form.TileColumns.R2;
import static akkagjf.engine.kernel.lanes.Lanes.COUNT;
import static akkagjf.engine.kernel.lanes.Lanes.FLOATS;
import static akkagjf.engine.kernel.lanes.Lanes.INTS;
import static java.util.Objects.requireNonNull;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2F;

import akkagjf.engine.spi.potential.PairPotential;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/**
 * Any potentials as parabolas, 256 to each octave of r². The top bits of the float r² pick the segment and the rest is
 * the parabola's argument, so the relative accuracy, about 10⁻⁷ for a power law, is the same at every distance.
 *
 * <p>A segment that is too strong for the sums, or that no parabola fits, is a gap. Its factor is −0.
 */
public final class ParabolaForm implements PairForm {
    private static final int SHIFT = 15;

    /** The width of a segment, in the bits of r². */
    public static final int SEGMENT = 1 << SHIFT;

    /** The bits of −0, which as an integer lie below those of every other factor. */
    private static final int GAP_BITS = Integer.MIN_VALUE;

    private static final int PROBES = 4;

    /** For each pair of types, what to add to {@code r2Bits >> SHIFT} to get the segment's index. */
    private final TypeConstant offset;

    // Segment 0 is zero, for the lanes that do not count.
    private final float[] constant;
    private final float[] linear;
    private final float[] quadratic;
    private int gapsEnd;

    ParabolaForm(PairSet pairs) {
        Map<PairPotential, Integer> offsets = new HashMap<>();
        int segments = 1;
        for (int pair : pairs.distinct().values()) {
            offsets.put(pairs.potentials().get(pair), segments - (pairs.coreBits()[pair] >> SHIFT));
            segments += (pairs.cutoffBits()[pair] >> SHIFT) - (pairs.coreBits()[pair] >> SHIFT) + 1;
        }
        offset = pairs.ints(potential -> requireNonNull(offsets.get(potential)));
        constant = new float[segments];
        linear = new float[segments];
        quadratic = new float[segments];
        for (int pair : pairs.distinct().values()) {
            for (int bits = pairs.coreBits()[pair]; bits < pairs.cutoffBits()[pair]; bits += SEGMENT) {
                int segment = offset.byPair()[pair] + (bits >> SHIFT);
                if (!fit(pairs, pair, segment, bits)) {
                    constant[segment] = -0f;
                    linear[segment] = -0f;
                    quadratic[segment] = -0f;
                    gapsEnd = Math.max(gapsEnd, bits + SEGMENT);
                }
            }
        }
    }

    @Override
    public List<TypeConstant> constants() {
        return List.of(offset);
    }

    @Override
    public float factor(int pair, float r2) {
        int bits = Float.floatToRawIntBits(r2);
        return parabola(offset.byPair()[pair] + (bits >> SHIFT), (float) (bits & SEGMENT - 1));
    }

    @Override
    public boolean isGap(int pair, float r2) {
        return Float.floatToRawIntBits(factor(pair, r2)) == GAP_BITS;
    }

    @Override
    public boolean isDear() {
        return true;
    }

    @Override
    public int gapsEnd() {
        return gapsEnd;
    }

    @Override
    public boolean evaluate(TileColumns columns) {
        return Vectors.evaluate(columns.values, columns.lanes(), columns.index, this);
    }

    private float parabola(int segment, float t) {
        return Math.fma(Math.fma(quadratic[segment], t, linear[segment]), t, constant[segment]);
    }

    /** Fits a parabola through the three Chebyshev points of a segment, and returns whether it will do. */
    private boolean fit(PairSet pairs, int pair, int segment, int firstBits) {
        int width = Math.min(SEGMENT, pairs.cutoffBits()[pair] - firstBits);
        float start = Float.intBitsToFloat(firstBits);
        double r = Math.sqrt(start);
        double middle = width / 2.0;
        double spread = middle * Math.sqrt(0.75);
        DoubleUnaryOperator at = t -> pairs.factor(pair, start + t * Math.ulp(start));
        double below = at.applyAsDouble(middle - spread);
        double centre = at.applyAsDouble(middle);
        double above = at.applyAsDouble(middle + spread);
        double size = Math.max(Math.abs(centre), Math.max(Math.abs(below), Math.abs(above))) * r;
        if (size > PairSet.NEGLIGIBLE) {
            double slope = (above - below) / (2 * spread);
            double bend = (above - 2 * centre + below) / (2 * spread * spread);
            constant[segment] = (float) (centre - slope * middle + bend * middle * middle);
            linear[segment] = (float) (slope - 2 * bend * middle);
            quadratic[segment] = (float) bend;
        }
        for (int probe = 0; probe <= PROBES; probe++) {
            float t = (float) width * probe / PROBES;
            if (!(pairs.miss(pair, r, parabola(segment, t), at.applyAsDouble(t), size) <= 1)) {
                return false;
            }
        }
        return true;
    }

    private static final class Vectors {
        static boolean evaluate(float[] values, int lanes, int[] index, ParabolaForm table) {
            IntVector lowest = IntVector.zero(INTS);
            for (int lane = 0; lane < lanes; lane += COUNT) {
                IntVector bits =
                        FloatVector.fromArray(FLOATS, values, R2 + lane).reinterpretAsInts();
                bits.lanewise(ASHR, SHIFT)
                        .add(FloatVector.fromArray(FLOATS, values, CONSTANTS + lane)
                                .reinterpretAsInts())
                        .blend(0, bits.eq(Float.floatToRawIntBits(Float.POSITIVE_INFINITY)))
                        .intoArray(index, 0);
                FloatVector t = (FloatVector) bits.and(SEGMENT - 1).convert(I2F, 0);
                FloatVector factor = FloatVector.fromArray(FLOATS, table.quadratic, 0, index, 0)
                        .fma(t, FloatVector.fromArray(FLOATS, table.linear, 0, index, 0))
                        .fma(t, FloatVector.fromArray(FLOATS, table.constant, 0, index, 0));
                factor.intoArray(values, R2 + lane);
                lowest = factor.reinterpretAsInts().min(lowest);
            }
            return IntVector.broadcast(INTS, GAP_BITS).eq(lowest).anyTrue();
        }
    }
}
