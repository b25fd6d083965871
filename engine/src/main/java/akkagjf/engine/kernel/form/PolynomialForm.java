package akkagjf.engine.kernel.form;

import static akkagjf.engine.kernel.form.TileColumns.CONSTANTS;
import static akkagjf.engine.kernel.form.TileColumns.R2;
import static akkagjf.engine.kernel.form.TileColumns.SPARE;
import static akkagjf.engine.kernel.lanes.Lanes.COUNT;
import static akkagjf.engine.kernel.lanes.Lanes.FLOATS;
import static akkagjf.engine.kernel.lanes.Lanes.INTS;
import static jdk.incubator.vector.VectorOperators.ASHR;

import akkagjf.engine.kernel.lanes.Lanes;
import java.util.List;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/**
 * A few smooth potentials as polynomials on 16 segments in all. So few coefficients fit into a vector, where a lane
 * finds its own by a permutation, at a small part of the cost of a gather. The top bits of the float scale·r² pick the
 * segment, and each potential has a scale that takes it to segments of its own. {@link PolynomialFit} makes one.
 *
 * @param shift how many low bits of that float are the polynomial's argument
 * @param coefficients their bits, by power and then by segment
 */
record PolynomialForm(TypeConstant scale, int shift, int[] coefficients) implements PairForm {
    static final int SEGMENTS = 16;
    static final int TERMS = 10;

    private static final int ONE = Float.floatToRawIntBits(1);

    static int at(int power, int segment) {
        return Lanes.ALIGNMENT + power * SEGMENTS + segment;
    }

    /** The float with the exponent of 1 whose low bits are those of a segment's middle. */
    private static float middle(int shift) {
        return Float.intBitsToFloat(ONE | 1 << (shift - 1));
    }

    @Override
    public List<TypeConstant> constants() {
        return List.of(scale);
    }

    /** The even and the odd powers are summed apart, which halves the chain of dependent operations. */
    @Override
    public float factor(int pair, float r2) {
        int bits = Float.floatToRawIntBits(r2 * scale.at(pair));
        int segment = bits >> shift & SEGMENTS - 1;
        float t = Float.intBitsToFloat((bits & (1 << shift) - 1) | ONE) - middle(shift);
        float even = 0;
        float odd = 0;
        for (int power = TERMS - 2; power >= 0; power -= 2) {
            even = Math.fma(t * t, even, Float.intBitsToFloat(coefficients[at(power, segment)]));
            odd = Math.fma(t * t, odd, Float.intBitsToFloat(coefficients[at(power + 1, segment)]));
        }
        return Math.fma(t, odd, even);
    }

    @Override
    public boolean isDear() {
        return COUNT < SEGMENTS;
    }

    @Override
    public boolean evaluate(TileColumns columns) {
        if (COUNT == SEGMENTS) {
            Vectors.evaluate(columns.values, columns.lanes(), shift, coefficients);
        } else {
            Vectors.evaluateHalf(columns, shift, coefficients, 1);
            Vectors.evaluateHalf(columns, shift, coefficients, 0);
        }
        return false;
    }

    private static final class Vectors {
        static void evaluate(float[] values, int lanes, int shift, int[] table) {
            for (int lane = 0; lane < lanes; lane += COUNT) {
                FloatVector r2 = FloatVector.fromArray(FLOATS, values, R2 + lane);
                IntVector bits = r2.mul(FloatVector.fromArray(FLOATS, values, CONSTANTS + lane))
                        .reinterpretAsInts();
                IntVector segment = bits.lanewise(ASHR, shift);
                FloatVector t =
                        bits.and((1 << shift) - 1).or(ONE).reinterpretAsFloats().sub(middle(shift));
                FloatVector t2 = t.mul(t);
                FloatVector even = segment.selectFrom(IntVector.fromArray(INTS, table, at(TERMS - 2, 0)))
                        .reinterpretAsFloats();
                FloatVector odd = segment.selectFrom(IntVector.fromArray(INTS, table, at(TERMS - 1, 0)))
                        .reinterpretAsFloats();
                for (int power = TERMS - 4; power >= 0; power -= 2) {
                    even = t2.fma(
                            even,
                            segment.selectFrom(IntVector.fromArray(INTS, table, at(power, 0)))
                                    .reinterpretAsFloats());
                    odd = t2.fma(
                            odd,
                            segment.selectFrom(IntVector.fromArray(INTS, table, at(power + 1, 0)))
                                    .reinterpretAsFloats());
                }
                t.fma(odd, even).blend(0f, r2.eq(Float.POSITIVE_INFINITY)).intoArray(values, R2 + lane);
            }
        }

        /** Narrow processors lack the registers for all coefficients, and take the odd powers and then the even ones. */
        static void evaluateHalf(TileColumns columns, int shift, int[] table, int parity) {
            float[] values = columns.values;
            int[] index = columns.index;
            for (int lane = 0, lanes = columns.lanes(); lane < lanes; lane += COUNT) {
                FloatVector r2 = FloatVector.fromArray(FLOATS, values, R2 + lane);
                IntVector bits = r2.mul(FloatVector.fromArray(FLOATS, values, CONSTANTS + lane))
                        .reinterpretAsInts();
                IntVector segment = bits.lanewise(ASHR, shift).and(SEGMENTS - 1);
                FloatVector t =
                        bits.and((1 << shift) - 1).or(ONE).reinterpretAsFloats().sub(middle(shift));
                if (2 * COUNT < SEGMENTS) {
                    segment.intoArray(index, 0);
                }
                FloatVector sum = FloatVector.zero(FLOATS);
                for (int power = TERMS - 2; power >= 0; power -= 2) {
                    int row = at(power + parity, 0);
                    IntVector coefficient = 2 * COUNT < SEGMENTS
                            ? IntVector.fromArray(INTS, table, row, index, 0)
                            : segment.selectFrom(
                                    IntVector.fromArray(INTS, table, row),
                                    IntVector.fromArray(INTS, table, row + COUNT));
                    sum = t.mul(t).fma(sum, coefficient.reinterpretAsFloats());
                }
                if (parity == 1) {
                    // The sum was carried round a loop, and so may not be the receiver.
                    FloatVector.zero(FLOATS).add(sum).intoArray(values, SPARE + lane);
                } else {
                    t.fma(FloatVector.fromArray(FLOATS, values, SPARE + lane), sum)
                            .blend(0f, r2.eq(Float.POSITIVE_INFINITY))
                            .intoArray(values, R2 + lane);
                }
            }
        }
    }
}
