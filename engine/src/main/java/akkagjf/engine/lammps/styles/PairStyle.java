package akkagjf.engine.lammps.styles;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.lammps.expr.Ramp;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.LammpsNames;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.parse.Vocabulary;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * A pair style of LAMMPS. To add one, give it a row.
 *
 * @param settings the numbers of {@code pair_style}
 * @param columns those of {@code pair_coeff}. The cutoff of the charges is called coulomb
 * @param engine the style here, or a formula
 * @param traits any of: mixes, sixthpower (always so), shifts (if asked to), smooth (is shifted in force), and the charges' cut, debye or dsf
 */
public record PairStyle(String name, String settings, String columns, String engine, String traits) {
    private static final String LJ = "epsilon sigma cutoff?";

    public static final List<PairStyle> ALL = List.of(
            new PairStyle("lj/cut", "cutoff", LJ, "lj", "mixes shifts"),
            new PairStyle("lj/cut/coul/cut", "cutoff coulomb?", LJ + " coulomb?", "lj", "mixes shifts cut"),
            new PairStyle("lj/cut/coul/debye", "kappa cutoff coulomb?", LJ + " coulomb?", "lj", "mixes shifts debye"),
            new PairStyle("lj/cut/coul/dsf", "alpha cutoff coulomb?", LJ, "lj", "mixes shifts dsf"),
            new PairStyle("coul/cut", "coulomb", "coulomb?", "none", "mixes cut"),
            new PairStyle("coul/debye", "kappa coulomb", "coulomb?", "none", "mixes debye"),
            new PairStyle("coul/dsf", "alpha coulomb", "", "none", "mixes dsf"),
            new PairStyle("lj/smooth/linear", "cutoff", LJ, "lj", "mixes smooth"),
            new PairStyle("lj/sf", "cutoff", LJ, "lj", "mixes smooth"),
            new PairStyle("lj/expand", "cutoff", "epsilon sigma delta cutoff?", "lj-expand", "mixes shifts"),
            new PairStyle("mie/cut", "cutoff", "epsilon sigma n m cutoff?", "mie", "mixes shifts"),
            new PairStyle("wf/cut", "cutoff", "epsilon sigma nu mu cutoff?", "wang-frenkel", ""),
            new PairStyle("cosine/squared", "cutoff", LJ, "cosine-squared", ""),
            new PairStyle("morse", "cutoff", "d0 alpha r0 cutoff?", "morse", "shifts"),
            new PairStyle("morse/smooth/linear", "cutoff", "d0 alpha r0 cutoff?", "morse", "smooth"),
            new PairStyle("buck", "cutoff", "a rho c cutoff?", "buckingham", "shifts"),
            new PairStyle("buck/coul/cut", "cutoff coulomb?", "a rho c cutoff? coulomb?", "buckingham", "shifts cut"),
            new PairStyle("yukawa", "kappa cutoff", "a cutoff?", "yukawa", "mixes shifts"),
            new PairStyle("soft", "cutoff", "a cutoff?", "soft", "mixes"),
            new PairStyle("gauss", "cutoff", "a b cutoff?", "gaussian", "shifts"),
            new PairStyle("table", "", "cutoff?", "table", ""),
            new PairStyle("zero", "cutoff", "cutoff?", "none", "mixes"),
            new PairStyle("lj96/cut", "cutoff", LJ, "4 * epsilon * ((sigma/r)^9 - (sigma/r)^6)", "mixes shifts"),
            new PairStyle(
                    "lj/class2",
                    "cutoff",
                    LJ,
                    "epsilon * (2 * (sigma/r)^9 - 3 * (sigma/r)^6)",
                    "mixes sixthpower shifts"),
            new PairStyle(
                    "nm/cut", "cutoff", "e0 r0 n m cutoff?", "e0 / (n - m) * (m * (r0/r)^n - n * (r0/r)^m)", "shifts"),
            new PairStyle(
                    "born",
                    "cutoff",
                    "a rho sigma c d cutoff?",
                    "a * exp((sigma - r) / rho) - c / r^6 + d / r^8",
                    "shifts"),
            new PairStyle(
                    "gauss/cut",
                    "cutoff",
                    "h rmh sigmah cutoff?",
                    "h / (sigmah * sqrt(2 * pi)) * exp(-(r - rmh)^2 / (2 * sigmah^2))",
                    "shifts"),
            new PairStyle("ufm", "cutoff", LJ, "-epsilon * log(1 - exp(-(r/sigma)^2))", "mixes shifts"),
            new PairStyle("harmonic/cut", "", "k cutoff", "k * (cutoff - r)^2", "mixes"));

    static Optional<PairStyle> find(String name) {
        return ALL.stream()
                .filter(style -> style.name.equals(Coefficients.plain(name)))
                .findFirst();
    }

    static PairStyle named(Args args, String name) {
        Vocabulary.note("pair_style", ALL.stream().map(PairStyle::name).toList(), name);
        return find(name)
                .orElseThrow(
                        () -> LammpsNames.refusal(
                                args.line.place(),
                                "pair_style",
                                name,
                                "the pair style",
                                name.matches(".*(long|msm|wolf).*")
                                        ? "There is no long-range sum. Use coul/debye or coul/dsf, if the model allows."
                                        : name.startsWith("dpd")
                                                ? "Use a soft potential, such as harmonic/cut, with fix langevin."
                                                : "If it is a function of the distance of two points, write it out with LAMMPS's pair_write and use pair_style table."));
    }

    boolean is(String trait) {
        return List.of(StringUtils.split(traits)).contains(trait);
    }

    /** The style of its charges' forces, or empty. */
    String charges() {
        return Stream.of("cut", "debye", "dsf").filter(this::is).findFirst().orElse("");
    }

    Map<String, double[]> readSettings(Args args) {
        if (name.equals("table")) {
            args.choice("lookup linear spline bitmap");
            args.whole(1);
        }
        Map<String, double[]> values = Coefficients.read(args, settings);
        while (name.equals("zero") && args.peek().matches("nocoeff|full")) {
            args.choice("nocoeff full");
        }
        return withCoulomb(values);
    }

    /** Reads {@code pair_coeff} under a line of {@code pair_style}. */
    Coefficients read(Args args, Line style) {
        List<String> words = new ArrayList<>(name.equals("table") ? List.of(args.word(), args.word()) : List.of());
        boolean bare = name.equals("zero") && style.words().contains("nocoeff");
        Map<String, double[]> values = Coefficients.read(args, bare ? "" : columns);
        if (name.equals("zero")) {
            // It takes any coefficients, so that a data file of another style can be read.
            args.rest();
        } else if (name.equals("cosine/squared") && args.take("wca")) {
            words.add("wca");
        }
        args.end();
        return new Coefficients(args.line, is("dsf") ? values : withCoulomb(values), words);
    }

    /** Those of an unlike pair, by the rule geometric, arithmetic or sixthpower. */
    Coefficients mixed(Coefficients a, Coefficients b, String rule) {
        Map<String, double[]> values = new LinkedHashMap<>();
        a.values().forEach((key, own) -> {
            String used = key.equals("delta")
                    ? "arithmetic"
                    : key.matches("epsilon|a|k")
                            ? "geometric"
                            : is("sixthpower") && key.equals("sigma") ? "sixthpower" : rule;
            values.put(
                    key,
                    Ramp.zip(
                            own,
                            requireNonNull(b.values().get(key)),
                            (x, y) -> x == y
                                    ? x
                                    : switch (used) {
                                        case "arithmetic" -> (x + y) / 2;
                                        case "sixthpower" ->
                                            StrictMath.pow((StrictMath.pow(x, 6) + StrictMath.pow(y, 6)) / 2, 1.0 / 6);
                                        default -> Math.sqrt(x * y);
                                    }));
        });
        // The cutoff of harmonic/cut is its size too.
        String size = values.containsKey("k") ? "cutoff" : "sigma";
        if ((is("sixthpower") || rule.equals("sixthpower")) && values.containsKey(size)) {
            double[] share = Ramp.zip(
                    requireNonNull(a.values().get(size)),
                    requireNonNull(b.values().get(size)),
                    (x, y) -> 2 / (StrictMath.pow(x / y, 3) + StrictMath.pow(y / x, 3)));
            Stream.of("epsilon", "k")
                    .forEach(key ->
                            values.computeIfPresent(key, (_, depth) -> Ramp.zip(depth, share, (x, y) -> x * y)));
        }
        return new Coefficients(b.line(), values, List.of());
    }

    /** A single cutoff serves the charges too. */
    private Map<String, double[]> withCoulomb(Map<String, double[]> values) {
        if (!charges().isEmpty() && values.containsKey("cutoff")) {
            values.putIfAbsent("coulomb", values.get("cutoff"));
        }
        return values;
    }
}
