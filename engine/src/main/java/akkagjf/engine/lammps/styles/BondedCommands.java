package akkagjf.engine.lammps.styles;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.keys.Numbers;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.lammps.commands.TuningCommands;
import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.fixes.AdaptFix;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.state.Atoms;
import akkagjf.engine.lammps.state.Region;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Slots;
import akkagjf.engine.lammps.state.StageBuilder;
import akkagjf.engine.lammps.state.Totals;
import akkagjf.engine.lammps.state.Types;
import akkagjf.engine.spi.model.SystemSummary;
import akkagjf.engine.spi.potential.LammpsStyle;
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
public final class BondedCommands {
    private static final int SMALL = 500;

    private final Script script;
    private final String kind;
    private final Line styleLine;
    private final List<LammpsStyle> styles = new ArrayList<>();
    private final Map<Integer, Map.Entry<LammpsStyle, Coefficients>> byType = new TreeMap<>();

    private BondedCommands(Script script, Line styleLine) {
        this.script = script;
        this.styleLine = styleLine;
        kind = styleLine.word(0).replace("_style", "");
        Args args = new Args(styleLine, 1);
        boolean hybrid = args.take("hybrid");
        while ((styles.isEmpty() || (hybrid && args.has())) && !args.take("none")) {
            styles.add(StyleNames.named(args, kind, args.word()));
            if (styles.getLast().name().equals("table")) {
                args.choice("linear spline");
                args.whole(2);
            } else if (styles.getLast().name().equals("zero")) {
                args.take("nocoeff");
            }
        }
        args.end();
    }

    public static void style(Script script, Args args) {
        String command = args.line.word(0);
        script.declared.forget(each -> each.equals(command) || each.equals(command.replace("style", "coeff")));
        script.declared.set(new BondedCommands(script, args.whole()).styleLine);
    }

    public static void coefficients(Script script, Args args) {
        String command = args.line.word(0).replace("coeff", "style");
        script.atoms(args.line);
        Line line = Types.numbered(script, command.replace("_style", ""), args.whole(), 1);
        new BondedCommands(
                        script,
                        script.declared
                                .get(command, "")
                                .orElseThrow(() -> args.error("needs a " + command + " before it.")))
                .take(line);
        script.declared.add(line.word(0), line.word(1), line);
    }

    /** That of a data file, or empty if the style has none. */
    public static String section(Script script, String kind) {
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
    public static void shape(StageBuilder builder, boolean withForces) {
        Totals totals = builder.script.memory.get(Slots.TOTALS);
        for (String kind : SystemSummary.TERMS.stream()
                .filter(each -> totals.terms(each) > 0)
                .toList()) {
            builder.put(builder.line, kind + ".style", "none");
            of(builder.script, kind)
                    .filter(terms -> withForces && !terms.styles.isEmpty())
                    .ifPresent(terms -> terms.shape(builder));
        }
        if (totals.terms("bond") > 0 && withForces) {
            if (!builder.has("bond.coefficients")
                    && SystemSummary.TERMS.stream().anyMatch(kind -> builder.has(kind + ".coefficients"))) {
                // Bonds without a force still say how far an angle reaches.
                builder.put(builder.line, "bond", Map.of("style", "harmonic", "k", 0, "r0", 0));
            }
            SpecialBonds special = SpecialBonds.of(builder.script);
            builder.put(
                    builder.script.declared.get("special_bonds", "").orElse(builder.line),
                    "special",
                    Map.of(
                            "pair",
                            special.pair().values(),
                            "coulomb",
                            (builder.has("coulomb.cutoff") || builder.has("dipoles")
                                            ? special.coulomb()
                                            : special.pair())
                                    .values()));
        }
    }

    /** The length or the angle at which a type is at rest with no energy. It is empty if its style has none such. */
    public static Optional<Double> restValue(Script script, String kind, int type) {
        return of(script, kind).map(terms -> terms.byType.get(type)).flatMap(own -> {
            String style = own.getKey().name();
            Line line = own.getValue().line();
            return style.equals("zero")
                    ? Optional.of(Numbers.parse(line.words().getLast()))
                            .filter(value -> value > 0 && line.words().size() > 2)
                    : Optional.of(kind.equals("bond") ? "r0" : "theta0")
                            .filter(_ -> style.matches(
                                    "harmonic|morse|class2|nonlinear|charmm|cosine/(squared|delta)|quartic"))
                            .map(own.getValue()::first);
        });
    }

    /** Remembers the longest bond of each type. */
    public static void survey(Script script, Atoms atoms) {
        double[] longest = new double[Types.count(script, "bond")];
        for (int slot = 0; slot < atoms.count(); slot++) {
            int[] links = atoms.particles.links[slot];
            for (int at = Connectivity.FIRST_BOND; at < Connectivity.firstAngle(links); at += Connectivity.BOND_SIZE) {
                double[] gap =
                        ArrayMath.zip(atoms.wrapped(slot), atoms.wrapped(atoms.slotOf(links[at + 1])), (a, b) -> a - b);
                longest[links[at]] = Math.max(
                        longest[links[at]],
                        new Vector3D(ArrayMath.make(
                                        3,
                                        axis -> atoms.box.isPeriodic(axis)
                                                ? Math.IEEEremainder(gap[axis], atoms.box.length(axis))
                                                : gap[axis]))
                                .getNorm());
            }
        }
        script.memory.set(Slots.LONGEST_BONDS, longest);
    }

    private static Optional<BondedCommands> of(Script script, String kind) {
        return script.declared.get(kind + "_style", "").map(line -> {
            BondedCommands terms = new BondedCommands(script, line);
            script.declared.all(kind + "_coeff").forEach(terms::take);
            return terms;
        });
    }

    private void take(Line line) {
        if (line.word(0).equals(AdaptFix.LEFT)) {
            apply(AdaptFix.Change.left(line));
            return;
        }
        Args args = new Args(line, 1);
        int[] types = Types.range(script, kind, args);
        String name = LammpsStyle.plain(styleLine.word(1).equals("hybrid") ? args.word() : styleLine.word(1));
        LammpsStyle style = name.equals("none")
                ? StyleNames.named(args, kind, "zero")
                : styles.stream()
                        .filter(each -> each.name().equals(name))
                        .findFirst()
                        .orElseThrow(() -> args.error(
                                "names the style " + Words.quoted(name) + ", which " + kind + "_style does not list."));
        Coefficients given = read(style, args);
        Arrays.stream(types).forEach(type -> byType.put(type, Map.entry(style, given.copy())));
    }

    private static Coefficients read(LammpsStyle style, Args args) {
        Coefficients own = new Coefficients(
                args.line,
                Coefficients.read(args, style.columns()),
                style.name().equals("table") ? List.of(args.word(), args.word()) : List.of());
        if (own.values().containsKey("zero") && own.first("zero") != 0) {
            throw args.unsupported(
                    "a term between the two outer atoms",
                    "Set that coefficient to zero, and use a bond or special_bonds for it.");
        } else if (style.name().equals("zero")) {
            // It takes any coefficients, so that a data file of another style can be read.
            args.rest();
        }
        args.end();
        return own;
    }

    private void apply(AdaptFix.Change change) {
        Optional.ofNullable(byType.get(change.types().getFirst()))
                .filter(own -> own.getKey().name().equals(change.style()))
                .ifPresent(own -> change.applyTo(script, own.getValue().values()));
    }

    private void shape(StageBuilder builder) {
        builder.adapted.stream().filter(change -> change.kind().equals(kind)).forEach(this::apply);
        builder.put(
                styleLine,
                kind + ".coefficients",
                IntStream.range(0, Types.count(script, kind))
                        .mapToObj(type -> {
                            Map.Entry<LammpsStyle, Coefficients> own = Optional.ofNullable(byType.get(type))
                                    .orElseThrow(() -> new Args(styleLine, 1)
                                            .error("has no coefficients for the type " + (type + 1) + ". Add a " + kind
                                                    + "_coeff for it."));
                            String engine = own.getKey().style();
                            own.getValue().values().keySet().removeAll(Set.of("zero", "unused"));
                            Map<String, Object> entry = own.getValue().entry(builder, own.getKey());
                            entry.put("type", type + 1);
                            entry.putAll(engine.equals("table") ? own.getValue().table(script, false) : Map.of());
                            if (kind.equals("bond") && !engine.matches("fene.*|table")) {
                                longest(builder, type, engine, own.getValue())
                                        .ifPresent(length -> entry.put("max-length", length));
                                if (engine.equals("formula")) {
                                    Coefficients given = own.getValue();
                                    entry.put(
                                            "range",
                                            given.values().containsKey("lamda")
                                                    ? given.first("r0") + given.first("lamda")
                                                    : Region.FAR);
                                }
                            }
                            return ConfigValueFactory.fromMap(
                                    entry, own.getValue().line().place());
                        })
                        .toList());
    }

    /** The length of a bond that the first halos allow for, where the engine's own choice would be too short, or where it has none. */
    private OptionalDouble longest(StageBuilder builder, int type, String engine, Coefficients own) {
        double asked = TuningCommands.ghostCutoff(script);
        // LAMMPS finds a bond's other atom as far as its neighbour lists reach. In a small system there is room for
        // more.
        double lists = script.memory.get(Slots.CUTOFF) + TuningCommands.skin(script);
        double needed = Math.max(Math.max(asked, lists), 1.3 * script.memory.get(Slots.LONGEST_BONDS)[type])
                * (builder.atoms.count() < SMALL ? 2 : 1);
        double rest = Arrays.stream(own.values().getOrDefault("r0", ArrayMath.of(needed)))
                .max()
                .orElseThrow();
        double stiffness = engine.equals("harmonic")
                ? own.first("k")
                : engine.equals("morse") ? own.first("d0") * own.first("alpha") * own.first("alpha") : Double.NaN;
        Box box = builder.atoms.box;
        // A box that shrinks must still have room for it.
        double room = IntStream.range(0, 3).anyMatch(box::isPeriodic)
                ? 0.499 * box.shortestSide()
                : Arrays.stream(ArrayMath.make(3, box::length)).max().orElseThrow();
        return needed <= 2 * rest + 8 * Math.sqrt(script.units().everydayEnergy() / (2 * stiffness))
                ? OptionalDouble.empty()
                : OptionalDouble.of(Math.min(room, Math.max(needed, (Double.isNaN(stiffness) ? 3 : 0) * rest)));
    }
}
