package akkagjf.engine.lammps.fixes;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.expr.Ramp;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.StageBuilder;
import akkagjf.engine.lammps.state.Types;
import akkagjf.engine.lammps.styles.PairCommands;
import akkagjf.engine.spi.potential.LammpsStyle;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** {@code fix adapt}. */
public final class AdaptFix {
    /** The first word of a line among the coefficients that holds what this fix has left behind. */
    public static final String LEFT = "adapted";

    /**
     * What a fix does to one parameter of one type, or of one pair of types.
     *
     * @param types one index from 0, or two for pairs
     */
    public record Change(
            Line fix,
            String kind,
            String style,
            String parameter,
            List<Integer> types,
            double[] values,
            boolean scales,
            boolean resets) {
        /** That of a line which {@link #applyTo} has declared. */
        public static Change left(Line line) {
            return new Change(
                    line,
                    "",
                    line.word(1),
                    line.word(2),
                    line.words().stream().skip(4).map(Integer::valueOf).toList(),
                    ArrayMath.of(Double.parseDouble(line.word(3))),
                    false,
                    true);
        }

        /** Changes one type's coefficients. As in LAMMPS, the last value stays unless the fix resets it. */
        public void applyTo(Script script, Map<String, double[]> coefficients) {
            double[] old = coefficients.get(parameter);
            if (old == null) {
                throw new Args(fix, 4)
                        .unsupported(
                                "the parameter " + Words.quoted(parameter) + " of " + style,
                                "Choose from " + String.join(", ", coefficients.keySet()) + ".");
            }
            double[] now = scales ? Ramp.times(values, old[0]) : values;
            coefficients.put(parameter, now);
            if (style.equals("harmonic/shift") && parameter.equals("r0")) {
                // LAMMPS keeps the stiffness, and so the depth changes.
                double end = requireNonNull(coefficients.get("rc"))[0];
                coefficients.computeIfPresent(
                        "umin",
                        (_, depth) -> Ramp.zip(
                                depth,
                                Ramp.zip(now, old, (to, from) -> (end - to) / (end - from)),
                                (own, ratio) -> own * ratio * ratio));
            }
            if (!resets) {
                keep(
                        script,
                        kind,
                        fix.with(Stream.concat(
                                        Stream.of(LEFT, style, parameter, Double.toString(now[now.length - 1])),
                                        types.stream().map(String::valueOf))
                                .toList()));
            }
        }
    }

    private static final Keywords KEYWORDS = new Keywords("scale FLAG, reset FLAG, mass FLAG");

    private AdaptFix() {}

    /** Takes a command of coefficients if it is one of a restart file that holds what this fix has left behind. */
    public static boolean restores(Script script, Args args) {
        boolean left = args.peek().equals(LEFT) && args.line.words().size() > 5;
        if (left) {
            keep(script, args.line.word(0).replace("_coeff", ""), args.line.with(args.rest()));
        }
        return left;
    }

    private static void keep(Script script, String kind, Line left) {
        script.declared.add(kind + "_coeff", LEFT + left.word(1) + left.word(2) + Change.left(left).types, left);
    }

    static void shape(StageBuilder builder, Args args) {
        long every = args.whole(0);
        args.find(KEYWORDS).refusing("atom|kspace", "Change it with set between shorter runs.");
        boolean scales = args.flag("scale", false);
        boolean resets = args.flag("reset", false);
        args.keywords("pair bond angle dihedral improper", keyword -> {
            String style = args.word();
            String parameter = args.word().toLowerCase(Locale.ROOT).replaceAll("^cut$", "cutoff");
            int[] first = Types.range(builder.script, keyword.replace("pair", "atom"), args);
            List<List<Integer>> all = keyword.equals("pair")
                    ? PairCommands.pairs(first, Types.range(builder.script, "atom", args))
                    : Arrays.stream(first).mapToObj(List::of).toList();
            double[] smooth = Ramp.times(builder.value(args), scales ? 1 : unitOf(style, parameter));
            double[] course = every == 0 ? ArrayMath.of(smooth[0]) : builder.inStairs(args.line, smooth, every);
            if (builder.script.declared.all(keyword + "_style").stream()
                    .noneMatch(line -> line.words().stream()
                            .map(LammpsStyle::plain)
                            .anyMatch(style.replaceFirst(":\\d+$", "")::equals))) {
                throw args.error("names the style " + Words.quoted(style) + ", which is not in use. Correct it.");
            }
            if (keyword.matches("dihedral|improper") && parameter.matches("[dn]")) {
                builder.script.log.substitute(
                        args.line,
                        "fix adapt changes the parameter " + parameter + ", on which it has no effect in LAMMPS.");
            }
            all.forEach(types -> builder.adapted.add(
                    new Change(args.line, keyword, style, parameter, types, course, scales, resets)));
        });
    }

    /** The fix sets what LAMMPS keeps: angles in radians, and half of each coefficient of opls. */
    private static double unitOf(String style, String parameter) {
        return parameter.matches("theta0|chi0") ? Math.toDegrees(1) : style.startsWith("opls") ? 2 : 1;
    }
}
