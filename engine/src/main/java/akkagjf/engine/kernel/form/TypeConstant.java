package akkagjf.engine.kernel.form;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A 32-bit constant for every pair of types. Where it follows a mixing rule, the lanes can compute it from a value for
 * each type, with the same bits and at less cost than a look-up.
 *
 * @param byType empty without a rule
 */
public record TypeConstant(int[] byPair, Rule rule, float[] byType) {
    /** How a pair's value comes from those of its types. */
    public enum Rule {
        NONE,
        SUM,
        PRODUCT,
        /** No mixing rule, but a multiple of the form's first constant. The factor stands in place of the types' values. */
        MULTIPLE;

        double mix(double a, double b) {
            return this == SUM ? a + b : a * b;
        }

        /** The value that gives a result when it is mixed with itself. */
        double half(double result) {
            return this == SUM ? result / 2 : Math.sqrt(result);
        }

        /** The value that gives a result when it is mixed with another. */
        double rest(double result, double other) {
            return this == SUM ? result - other : result / other;
        }
    }

    /** With up to this many types, looking up is as cheap as mixing. */
    private static final int TOO_FEW_TO_MIX = 2;

    /** From the bits of the pairs that matter. The others repeat one of those, since one value for all costs nothing. */
    public static TypeConstant listed(int[] bits, BitSet matters) {
        int any = matters.isEmpty() ? 0 : bits[matters.nextSetBit(0)];
        return new TypeConstant(
                IntStream.range(0, bits.length)
                        .map(pair -> matters.get(pair) ? bits[pair] : any)
                        .toArray(),
                Rule.NONE,
                new float[0]);
    }

    /**
     * Floats for the pairs that matter, by a rule if one gives them.
     *
     * @param excess how far above a value the rule may come, as a share of it. If this is not 0, it never comes below.
     */
    public static TypeConstant of(double[] values, BitSet matters, double excess) {
        TypeConstant plain = listed(
                Arrays.stream(values)
                        .mapToInt(value -> Float.floatToRawIntBits((float) value))
                        .toArray(),
                matters);
        int types = (int) Math.sqrt(values.length);
        return plain.isUniform() || types <= TOO_FEW_TO_MIX
                ? plain
                : Stream.of(Rule.SUM, Rule.PRODUCT)
                        .map(rule -> mixed(rule, values, types, matters, excess))
                        .filter(mixed -> matters.stream()
                                .allMatch(pair -> excess == 0
                                        ? Math.abs(mixed.at(pair) - values[pair]) <= 2e-7 * Math.abs(values[pair])
                                        : mixed.at(pair) >= values[pair]
                                                && mixed.at(pair) <= values[pair] * (1 + excess)))
                        .findFirst()
                        .orElse(plain);
    }

    /** Guesses each type's value from its like pair, or else from its pair with a type that has one. */
    private static TypeConstant mixed(Rule rule, double[] values, int types, BitSet matters, double excess) {
        int known = IntStream.range(0, types)
                .filter(type -> matters.get(type * (types + 1)))
                .findFirst()
                .orElse(0);
        double ofKnown = rule.half(values[known * (types + 1)]);
        double[] own = new double[types];
        for (int type = 0; type < types; type++) {
            int like = type * (types + 1);
            int withKnown = known * types + type;
            if (matters.get(like)) {
                own[type] = rule.half(values[like]);
            } else {
                own[type] = matters.get(withKnown) ? rule.rest(values[withKnown], ofKnown) : ofKnown;
            }
        }
        double lift = excess == 0
                ? 1
                : (1 + 1e-6)
                        * matters.stream()
                                .mapToDouble(pair -> values[pair] / rule.mix(own[pair / types], own[pair % types]))
                                .max()
                                .orElse(1);
        float[] byType = new float[types];
        for (int type = 0; type < types; type++) {
            byType[type] = (float) (own[type] * (rule == Rule.SUM ? lift : Math.sqrt(lift)));
        }
        return new TypeConstant(
                IntStream.range(0, values.length)
                        .map(pair ->
                                Float.floatToRawIntBits((float) rule.mix(byType[pair / types], byType[pair % types])))
                        .toArray(),
                rule,
                byType);
    }

    /** In place of a look-up, a multiple of the form's first constant if that is never below this nor far above. */
    public TypeConstant orMultipleOf(TypeConstant first, BitSet matters, double excess) {
        DoubleSummaryStatistics ratios = matters.stream()
                .mapToDouble(pair -> (double) at(pair) / first.at(pair))
                .summaryStatistics();
        float factor = (float) (ratios.getMax() * (1 + 1e-6));
        return needsLookup() && ratios.getMin() > 0 && factor <= ratios.getMin() * (1 + excess)
                ? new TypeConstant(
                        IntStream.range(0, byPair.length)
                                .map(pair -> Float.floatToRawIntBits(first.at(pair) * factor))
                                .toArray(),
                        Rule.MULTIPLE,
                        new float[] {factor})
                : this;
    }

    public float at(int pair) {
        return Float.intBitsToFloat(byPair[pair]);
    }

    public boolean isUniform() {
        return Arrays.stream(byPair).allMatch(bits -> bits == byPair[0]);
    }

    boolean needsLookup() {
        return rule == Rule.NONE && !isUniform();
    }
}
