package akkagjf.engine.lammps.styles;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.lammps.fixes.AdaptFix;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.parse.Vocabulary;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Types;
import akkagjf.engine.spec.styles.MixingRule;
import akkagjf.engine.spi.potential.LammpsStyle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** {@code pair_style}, {@code pair_coeff} and {@code pair_modify}, and what they come to for each pair of types. */
public final class PairCommands {
    /**
     * One of the styles in use.
     *
     * @param number among those of its name, from 1
     */
    record Part(LammpsStyle style, int number, Map<String, double[]> settings) {
        /** A name that can be a key. */
        String key() {
            return style.name().replaceAll("\\W", "-") + "-" + number;
        }

        boolean isCalled(String name) {
            return name.equals(style.name() + ":" + number)
                    || LammpsStyle.plain(name).equals(style.name());
        }
    }

    /**
     * The style that a {@code compute pair} is of.
     *
     * @param isWhole whether there is no other
     * @param sharesCharges whether another has forces between charges too
     */
    public record Choice(String name, boolean isWhole, boolean hasCharges, boolean sharesCharges) {}

    private static final Keywords MODIFY = new Keywords(
            "mix geometric|arithmetic|sixthpower, shift FLAG, tail FLAG, compute FLAG, nofdotr,"
                    + " table COUNT, table/disp COUNT, tabinner NUMBER, tabinner/disp NUMBER, compute/tally FLAG, neigh/trim FLAG");

    final List<Part> parts = new ArrayList<>();
    /** By the two types, from 0 and in rising order. */
    final Map<List<Integer>, Map<Part, Coefficients>> byTypes = new HashMap<>();

    private final Script script;
    private final Line styleLine;

    /** What {@code pair_modify} has said for each part, by keyword. */
    private final IdentityHashMap<Part, Map<String, String>> modifiers = new IdentityHashMap<>();

    private PairCommands(Script script, Line styleLine) {
        this.script = script;
        this.styleLine = styleLine;
        Args args = new Args(styleLine, 1);
        boolean hybrid = LammpsStyle.plain(args.peek()).matches("hybrid(/overlay)?");
        Vocabulary.note(styleLine, List.of("hybrid", "hybrid/overlay"), hybrid ? args.word() : "");
        while ((parts.isEmpty() || (hybrid && args.has())) && !args.take("none")) {
            LammpsStyle style = StyleNames.named(args, "pair", args.word());
            parts.add(new Part(
                    style,
                    1
                            + (int) parts.stream()
                                    .filter(part -> part.style.equals(style))
                                    .count(),
                    PairCoefficients.readSettings(style, args)));
        }
        args.end();
    }

    public static void style(Script script, Args args) {
        if (!script.declared.setting("pair_style", "").equals(args.peek())
                || args.peek().startsWith("hybrid")) {
            script.declared.forget(kind -> kind.matches("pair_(style|coeff|modify)"));
        }
        script.declared.set(new PairCommands(script, args.whole()).styleLine);
    }

    public static void coefficients(Script script, Args args) {
        script.atoms(args.line);
        PairCommands pairs = new PairCommands(script, styleLine(script, args));
        Line line = Types.numbered(script, "atom", args.whole(), 2);
        pairs.take(line);
        script.spend(line.place(), 100L * pairs.byTypes.size());
        boolean numbered = pairs.parts.stream().anyMatch(part -> part.number > 1 && part.isCalled(line.word(3)));
        script.declared.add(
                "pair_coeff",
                String.join(" ", line.words().subList(1, !pairs.isHybrid() ? 3 : numbered ? 5 : 4)),
                line);
    }

    public static void modify(Script script, Args args) {
        new PairCommands(script, styleLine(script, args)).modify(args);
        script.declared.add("pair_modify", args.line.text(), args.line);
    }

    private void modify(Args args) {
        args.expect(MODIFY).refusing("special", "Use special_bonds, which serves all styles.");
        List<Part> meant = parts;
        if (args.take("pair")) {
            meant = named(args, args.word());
            meant = args.hasNumber() ? List.of(meant.get((int) args.whole(args.word(), 1, meant.size()) - 1)) : meant;
        }
        args.end();
        if (!args.flag("compute", true)) {
            throw args.unsupported("compute no", "Use pair_style zero.");
        }
        meant.forEach(part -> args.given()
                .forEach(given ->
                        modifiers.computeIfAbsent(part, _ -> new HashMap<>()).put(given.getFirst(), given.getLast())));
    }

    /** As they stand, with the changes of {@code fix adapt} and with unlike pairs mixed. */
    static Optional<PairCommands> of(Script script, List<AdaptFix.Change> changes) {
        return script.declared
                .get("pair_style", "")
                .map(line -> new PairCommands(script, line))
                .filter(pairs -> !pairs.parts.isEmpty())
                .map(pairs -> {
                    script.declared.all("pair_modify").forEach(line -> pairs.modify(new Args(line, 1)));
                    script.declared.all("pair_coeff").forEach(pairs::take);
                    changes.stream()
                            .filter(change -> change.kind().equals("pair"))
                            .forEach(pairs::apply);
                    pairs.all().stream()
                            .filter(types -> !pairs.byTypes.containsKey(types))
                            .forEach(pairs::mix);
                    return pairs;
                });
    }

    /** Reads a style's name, and its number if the hybrid style has several of that name. */
    public static Choice choose(Script script, Args args) {
        PairCommands pairs = new PairCommands(script, styleLine(script, args));
        String name = args.word();
        boolean all = LammpsStyle.plain(name).equals(LammpsStyle.plain(pairs.styleLine.word(1)));
        List<Part> named = all ? pairs.parts : pairs.named(args, name);
        int number = args.hasNumber() ? (int) args.whole(args.word(), 1, Math.max(1, named.size())) : 0;
        if (all || pairs.parts.size() == 1) {
            return new Choice(name, true, true, false);
        } else if (number == 0 && named.size() > 1) {
            throw args.error("names a style that pair_style lists more than once. Put its number after it.");
        }
        Part part = named.get(Math.max(0, number - 1));
        return new Choice(
                part.key(),
                false,
                !part.style.charges().isEmpty(),
                pairs.parts.stream()
                                .filter(each -> !each.style.charges().isEmpty())
                                .count()
                        > 1);
    }

    /** That of a data file, or empty if the style has none. */
    public static String section(Script script, boolean everyPair) {
        Optional<PairCommands> found = script.declared
                .get("pair_style", "")
                .map(line -> new PairCommands(script, line))
                .filter(pairs -> !pairs.isHybrid()
                        && !pairs.parts.isEmpty()
                        && !pairs.parts.getFirst().style.name().equals("table"));
        if (found.isEmpty() || script.declared.all("pair_coeff").isEmpty()) {
            return "";
        }
        PairCommands pairs = of(script, List.of()).orElseThrow();
        LammpsStyle style = pairs.parts.getFirst().style;
        return pairs.all().stream()
                .filter(types -> everyPair || types.get(0).equals(types.get(1)))
                .map(types -> (types.get(0) + 1) + (everyPair ? " " + (types.get(1) + 1) : "") + " "
                        + pairs.between(types)
                                .values()
                                .iterator()
                                .next()
                                .row(
                                        everyPair || !style.is(LammpsStyle.Trait.MIXES)
                                                ? style.columns()
                                                : style.columns().replaceAll("\\w+\\?", "")))
                .collect(Collectors.joining(
                        "\n", "\n" + (everyPair ? "PairIJ" : "Pair") + " Coeffs # " + style.name() + "\n\n", "\n"));
    }

    public static List<List<Integer>> pairs(int[] first, int[] second) {
        return first.length == 1 && second.length == 1
                ? List.of(List.of(Math.min(first[0], second[0]), Math.max(first[0], second[0])))
                : Arrays.stream(first)
                        .boxed()
                        .flatMap(i -> Arrays.stream(second).filter(j -> j >= i).mapToObj(j -> List.of(i, j)))
                        .toList();
    }

    List<List<Integer>> all() {
        int[] types = IntStream.range(0, Types.count(script, "atom")).toArray();
        return pairs(types, types);
    }

    Map<Part, Coefficients> between(List<Integer> types) {
        return byTypes.getOrDefault(types, Map.of());
    }

    /** Whether {@code pair_modify} has switched something on for a style. */
    boolean isOn(Part part, String keyword) {
        return Keywords.flag(modifier(part, keyword)).orElse(false);
    }

    private String modifier(Part part, String keyword) {
        return modifiers.getOrDefault(part, Map.of()).getOrDefault(keyword, "");
    }

    private List<Part> named(Args args, String name) {
        List<Part> named = parts.stream().filter(part -> part.isCalled(name)).toList();
        if (named.isEmpty()) {
            throw args.error("names the style " + Words.quoted(name) + ", which pair_style does not list.");
        }
        return named;
    }

    private boolean isHybrid() {
        return styleLine.word(1).startsWith("hybrid");
    }

    private static Line styleLine(Script script, Args args) {
        return script.declared.get("pair_style", "").orElseThrow(() -> args.error("needs a pair_style before it."));
    }

    private void take(Line line) {
        if (line.word(0).equals(AdaptFix.LEFT)) {
            apply(AdaptFix.Change.left(line));
            return;
        }
        Args args = new Args(line, 1);
        List<List<Integer>> pairs = pairs(Types.range(script, "atom", args), Types.range(script, "atom", args));
        if (isHybrid() && args.take("none")) {
            args.end();
            pairs.forEach(types -> byTypes.put(types, new LinkedHashMap<>()));
            return;
        }
        List<Part> named = named(args, isHybrid() ? args.word() : styleLine.word(1));
        if (pairs.isEmpty()) {
            throw args.error("has no pair of types. Put the lower ones first.");
        }
        Part part = named.get(named.size() > 1 ? (int) args.whole(args.word(), 1, named.size()) - 1 : 0);
        Coefficients given = PairCoefficients.read(part.style, args, styleLine);
        // A style that is given again sets the cutoffs anew.
        part.settings.forEach(
                line.context().serial() < styleLine.context().serial()
                        ? given.values()::put
                        : given.values()::putIfAbsent);
        for (List<Integer> types : pairs) {
            Map<Part, Coefficients> own = styleLine.word(1).startsWith("hybrid/overlay")
                    ? new LinkedHashMap<>(between(types))
                    : new LinkedHashMap<>();
            own.put(part, given.copy());
            byTypes.put(types, own);
        }
    }

    private void apply(AdaptFix.Change change) {
        between(change.types()).forEach((part, own) -> {
            if (part.isCalled(change.style())) {
                change.applyTo(script, own.values());
            }
        });
    }

    private void mix(List<Integer> types) {
        List<Integer> first = List.of(types.get(0), types.get(0));
        List<Integer> second = List.of(types.get(1), types.get(1));
        if (!byTypes.containsKey(first)
                || !byTypes.containsKey(second)
                || !between(first).keySet().equals(between(second).keySet())
                || between(first).keySet().stream().anyMatch(part -> !part.style.is(LammpsStyle.Trait.MIXES))) {
            List<Integer> missing = Stream.of(first, second, types)
                    .filter(each -> !byTypes.containsKey(each))
                    .findFirst()
                    .orElseThrow();
            throw new Args(styleLine, 1)
                    .error("has no coefficients for the types " + (missing.get(0) + 1) + " and " + (missing.get(1) + 1)
                            + ". Add a pair_coeff for them.");
        }
        Map<Part, Coefficients> own = new LinkedHashMap<>();
        between(first)
                .forEach((part, like) -> own.put(
                        part,
                        PairCoefficients.mixed(
                                part.style,
                                like,
                                requireNonNull(between(second).get(part)),
                                modifier(part, "mix").isEmpty() && part.style.is(LammpsStyle.Trait.ARITHMETIC)
                                        ? MixingRule.ARITHMETIC
                                        : MixingRule.named(modifier(part, "mix")))));
        byTypes.put(types, own);
    }
}
