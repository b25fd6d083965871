package akkagjf.engine.lammps.styles;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.lammps.expr.Ramp;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.spec.styles.MixingRule;
import akkagjf.engine.spi.potential.LammpsStyle;
import akkagjf.engine.spi.potential.LammpsStyle.Trait;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads the settings and the coefficients of a pair style, and mixes them. */
final class PairCoefficients {
    private PairCoefficients() {}

    static Map<String, double[]> readSettings(LammpsStyle style, Args args) {
        if (style.name().equals("table")) {
            args.choice("lookup linear spline bitmap");
            args.whole(1);
        }
        Map<String, double[]> values = Coefficients.read(args, style.settings());
        while (style.name().equals("zero") && args.peek().matches("nocoeff|full")) {
            args.choice("nocoeff full");
        }
        return withCoulomb(style, values);
    }

    /** Reads {@code pair_coeff} under a line of {@code pair_style}. */
    static Coefficients read(LammpsStyle style, Args args, Line styleLine) {
        String name = style.name();
        List<String> words = new ArrayList<>(name.equals("table") ? List.of(args.word(), args.word()) : List.of());
        boolean bare = name.equals("zero") && styleLine.words().contains("nocoeff");
        Map<String, double[]> values = Coefficients.read(args, bare ? "" : style.columns());
        values.remove("unused");
        if (name.equals("zero")) {
            // It takes any coefficients, so that a data file of another style can be read.
            args.rest();
        } else if (name.equals("cosine/squared") && args.take("wca")) {
            words.add("wca");
        }
        args.end();
        return new Coefficients(
                args.line, style.is(Trait.DSF) || style.is(Trait.EWALD) ? values : withCoulomb(style, values), words);
    }

    /** Those of an unlike pair. */
    static Coefficients mixed(LammpsStyle style, Coefficients a, Coefficients b, MixingRule rule) {
        MixingRule ofSize = style.is(Trait.SIXTH_POWER) ? MixingRule.SIXTHPOWER : rule;
        Map<String, double[]> values = new LinkedHashMap<>();
        a.values()
                .forEach((key, own) -> values.put(
                        key,
                        Ramp.zip(
                                own,
                                requireNonNull(b.values().get(key)),
                                (x, y) -> (key.equals("sigma") ? ofSize : rule).mix(key, x, y))));
        // The cutoff of harmonic/cut is its size too.
        String size = values.containsKey("k") ? "cutoff" : "sigma";
        if (ofSize == MixingRule.SIXTHPOWER && values.containsKey(size)) {
            double[] share = Ramp.zip(
                    requireNonNull(a.values().get(size)),
                    requireNonNull(b.values().get(size)),
                    MixingRule::energyShare);
            Stream.of("epsilon", "k")
                    .forEach(key ->
                            values.computeIfPresent(key, (_, depth) -> Ramp.zip(depth, share, (x, y) -> x * y)));
        }
        return new Coefficients(b.line(), values, List.of());
    }

    /** A single cutoff serves the charges too. */
    private static Map<String, double[]> withCoulomb(LammpsStyle style, Map<String, double[]> values) {
        if (!style.charges().isEmpty() && values.containsKey("cutoff")) {
            values.putIfAbsent("coulomb", values.get("cutoff"));
        }
        return values;
    }
}
