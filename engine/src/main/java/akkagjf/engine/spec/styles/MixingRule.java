package akkagjf.engine.spec.styles;

import java.util.Locale;

/** How a parameter of two unlike types follows from those of the like pairs, in run files and in scripts. */
public enum MixingRule {
    GEOMETRIC,
    ARITHMETIC,
    SIXTHPOWER;

    /** By the word of run files and of {@code pair_modify}. It is geometric if that is empty. */
    public static MixingRule named(String word) {
        return word.isEmpty() ? GEOMETRIC : valueOf(word.toUpperCase(Locale.ROOT));
    }

    /** The rule is for lengths and exponents. Energies always mix geometrically, and λ and Δ arithmetically. */
    public double mix(String key, double a, double b) {
        MixingRule rule = switch (key) {
            case "epsilon", "a", "k" -> GEOMETRIC;
            case "lambda", "delta" -> ARITHMETIC;
            default -> this;
        };
        return a == b
                ? a
                : switch (rule) {
                    case GEOMETRIC -> Math.sqrt(a * b);
                    case ARITHMETIC -> (a + b) / 2;
                    case SIXTHPOWER -> StrictMath.pow((StrictMath.pow(a, 6) + StrictMath.pow(b, 6)) / 2, 1.0 / 6);
                };
    }

    /** What the rule sixthpower leaves of the energy of two types with these sizes. */
    public static double energyShare(double a, double b) {
        return 2 / (StrictMath.pow(a / b, 3) + StrictMath.pow(b / a, 3));
    }
}
