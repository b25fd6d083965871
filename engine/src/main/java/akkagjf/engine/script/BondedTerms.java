package akkagjf.engine.script;

import akkagjf.engine.failure.Words;
import akkagjf.engine.model.Inventory;
import akkagjf.engine.particles.Connectivity;
import akkagjf.engine.space.Box;
import com.typesafe.config.ConfigValueFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** The commands for the styles and the coefficients of bonds, angles, dihedrals and impropers, and their keys. */
final class BondedTerms {
    private static final int SMALL = 500;

    private final Script script;
    private final String kind;
    private final Line styleLine;
    private final List<BondedStyle> styles = new ArrayList<>();
    private final Map<Integer, Map.Entry<BondedStyle, Coefficients>> byType = new TreeMap<>();

    private BondedTerms(Script script, Line styleLine) {
        this.script = script;
        this.styleLine = styleLine;
        kind = styleLine.word(0).replace("_style", "");
        Args args = new Args(styleLine, 1);
        boolean hybrid = args.take("hybrid");
        while ((styles.isEmpty() || (hybrid && args.has())) && !args.take("none")) {
            styles.add(BondedStyle.named(args, kind, args.word()));
            if (styles.getLast().name().equals("table")) {
                args.choice("linear spline");
                args.whole(2);
            } else if (styles.getLast().name().equals("zero")) {
                args.take("nocoeff");
            }
        }
        args.end();
    }

    static void style(Script script, Args args) {
        String command = args.line.word(0);
        script.declared.forget(each -> each.equals(command) || each.equals(command.replace("style", "coeff")));
        script.declared.set(new BondedTerms(script, args.whole()).styleLine);
    }

    static void coefficients(Script script, Args args) {
        String command = args.line.word(0).replace("coeff", "style");
        script.atoms(args.line);
        Line line = Types.numbered(script, command.replace("_style", ""), args.whole(), 1);
        new BondedTerms(
                        script,
                        script.declared
                                .get(command, "")
                                .orElseThrow(() -> args.error("needs a " + command + " before it.")))
                .take(line);
        script.declared.add(line.word(0), line.word(1), line);
    }

    /** That of a data file, or empty if the style has none. */
    static String section(Script script, String kind) {
        return of(script, kind)
                .filter(terms -> !terms.styleLine.word(1).matches("hybrid|table|zero")
                        && !terms.byType.isEmpty()
                        && terms.byType.size() == Types.count(script, kind))
                .map(terms -> terms.byType.entrySet().stream()
                        .map(each -> (each.getKey() + 1) + " "
                                + each.getValue()
                                        .getValue()
                                        .row(each.getValue().getKey().columns()))
                        .collect(Collectors.joining(
                                "\n",
                                "\n" + StringUtils.capitalize(kind) + " Coeffs # " + terms.styleLine.word(1) + "\n\n",
                                "\n")))
                .orElse("");
    }

    /** Without forces, the terms are just carried along. */
    static void shape(Draft draft, boolean withForces) {
        double[] totals = draft.script.numbers("totals");
        for (String kind : Inventory.TERMS.stream()
                .filter(each -> totals[2 + Inventory.TERMS.indexOf(each)] > 0)
                .toList()) {
            draft.put(draft.line, kind + ".style", "none");
            of(draft.script, kind)
                    .filter(terms -> withForces && !terms.styles.isEmpty())
                    .ifPresent(terms -> terms.shape(draft));
        }
        if (totals[2] > 0 && withForces) {
            if (!draft.has("bond.coefficients")
                    && Inventory.TERMS.stream().anyMatch(kind -> draft.has(kind + ".coefficients"))) {
                // Bonds without a force still say how far an angle reaches.
                draft.put(draft.line, "bond", Map.of("style", "harmonic", "k", 0, "r0", 0));
            }
            Special special = Special.of(draft.script);
            draft.put(
                    draft.script.declared.get("special_bonds", "").orElse(draft.line),
                    "special",
                    Map.of(
                            "pair",
                            special.pair().values(),
                            "coulomb",
                            (draft.has("coulomb.cutoff") ? special.coulomb() : special.pair()).values()));
        }
    }

    /** Remembers the longest bond of each type. */
    static void survey(Script script, Atoms atoms) {
        double[] longest = new double[Types.count(script, "bond")];
        for (int slot = 0; slot < atoms.count(); slot++) {
            int[] links = atoms.particles.links[slot];
            for (int at = Connectivity.FIRST_BOND; at < Connectivity.firstAngle(links); at += Connectivity.BOND_SIZE) {
                double[] gap =
                        Lanes.zip(atoms.wrapped(slot), atoms.wrapped(atoms.slotOf(links[at + 1])), (a, b) -> a - b);
                longest[links[at]] = Math.max(
                        longest[links[at]],
                        new Vector3D(Lanes.make(
                                        3,
                                        axis -> atoms.box.isPeriodic(axis)
                                                ? Math.IEEEremainder(gap[axis], atoms.box.length(axis))
                                                : gap[axis]))
                                .getNorm());
            }
        }
        script.remember("longest bonds", longest);
    }

    private static Optional<BondedTerms> of(Script script, String kind) {
        return script.declared.get(kind + "_style", "").map(line -> {
            BondedTerms terms = new BondedTerms(script, line);
            script.declared.all(kind + "_coeff").forEach(terms::take);
            return terms;
        });
    }

    private void take(Line line) {
        if (line.word(0).equals(Adapt.LEFT)) {
            apply(Adapt.Change.left(line));
            return;
        }
        Args args = new Args(line, 1);
        int[] types = Types.range(script, kind, args);
        String name = Coefficients.plain(styleLine.word(1).equals("hybrid") ? args.word() : styleLine.word(1));
        BondedStyle style = name.equals("none")
                ? BondedStyle.named(args, kind, "zero")
                : styles.stream()
                        .filter(each -> each.name().equals(name))
                        .findFirst()
                        .orElseThrow(() -> args.error(
                                "names the style " + Words.quoted(name) + ", which " + kind + "_style does not list."));
        Coefficients given = style.read(args);
        Arrays.stream(types).forEach(type -> byType.put(type, Map.entry(style, given.copy())));
    }

    private void apply(Adapt.Change change) {
        Optional.ofNullable(byType.get(change.types().getFirst()))
                .filter(own -> own.getKey().name().equals(change.style()))
                .ifPresent(own -> change.applyTo(script, own.getValue().values()));
    }

    private void shape(Draft draft) {
        draft.adapted.stream().filter(change -> change.kind().equals(kind)).forEach(this::apply);
        draft.put(
                styleLine,
                kind + ".coefficients",
                IntStream.range(0, Types.count(script, kind))
                        .mapToObj(type -> {
                            Map.Entry<BondedStyle, Coefficients> own = Optional.ofNullable(byType.get(type))
                                    .orElseThrow(() -> new Args(styleLine, 1)
                                            .error("has no coefficients for the type " + (type + 1) + ". Add a " + kind
                                                    + "_coeff for it."));
                            String engine = own.getKey().engine();
                            own.getValue().values().keySet().removeAll(Set.of("zero", "unused"));
                            Map<String, Object> entry = own.getValue().entry(draft, engine, engine.contains(" "));
                            entry.put("type", type + 1);
                            entry.putAll(engine.equals("table") ? own.getValue().table(script, false) : Map.of());
                            if (kind.equals("bond") && !engine.matches("fene.*|table")) {
                                longest(draft, type, engine, own.getValue())
                                        .ifPresent(length -> entry.put("max-length", length));
                                if (engine.contains(" ")) {
                                    Coefficients given = own.getValue();
                                    entry.put(
                                            "range",
                                            given.values().containsKey("lamda")
                                                    ? given.first("r0") + given.first("lamda")
                                                    : Zone.FAR);
                                }
                            }
                            return ConfigValueFactory.fromMap(
                                    entry, own.getValue().line().place());
                        })
                        .toList());
    }

    /** The length of a bond that the first halos allow for, where the engine's own choice would be too short, or where it has none. */
    private OptionalDouble longest(Draft draft, int type, String engine, Coefficients own) {
        double asked = Tuning.ghostCutoff(script);
        // LAMMPS finds a bond's other atom as far as its neighbour lists reach. In a small system there is room for
        // more.
        double lists = script.number("cutoff") + Tuning.skin(script);
        double needed = Math.max(Math.max(asked, lists), 1.3 * script.numbers("longest bonds")[type])
                * (draft.atoms.count() < SMALL ? 2 : 1);
        double rest = Arrays.stream(own.values().getOrDefault("r0", Lanes.of(needed)))
                .max()
                .orElseThrow();
        double stiffness = engine.equals("harmonic")
                ? own.first("k")
                : engine.equals("morse") ? own.first("d0") * own.first("alpha") * own.first("alpha") : Double.NaN;
        Box box = draft.atoms.box;
        // A box that shrinks must still have room for it.
        double room = IntStream.range(0, 3).anyMatch(box::isPeriodic)
                ? 0.499 * box.shortestSide()
                : Arrays.stream(Lanes.make(3, box::length)).max().orElseThrow();
        return needed <= 2 * rest + 8 * Math.sqrt(script.units().everydayEnergy() / (2 * stiffness))
                ? OptionalDouble.empty()
                : OptionalDouble.of(Math.min(room, Math.max(needed, (Double.isNaN(stiffness) ? 3 : 0) * rest)));
    }
}
