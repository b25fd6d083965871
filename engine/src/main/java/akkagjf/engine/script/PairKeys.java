package akkagjf.engine.script;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives a stage its pair forces, its charges' forces and its exclusions. */
final class PairKeys {
    private final Draft draft;
    private final Pairs pairs;
    /** For each of the potentials that are added up, its entries. */
    private final List<Map<List<Integer>, Map.Entry<Line, Map<String, Object>>>> layers = new ArrayList<>();

    /** The longest that is given, and the furthest that a force reaches. */
    private double cutoff;

    private double reach;

    private PairKeys(Draft draft, Pairs pairs) {
        this.draft = draft;
        this.pairs = pairs;
    }

    static void shape(Draft draft) {
        none(draft);
        Pairs.of(draft.script, draft.adapted).ifPresent(pairs -> new PairKeys(draft, pairs).shape());
        for (Line line : draft.script.declared.all("exclusion")) {
            List<BitSet> both = NeighModify.excluded(View.between(draft.script, line.place()), line);
            String name = Draft.name(line) + "-"
                    + draft.script.declared.all("exclusion").indexOf(line);
            if (both.stream().noneMatch(BitSet::isEmpty)) {
                if (draft.has("pair.tail")) {
                    draft.script.remarks.substitute(
                            line,
                            "The tail correction leaves the excluded pairs out, where LAMMPS counts them. So the energy and the pressure differ from LAMMPS's.");
                }
                boolean same = both.get(0).equals(both.get(1));
                draft.group(line, name + "-other", same ? new BitSet() : both.get(1), Map.of());
                draft.group(line, name, both.get(0), Map.of("exclude", List.of(same ? name : name + "-other")));
            }
        }
    }

    static void none(Draft draft) {
        draft.put(draft.line, "pair.style", "none");
        if (IntStream.range(0, draft.atoms.count()).anyMatch(slot -> draft.atoms.charge(slot) != 0)) {
            draft.put(draft.line, "coulomb.style", "ignore");
        }
    }

    private void shape() {
        pairs.all()
                .forEach(types -> pairs.between(types).forEach((part, own) -> {
                    reach = Math.max(reach, reachOf(own));
                    cutoff = Math.max(cutoff, givenCutoff(own));
                    if (!part.style().engine().equals("none")) {
                        add(types, own.line(), entry(part, own));
                    }
                }));
        charges();
        draft.script.remember("cutoff", cutoff);
        draft.script.remember("force cutoff", reach);
        draft.script.remember(
                "shortest cutoff",
                pairs.all().stream()
                        .mapToDouble(types -> pairs.between(types).values().stream()
                                .mapToDouble(this::reachOf)
                                .max()
                                .orElse(0))
                        .min()
                        .orElse(0));
        Line style = draft.script.declared.get("pair_style", "").orElseThrow();
        List<ConfigValue> blocks =
                layers.stream().map(layer -> block(style, layer)).toList();
        if (!blocks.isEmpty()) {
            draft.put(style, "pair", blocks.getFirst());
        }
        if (blocks.size() > 1) {
            draft.put(style, "pair.plus", blocks.subList(1, blocks.size()));
        }
        if (pairs.parts.stream()
                .anyMatch(part -> pairs.isOn(part, "tail")
                        && part.style().is("shifts")
                        && !part.style().name().matches("morse|yukawa|gauss.*|ufm"))) {
            draft.put(style, "pair.tail", true);
        }
    }

    /** A table that has been given none has 0. */
    private static double givenCutoff(Coefficients own) {
        return Stream.of("cutoff", "coulomb")
                .filter(own.values()::containsKey)
                .mapToDouble(own::first)
                .max()
                .orElse(0);
    }

    private double reachOf(Coefficients own) {
        return own.words().size() == 2 && !own.values().containsKey("cutoff")
                ? own.tableEnd(draft.script)
                : givenCutoff(own) + (own.values().containsKey("delta") ? own.first("delta") : 0);
    }

    private Map<String, Object> entry(Pairs.Part part, Coefficients given) {
        PairStyle style = part.style();
        Coefficients own = given.copy();
        own.values().keySet().removeIf(key -> !style.charges().isEmpty() && key.matches("coulomb|kappa|alpha"));
        if (own.values().values().stream().flatMapToDouble(Arrays::stream).anyMatch(Double::isNaN)) {
            throw new Args(own.line(), 1)
                    .error("has a coefficient whose sign keeps it from being mixed. Give each pair of types its own.");
        }
        Map<String, Object> entry =
                own.entry(draft, style.engine(), style.engine().contains(" "));
        Optional.ofNullable(own.values().get("cutoff"))
                .ifPresent(values -> entry.put("cutoff", draft.key(own.line(), values)));
        entry.putAll(
                style.name().equals("table")
                        ? own.table(draft.script, true)
                        : own.words().contains("wca") ? Map.of("wca", true) : Map.of());
        boolean shifted = style.is("shifts") && pairs.isOn(part, "shift");
        entry.putAll(style.is("smooth") ? Map.of("shift", "force") : shifted ? Map.of("shift", "energy") : Map.of());
        if (shifted && own.values().containsKey("delta") && own.first("delta") != 0) {
            draft.script.remarks.substitute(
                    own.line(),
                    "lj/expand is shifted to end at zero, which it does not in LAMMPS. The forces agree, and the energy differs by a constant for each pair.");
        } else if (style.engine().equals("lj")
                && style.is("smooth")
                && Special.of(draft.script).weighs()
                && draft.script.numbers("totals")[2] > 0) {
            draft.script.remarks.substitute(
                    own.line(),
                    "The weights of special_bonds scale the energy of " + style.name()
                            + " too. In LAMMPS they scale just its force.");
        }
        return entry;
    }

    private void add(List<Integer> types, Line line, Map<String, Object> entry) {
        if (layers.stream().allMatch(layer -> layer.containsKey(types))) {
            layers.add(new LinkedHashMap<>());
        }
        layers.stream()
                .filter(layer -> !layer.containsKey(types))
                .findFirst()
                .orElseThrow()
                .put(types, Map.entry(line, entry));
    }

    private ConfigValue block(Line style, Map<List<Integer>, Map.Entry<Line, Map<String, Object>>> layer) {
        Map.Entry<Line, Map<String, Object>> first = layer.values().iterator().next();
        boolean off = Stream.of("sigma", "cutoff")
                .anyMatch(key -> Objects.equals(first.getValue().get(key), 0.0));
        if (!off
                && layer.size() == pairs.all().size()
                && layer.values().stream().allMatch(each -> each.getValue().equals(first.getValue()))) {
            return ConfigValueFactory.fromMap(first.getValue(), first.getKey().place());
        }
        return ConfigValueFactory.fromMap(
                Map.of(
                        "style",
                        "none",
                        "coefficients",
                        layer.entrySet().stream()
                                .map(each -> ConfigValueFactory.fromMap(
                                                each.getValue().getValue(),
                                                each.getValue().getKey().place())
                                        .withValue(
                                                "types",
                                                ConfigValueFactory.fromIterable(each.getKey().stream()
                                                        .map(type -> type + 1)
                                                        .toList())))
                                .toList()),
                style.place());
    }

    /** The engine has one law for all charges. Where the types differ in theirs, each pair gets a potential of its own. */
    private void charges() {
        Atoms atoms = draft.atoms;
        Map<Integer, Set<Double>> charges = IntStream.range(0, atoms.count())
                .boxed()
                .collect(Collectors.groupingBy(
                        slot -> atoms.particles.type[slot], Collectors.mapping(atoms::charge, Collectors.toSet())));
        charges.values().removeIf(Set.of(0.0)::equals);
        Map<List<Integer>, List<Map<String, Object>>> laws = new LinkedHashMap<>();
        pairs.all().stream()
                .filter(charges.keySet()::containsAll)
                .forEach(types -> laws.put(
                        types,
                        pairs.between(types).entrySet().stream()
                                .filter(each -> !each.getKey().style().charges().isEmpty())
                                .map(each -> law(each.getKey().style(), each.getValue()))
                                .toList()));
        Line style = draft.script.declared.get("pair_style", "").orElseThrow();
        double dielectric =
                draft.script.declared.setting("dielectric").map(Args::positive).orElse(1.0);
        Set<List<Map<String, Object>>> distinct = Set.copyOf(laws.values());
        if (distinct.stream().allMatch(List::isEmpty)) {
            return;
        } else if (distinct.size() == 1 && distinct.iterator().next().size() == 1) {
            draft.put(style, "coulomb", distinct.iterator().next().getFirst());
            draft.put(style, "coulomb.dielectric", dielectric);
            return;
        }
        Special special = Special.of(draft.script);
        if (charges.values().stream().anyMatch(each -> each.size() > 1)
                || !special.pair().equals(special.coulomb())
                || pairs.parts.stream().anyMatch(part -> part.style().is("dsf"))) {
            throw new Args(style, 1)
                    .unsupported(
                            "Coulomb forces that differ between pairs of types",
                            "Give all charged types the same style and cutoff. Or, without dsf, give each type one charge, and special_bonds the same weights for lj and coul.");
        }
        draft.script.remarks.substitute(
                style,
                "The Coulomb forces differ between pairs of types, so their energy is reported under evdwl in place of ecoul.");
        laws.forEach((types, own) -> own.forEach(law -> add(
                types,
                style,
                Map.of(
                        "style", "yukawa",
                        "a",
                                types.stream()
                                        .mapToDouble(type -> requireNonNull(charges.get(type))
                                                .iterator()
                                                .next())
                                        .reduce(draft.script.units().coulomb / dielectric, (a, b) -> a * b),
                        "kappa", law.getOrDefault("kappa", 0),
                        "cutoff", requireNonNull(law.get("cutoff"))))));
    }

    private Map<String, Object> law(PairStyle style, Coefficients own) {
        Map<String, Object> law = new TreeMap<>(Map.of("style", style.charges()));
        own.values()
                .forEach((key, values) -> law.putAll(
                        key.matches("coulomb|kappa|alpha")
                                ? Map.of(key.replace("coulomb", "cutoff"), draft.key(own.line(), values))
                                : Map.of()));
        return law;
    }
}
