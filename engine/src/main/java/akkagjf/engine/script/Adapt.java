package akkagjf.engine.script;

import akkagjf.engine.failure.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** {@code fix adapt}. */
final class Adapt {
    /** The first word of a line among the coefficients that holds what this fix has left behind. */
    static final String LEFT = "adapted";

    /** @param types one index from 0, or two for pairs */
    record Change(
            Line fix,
            String kind,
            String style,
            String parameter,
            List<Integer> types,
            double[] values,
            boolean scales,
            boolean resets) {
        /** That of a line which {@link #applyTo} has declared. */
        static Change left(Line line) {
            return new Change(
                    line,
                    "",
                    line.word(1),
                    line.word(2),
                    line.words().stream().skip(4).map(Integer::valueOf).toList(),
                    Lanes.of(Double.parseDouble(line.word(3))),
                    false,
                    true);
        }

        /** Changes one type's coefficients. As in LAMMPS, the last value stays unless the fix resets it. */
        void applyTo(Script script, Map<String, double[]> coefficients) {
            double[] old = coefficients.get(parameter);
            if (old == null) {
                throw new Args(fix, 4)
                        .unsupported(
                                "the parameter " + Words.quoted(parameter) + " of " + style,
                                "Choose from " + String.join(", ", coefficients.keySet()) + ".");
            }
            double[] now = scales ? Ramp.times(values, old[0]) : values;
            coefficients.put(parameter, now);
            if (!resets) {
                List<String> words = Stream.concat(
                                Stream.of(LEFT, style, parameter, Double.toString(now[now.length - 1])),
                                types.stream().map(String::valueOf))
                        .toList();
                script.declared.add(kind + "_coeff", LEFT + style + parameter + types, fix.with(words));
            }
        }
    }

    private Adapt() {}

    static void shape(Draft draft, Args args) {
        long every = args.whole(0);
        boolean scales = args.option("scale").equals("yes");
        boolean resets = args.option("reset").equals("yes");
        args.keywords(keyword -> {
            if (keyword.matches("atom|kspace")) {
                throw args.unsupported(keyword, "Change it with set between shorter runs.");
            } else if (!keyword.matches("pair|bond|angle|dihedral|improper")) {
                args.word(keyword, "scale|reset|mass");
                return;
            }
            String style = args.word();
            String parameter = args.word().toLowerCase(Locale.ROOT).replaceAll("^cut$", "cutoff");
            int[] first = Types.range(draft.script, keyword.replace("pair", "atom"), args);
            List<List<Integer>> all = keyword.equals("pair")
                    ? Pairs.pairs(first, Types.range(draft.script, "atom", args))
                    : Arrays.stream(first).mapToObj(List::of).toList();
            double[] smooth = draft.value(args);
            Span span = draft.span;
            // Stairs that are finer than the levels of a ramp need not be followed.
            double[] course = every == 0 || smooth.length == 1
                    ? Lanes.of(smooth[0])
                    : every < Math.max(2, span.steps() / Ramp.INTERVALS)
                            ? smooth
                            : draft.sampled(
                                    args.line,
                                    step -> Ramp.at(
                                            smooth,
                                            Math.max(0, step - step % every - span.first()) / (double) span.steps()));
            if (draft.script.declared.all(keyword + "_style").stream()
                    .noneMatch(line -> line.words().stream()
                            .map(Coefficients::plain)
                            .anyMatch(style.replaceFirst(":\\d+$", "")::equals))) {
                throw args.error("names the style " + Words.quoted(style) + ", which is not in use. Correct it.");
            }
            all.forEach(types ->
                    draft.adapted.add(new Change(args.line, keyword, style, parameter, types, course, scales, resets)));
        });
    }
}
