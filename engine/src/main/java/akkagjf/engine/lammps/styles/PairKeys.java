package akkagjf.engine.lammps.styles;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.input.runfile.RunSpec;
import akkagjf.engine.lammps.commands.NeighModify;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.state.Atoms;
import akkagjf.engine.lammps.state.RunSpan;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Slots;
import akkagjf.engine.lammps.state.StageBuilder;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.measure.observable.PairPart;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.SystemSummary;
import akkagjf.engine.spi.potential.LammpsStyle;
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
public final class PairKeys {
    private final StageBuilder builder;
    private final PairCommands pairs;
    /** For each of the potentials that are added up, its entries. */
    private final List<Map<List<Integer>, Map.Entry<Line, Map<String, Object>>>> layers = new ArrayList<>();

    /** The longest that is given, and the furthest that a force reaches. */
    private double cutoff;

    private double reach;

    private PairKeys(StageBuilder builder, PairCommands pairs) {
        this.builder = builder;
        this.pairs = pairs;
    }

    public static void shape(StageBuilder builder) {
        none(builder);
        PairCommands.of(builder.script, builder.adapted)
                .ifPresentOrElse(
                        pairs -> new PairKeys(builder, pairs).shape(),
                        () -> Kspace.checkBoth(builder.script, builder.line, false));
        for (Line line : builder.script.declared.all("exclusion")) {
            String name = StageBuilder.name(line) + "-"
                    + builder.script.declared.all("exclusion").indexOf(line);
            if (line.word(2).startsWith("molecule/")) {
                excludeMolecules(builder, line, name);
                continue;
            }
            List<BitSet> both = NeighModify.excluded(SystemView.between(builder.script, line.place()), line);
            if (both.stream().noneMatch(BitSet::isEmpty)) {
                if (builder.has("pair.tail")) {
                    builder.script.log.substitute(
                            line,
                            "The tail correction leaves the excluded pairs out, where LAMMPS counts them. So the energy and the pressure differ from LAMMPS's.");
                }
                boolean same = both.get(0).equals(both.get(1));
                builder.group(line, name + "-other", same ? new BitSet() : both.get(1), Map.of());
                builder.group(line, name, both.get(0), Map.of("exclude", List.of(same ? name : name + "-other")));
            }
        }
    }

    /** In LAMMPS the atoms with the molecule id 0 are one molecule. */
    private static void excludeMolecules(StageBuilder builder, Line line, String name) {
        Atoms atoms = builder.atoms;
        BitSet ids = builder.script.groups.ids(line.word(3), atoms, line.place());
        String which = line.word(2).substring("molecule/".length());
        if (atoms.lastMolecule() > 0) {
            builder.group(line, name, ids, Map.of("exclude-molecule", which));
        }
        if (which.equals("intra")) {
            builder.group(
                    line,
                    name + "-0",
                    builder.where(slot -> ids.get(atoms.id(slot)) && atoms.molecule(slot) == 0),
                    Map.of("exclude", List.of(name + "-0")));
        }
    }

    /** That of some particles of one type, with unit charges, which feel what a pair of the script's types does. */
    public static Model modelOf(Script script, Line line, List<Integer> types) {
        PairCommands pairs = PairCommands.of(script, List.of())
                .orElseThrow(() -> new Args(line, 1).error("needs a pair_style before it."));
        StageBuilder builder = new StageBuilder(script, RunSpan.still(RunSpan.Kind.RUN, script.step()), line);
        PairKeys keys = new PairKeys(builder, pairs);
        List<Map<String, Object>> entries = new ArrayList<>();
        builder.put(line, "coulomb.style", "ignore");
        pairs.between(types.stream().sorted().toList()).forEach((part, own) -> {
            keys.reach = Math.max(keys.reach, keys.reachOf(own));
            if (part.style().is(LammpsStyle.Trait.DIPOLES)) {
                throw new Args(line, 1).unsupported("dipoles", "Their forces depend on more than the distance.");
            }
            if (!part.style().style().equals("none")
                    && keys.reachOf(own) > 0
                    && Stream.of("sigma", "cutoff")
                            .noneMatch(key -> own.values().containsKey(key) && own.first(key) == 0)) {
                entries.add(keys.entry(part, own));
            }
            if (part.style().is(LammpsStyle.Trait.EWALD)) {
                throw new Args(line, 1)
                        .unsupported(
                                "coul/long",
                                "Its share of the force depends on the splitting. Write the pair style without it.");
            } else if (!part.style().charges().isEmpty()) {
                builder.put(line, "coulomb", keys.law(part.style(), own));
                builder.put(line, "coulomb.dielectric", dielectric(script));
            }
        });
        builder.put(line, "pair", entries.isEmpty() ? Map.of("style", "none") : entries.getFirst());
        builder.put(line, "pair.plus", entries.stream().skip(1).toList());
        Map.of(
                        "units",
                        script.units().label(),
                        "thermostat",
                        Map.of("temperature", 0, "friction", 0),
                        "run",
                        Map.of("dt", 1, "steps", 0))
                .forEach((key, value) -> builder.put(line, key, value));
        double side = keys.reach > 0 ? 4 * keys.reach : 1;
        SystemSummary system = new SystemSummary(
                        Box.of(side, side, side),
                        List.of("1"),
                        List.of(2L),
                        List.of(1.0),
                        true,
                        SystemSummary.Tally.NONE,
                        SystemSummary.Tally.NONE,
                        0)
                .with(new SystemSummary.Charges(2, 1, 1));
        return new RunSpec(builder.keys(), system, "")
                .timeline(_ -> {})
                .outline()
                .getFirst();
    }

    private static double dielectric(Script script) {
        return script.declared.setting("dielectric").map(Args::positive).orElse(1.0);
    }

    public static void none(StageBuilder builder) {
        builder.put(builder.line, "pair.style", "none");
        if (builder.atoms.particles.first(Column.CHARGE) >= 0
                && IntStream.range(0, builder.atoms.count()).anyMatch(slot -> builder.atoms.charge(slot) != 0)) {
            builder.put(builder.line, "coulomb.style", "ignore");
        }
    }

    private void shape() {
        pairs.all()
                .forEach(types -> pairs.between(types).forEach((part, own) -> {
                    reach = Math.max(reach, reachOf(own));
                    cutoff = Math.max(cutoff, givenCutoff(own));
                    if (!part.style().style().equals("none")) {
                        add(types, own.line(), entry(part, own));
                    }
                }));
        charges();
        dipoles();
        builder.script.memory.set(Slots.CUTOFF, cutoff);
        builder.script.memory.set(Slots.FORCE_CUTOFF, reach);
        builder.script.memory.set(
                Slots.SHORTEST_CUTOFF,
                pairs.all().stream()
                        .mapToDouble(types -> pairs.between(types).values().stream()
                                .mapToDouble(this::reachOf)
                                .max()
                                .orElse(0))
                        .min()
                        .orElse(0));
        Line style = builder.script.declared.get("pair_style", "").orElseThrow();
        List<ConfigValue> blocks =
                layers.stream().map(layer -> block(style, layer)).toList();
        if (!blocks.isEmpty()) {
            builder.put(style, "pair", blocks.getFirst());
        }
        if (blocks.size() > 1) {
            builder.put(style, "pair.plus", blocks.subList(1, blocks.size()));
        }
        builder.script.declared.all("compute").stream()
                .filter(compute -> compute.word(3).equals("pair"))
                .map(compute -> PairCommands.choose(builder.script, new Args(compute, 4)))
                .filter(chosen -> !chosen.isWhole())
                .forEach(chosen ->
                        builder.putForEngine(PairPart.KEY + "." + chosen.name(), blockOf(style, chosen.name())));
        if (pairs.parts.stream()
                .anyMatch(part -> pairs.isOn(part, "tail")
                        && part.style().is(LammpsStyle.Trait.SHIFTS)
                        && !part.style().name().matches("morse|yukawa|gauss.*|ufm|.*dipole.*"))) {
            builder.put(style, "pair.tail", true);
        }
    }

    /** The block of one of a hybrid's styles by itself. */
    private Object blockOf(Line style, String key) {
        Map<List<Integer>, Map.Entry<Line, Map<String, Object>>> layer = new LinkedHashMap<>();
        pairs.all()
                .forEach(types -> pairs.between(types).forEach((part, own) -> {
                    if (part.key().equals(key) && !part.style().style().equals("none")) {
                        layer.put(types, Map.entry(own.line(), entry(part, own)));
                    }
                }));
        return layer.isEmpty() ? Map.of("style", "none") : block(style, layer);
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
                ? own.tableEnd(builder.script)
                : givenCutoff(own) + (own.values().containsKey("delta") ? own.first("delta") : 0);
    }

    private Map<String, Object> entry(PairCommands.Part part, Coefficients given) {
        LammpsStyle style = part.style();
        Coefficients own = given.copy();
        own.values().keySet().removeIf(key -> !style.charges().isEmpty() && key.matches("coulomb|kappa|alpha"));
        if (own.values().values().stream().flatMapToDouble(Arrays::stream).anyMatch(Double::isNaN)) {
            throw new Args(own.line(), 1)
                    .error("has a coefficient whose sign keeps it from being mixed. Give each pair of types its own.");
        }
        Map<String, Object> entry = own.entry(builder, style);
        Optional.ofNullable(own.values().get("cutoff"))
                .ifPresent(values -> entry.put("cutoff", builder.key(own.line(), values)));
        entry.putAll(
                style.name().equals("table")
                        ? own.table(builder.script, true)
                        : own.words().contains("wca") ? Map.of("wca", true) : Map.of());
        boolean shifted = style.is(LammpsStyle.Trait.SHIFTS) && pairs.isOn(part, "shift");
        entry.putAll(
                style.is(LammpsStyle.Trait.SMOOTH)
                        ? Map.of("shift", "force")
                        : shifted ? Map.of("shift", "energy") : Map.of());
        if (shifted && own.values().containsKey("delta") && own.first("delta") != 0) {
            builder.script.log.substitute(
                    own.line(),
                    "lj/expand is shifted to end at zero, which it does not in LAMMPS. The forces agree, and the energy differs by a constant for each pair.");
        } else if (style.style().equals("lj")
                && style.is(LammpsStyle.Trait.SMOOTH)
                && SpecialBonds.of(builder.script).weighs()
                && builder.script.memory.get(Slots.TOTALS).terms("bond") > 0) {
            builder.script.log.substitute(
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
        Atoms atoms = builder.atoms;
        Kspace.checkBoth(
                builder.script,
                builder.script.declared.get("pair_style", "").orElseThrow(),
                pairs.parts.stream().anyMatch(part -> part.style().is(LammpsStyle.Trait.EWALD)));
        if (atoms.particles.first(Column.CHARGE) < 0) {
            return;
        }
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
        Line style = builder.script.declared.get("pair_style", "").orElseThrow();
        double dielectric = dielectric(builder.script);
        Set<List<Map<String, Object>>> distinct = Set.copyOf(laws.values());
        boolean oneLaw = distinct.size() == 1 && distinct.iterator().next().size() == 1;
        if (Kspace.isOn(builder.script)
                && !laws.isEmpty()
                && !(oneLaw
                        && "ewald".equals(distinct.iterator().next().getFirst().get("style")))) {
            throw new Args(style, 1)
                    .unsupported(
                            "a long-range sum, and charged types that lack coul/long or differ in its cutoff,",
                            "The sum acts between all charges. Give each pair of charged types coul/long once.");
        } else if (distinct.stream().allMatch(List::isEmpty)) {
            return;
        } else if (oneLaw) {
            builder.put(style, "coulomb", distinct.iterator().next().getFirst());
            builder.put(style, "coulomb.dielectric", dielectric);
            if (Kspace.isOn(builder.script)) {
                Kspace.shape(builder);
            }
            return;
        }
        SpecialBonds special = SpecialBonds.of(builder.script);
        if (charges.values().stream().anyMatch(each -> each.size() > 1)
                || !special.pair().equals(special.coulomb())
                || pairs.parts.stream()
                        .anyMatch(part -> part.style().is(LammpsStyle.Trait.DSF)
                                || part.style().is(LammpsStyle.Trait.SMOOTH_CHARGES))) {
            throw new Args(style, 1)
                    .unsupported(
                            "Coulomb forces that differ between pairs of types",
                            "Give all charged types the same style and cutoff. Or, without dsf, give each type one charge, and special_bonds the same weights for lj and coul.");
        }
        builder.script.log.substitute(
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
                                        .reduce(builder.script.units().coulomb / dielectric, (a, b) -> a * b),
                        "kappa", law.getOrDefault("kappa", 0),
                        "cutoff", requireNonNull(law.get("cutoff"))))));
    }

    /** The engine has one law for all dipoles. */
    private void dipoles() {
        Atoms atoms = builder.atoms;
        Set<Integer> polar = IntStream.range(0, atoms.count())
                .filter(slot -> atoms.particles.get(Column.DIPOLE, slot).length() > 0)
                .mapToObj(slot -> atoms.particles.type[slot])
                .collect(Collectors.toSet());
        Set<Integer> electric = IntStream.range(0, polar.isEmpty() ? 0 : atoms.count())
                .filter(slot -> atoms.charge(slot) != 0 || polar.contains(atoms.particles.type[slot]))
                .mapToObj(slot -> atoms.particles.type[slot])
                .collect(Collectors.toSet());
        Set<List<Map<String, Object>>> laws = pairs.all().stream()
                .filter(types -> electric.containsAll(types) && types.stream().anyMatch(polar::contains))
                .map(types -> pairs.between(types).entrySet().stream()
                        .filter(each -> each.getKey().style().is(LammpsStyle.Trait.DIPOLES))
                        .map(each -> law(each.getKey().style(), each.getValue()))
                        .toList())
                .collect(Collectors.toSet());
        Line style = builder.script.declared.get("pair_style", "").orElseThrow();
        if (laws.stream().allMatch(List::isEmpty)) {
            return;
        }
        if (laws.size() > 1 || laws.iterator().next().size() > 1) {
            throw new Args(style, 1)
                    .unsupported(
                            "forces of dipoles that differ between pairs of types",
                            "Give all types with dipoles or charges the same style and cutoff for them.");
        }
        Map<String, Object> law = laws.iterator().next().getFirst();
        law.remove("style");
        law.put("dielectric", dielectric(builder.script));
        builder.put(style, "dipoles", law);
    }

    private Map<String, Object> law(LammpsStyle style, Coefficients own) {
        Map<String, Object> law = new TreeMap<>(Map.of("style", style.charges()));
        law.putAll(style.is(LammpsStyle.Trait.SMOOTH_CHARGES) ? Map.of("shift", "force") : Map.of());
        own.values()
                .forEach((key, values) -> law.putAll(
                        key.matches("coulomb|kappa|alpha")
                                ? Map.of(key.replace("coulomb", "cutoff"), builder.key(own.line(), values))
                                : Map.of()));
        return law;
    }
}
