package akkagjf.engine.lammps.fixes;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.lammps.commands.ModifyCommands;
import akkagjf.engine.lammps.commands.TuningCommands;
import akkagjf.engine.lammps.computes.Values;
import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.expr.ThermoKeywords;
import akkagjf.engine.lammps.output.Reporter;
import akkagjf.engine.lammps.output.Restarts;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.LammpsNames;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.parse.Vocabulary;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Slot;
import akkagjf.engine.lammps.state.StageBuilder;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.spi.potential.LammpsStyle;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code fix}. To add a style, write what it adds to a stage or what it reports, and list it here. */
public final class Fixes {
    /** Whether a fix adds to one of the engine's energies, by the name of that. */
    static final Slot<Boolean> ADDS_TO = Slot.flag("adds to");

    /** The styles that act on the atoms. They are read for each run, in their order. */
    public static final Map<String, BiConsumer<StageBuilder, Args>> ACTING = Map.ofEntries(
            Map.entry("nve", IntegratorFixes::plain),
            Map.entry("nve/limit", IntegratorFixes::limited),
            Map.entry("nve/sphere", SphereFixes::plain),
            Map.entry("brownian", SphereFixes::brownian),
            Map.entry("brownian/sphere", SphereFixes::brownian),
            Map.entry("propel/self", SphereFixes::propel),
            Map.entry("rigid", BodyFixes::rigid),
            Map.entry("rigid/small", BodyFixes::rigid),
            Map.entry("rigid/nve", BodyFixes::rigid),
            Map.entry("rigid/nve/small", BodyFixes::rigid),
            Map.entry("rigid/nvt", BodyFixes::rigid),
            Map.entry("rigid/nvt/small", BodyFixes::rigid),
            Map.entry("shake", BodyFixes::shake),
            Map.entry("rattle", BodyFixes::shake),
            Map.entry("nve/noforce", IntegratorFixes::coasting),
            Map.entry("move", IntegratorFixes::move),
            Map.entry("setforce", IntegratorFixes::setForce),
            Map.entry("lineforce", IntegratorFixes::project),
            Map.entry("planeforce", IntegratorFixes::project),
            Map.entry("aveforce", IntegratorFixes::averageForce),
            Map.entry("langevin", ThermostatFixes::langevin),
            Map.entry("gjf", (builder, args) -> {
                builder.mobility.integrate(args);
                ThermostatFixes.langevin(builder, args);
            }),
            Map.entry("viscous", ThermostatFixes::viscous),
            Map.entry("temp/rescale", ThermostatFixes::other),
            Map.entry("temp/berendsen", ThermostatFixes::other),
            Map.entry("temp/csvr", ThermostatFixes::other),
            Map.entry("temp/csld", ThermostatFixes::other),
            Map.entry("nvt", BoxFixes::ensemble),
            Map.entry("npt", BoxFixes::ensemble),
            Map.entry("nph", BoxFixes::ensemble),
            Map.entry("press/berendsen", BoxFixes::ensemble),
            Map.entry("deform", BoxFixes::deform),
            Map.entry("momentum", CentreFrame::momentum),
            Map.entry("recenter", CentreFrame::recenter),
            Map.entry("wall/reflect", WallFixes::flat),
            Map.entry("wall/lj93", WallFixes::flat),
            Map.entry("wall/lj126", WallFixes::flat),
            Map.entry("wall/harmonic", WallFixes::flat),
            Map.entry("wall/region", WallFixes::region),
            Map.entry("indent", WallFixes::indent),
            Map.entry("addforce", ForceFixes::addForce),
            Map.entry("gravity", ForceFixes::gravity),
            Map.entry("efield", ForceFixes::electricField),
            Map.entry("spring", ForceFixes::spring),
            Map.entry("spring/rg", ForceFixes::gyrationSpring),
            Map.entry("spring/self", ForceFixes::tether),
            Map.entry("adapt", AdaptFix::shape),
            Map.entry("enforce2d", (_, args) -> args.end()),
            Map.entry("balance", (builder, args) -> {
                args.whole(0);
                TuningCommands.balance(builder.script, args);
            }));

    public static final Map<String, BiFunction<Script, Line, Reporter>> REPORTING = Map.of(
            "print", PrintFixes::print,
            "vector", PrintFixes::vector,
            "ave/time", (script, line) -> new AveTimeFix(script, line).reporter(),
            "ave/chunk", (script, line) -> new AveChunkFix(script, line).reporter(),
            "ave/atom", AveAtomFix::reporter);

    private static final Map<String, BiFunction<SystemView, Line, Values>> VALUES = Map.ofEntries(
            Map.entry("vector", PrintFixes::ofVector),
            Map.entry("ave/time", AveTimeFix::values),
            Map.entry("ave/chunk", (view, fix) -> Values.ofColumns(AverageWindow.published(view, fix))),
            Map.entry("ave/atom", AveAtomFix::values),
            Map.entry("setforce", IntegratorFixes::forceBefore),
            Map.entry("rigid", RigidFix::values),
            Map.entry("rigid/small", RigidFix::values),
            Map.entry("rigid/nve", RigidFix::values),
            Map.entry("rigid/nve/small", RigidFix::values),
            Map.entry("aveforce", IntegratorFixes::forceBefore),
            Map.entry("wall/lj93", WallFixes::ofFlat),
            Map.entry("wall/lj126", WallFixes::ofFlat),
            Map.entry("wall/harmonic", WallFixes::ofFlat),
            Map.entry("wall/region", Fixes::soleEnergy),
            Map.entry("indent", Fixes::soleEnergy),
            Map.entry("spring", ForceFixes::ofSpring),
            Map.entry("spring/rg", (_, fix) -> Values.ofScalar(new Args(fix, 5).number(), false)),
            Map.entry("spring/self", Fixes::soleEnergy));

    /** The styles that just make output, which cannot be given here. */
    private static final Pattern OMITTED = Pattern.compile(
            "ave/.*|store/.*|pair(/tracker)?|saed/vtk|phonon|numdiff.*|widom|reaxff?/(c/)?(bonds|species)");

    /** For a pattern of styles, the nearest thing that works. */
    private static final Map<String, String> NEAREST = Map.of(
            "rigid.*|poems", "Use rigid/small with its keyword langevin. For a barostat, add press/berendsen.",
            "bond/.*", "Bonds stay as they are within a run. Use create_bonds between shorter runs.",
            "deposit|evaporate|pour|gcmc|append/atoms|atom/swap",
                    "The atoms stay the same within a run. Use create_atoms, delete_atoms or set between shorter runs.",
            "brownian.*", "There are no ellipsoids. Use brownian or brownian/sphere.",
            "(n[pv][eht]|langevin)/.*",
                    "There are no ellipsoids, and the box has no shear. Use nve or nve/sphere with langevin.",
            "box/relax", "Minimise in a fixed box, or run with nph at a low temperature.",
            "wall/.*", "Use wall/lj93, wall/lj126, wall/harmonic, wall/reflect or wall/region.",
            "halt|dt/reset", "Make short runs in a loop, and decide between them with if.");

    private Fixes() {}

    public static void define(Script script, Args args) {
        String id = args.word();
        String group = args.word();
        String style = LammpsStyle.plain(args.word());
        check(args.line.place(), style);
        script.atoms(args.line);
        Line line = args.line.with(Stream.concat(
                        Stream.of("fix", id, script.groups.known(group, args.line.place()), style),
                        args.rest().stream())
                .toList());
        if (OMITTED.matcher(style).matches() && !REPORTING.containsKey(style) && !PluginStyles.has("fix", style)) {
            script.log.omit(line.place(), "The output of fix " + style + " cannot be given, and is left out.");
        }
        reporter(script, line);
        script.forget("fix", id);
        script.declared.put("fix", id, line);
        if (RigidFix.isOne(line)) {
            RigidFix.note(script, line);
        } else if (style.equals("spring/self") && script.memory.get(Restarts.lost("fix", id))) {
            throw args.unsupported(
                    "the anchors of a restart file",
                    "They are not kept there. Go on with gjf resume, or give the fix another ID to anchor the atoms where they are.");
        } else if (style.equals("spring/self")) {
            script.memory.set(ForceFixes.TIED_AT.of(line), ForceFixes.whereabouts(script, line));
        }
    }

    /** Adds what a fix does to the atoms to a stage. */
    public static void shape(StageBuilder builder, Line fix) {
        if (PluginStyles.has("fix", fix.word(3))) {
            PluginStyles.shapeFix(builder, fix);
        } else if (ACTING.containsKey(fix.word(3))) {
            Args args = new Args(fix, 4);
            ACTING.get(fix.word(3)).accept(builder, args);
            args.end();
        }
    }

    /** Refuses a style that would act on the atoms and is not known. */
    public static void check(String place, String style) {
        Vocabulary.note("fix", ACTING.keySet(), style);
        Vocabulary.note("fix", REPORTING.keySet(), style);
        if (!ACTING.containsKey(style)
                && !REPORTING.containsKey(style)
                && !PluginStyles.has("fix", style)
                && !(OMITTED.matcher(style).matches() && LammpsNames.has("fix", style))) {
            throw LammpsNames.refusal(
                    place,
                    "fix",
                    style,
                    "fix",
                    NEAREST.entrySet().stream()
                            .filter(each -> style.matches(each.getKey()))
                            .map(Map.Entry::getValue)
                            .findFirst()
                            .orElse("The manual's page on LAMMPS lists the fixes that are."));
        }
    }

    public static Optional<Reporter> reporter(Script script, Line line) {
        return Optional.ofNullable(REPORTING.get(line.word(3))).map(style -> style.apply(script, line));
    }

    public static Values values(SystemView view, String id) {
        Line line = view.script
                .declared
                .get("fix", id)
                .orElseThrow(
                        () -> view.error("there is no fix " + Words.quoted(id) + ". Define it before it is used."));
        return PluginStyles.has("fix", line.word(3))
                ? soleEnergy(view, line)
                : VALUES.getOrDefault(line.word(3), (_, _) -> Values.UNKNOWN).apply(view, line);
    }

    /** Whether a fix that adds forces comes after a given one. */
    static boolean pushAfter(Script script, Line fix) {
        return script.declared.all("fix").stream()
                .dropWhile(other -> !other.word(1).equals(fix.word(1)))
                .anyMatch(other -> other.word(3).matches("(wall|spring).*|indent|.*force|gravity|efield"));
    }

    /** What {@code fix_modify energy yes} adds to the potential energy. */
    public static double energy(SystemView view) {
        List<Line> counted = view.script.declared.all("fix").stream()
                .filter(fix -> ModifyCommands.isOn(view.script, "fix", fix.word(1), "energy", false))
                .toList();
        Map<Boolean, List<Line>> summed = counted.stream()
                .collect(Collectors.partitioningBy(
                        fix -> !terms(view, fix).isEmpty() && counted.containsAll(alike(view, fix))));
        return summed.getOrDefault(true, List.of()).stream()
                        .flatMap(fix -> terms(view, fix).stream())
                        .distinct()
                        .mapToDouble(term -> ThermoKeywords.term(view, term))
                        .sum()
                + summed.getOrDefault(false, List.of()).stream()
                        .mapToDouble(fix -> {
                            double energy = values(view, fix.word(1)).scalar().orElse(Double.NaN);
                            if (Double.isNaN(energy)) {
                                view.script.log.omit(
                                        fix.place(),
                                        "The potential energy leaves out that of fix " + fix.word(3)
                                                + ", despite fix_modify energy yes.");
                            }
                            return Double.isNaN(energy) ? 0 : energy;
                        })
                        .sum();
    }

    /** The engine has the energies of all walls together, and those of all springs. */
    private static Values soleEnergy(SystemView view, Line fix) {
        return alike(view, fix).size() == 1
                ? Values.of(
                        terms(view, fix).stream()
                                .mapToDouble(term -> ThermoKeywords.term(view, term))
                                .sum(),
                        ArrayMath.make(3, _ -> Double.NaN),
                        true,
                        true)
                : Values.UNKNOWN;
    }

    private static List<Line> alike(SystemView view, Line fix) {
        return view.script.declared.all("fix").stream()
                .filter(other -> !Collections.disjoint(terms(view, other), terms(view, fix)))
                .toList();
    }

    /** Those of the engine's energies that a fix adds to. */
    private static List<String> terms(SystemView view, Line fix) {
        return Stream.of("wall", "external")
                .filter(term -> view.script.memory.get(ADDS_TO.of(fix).at(term))
                        || (term.equals("external") && fix.word(3).startsWith("spring")))
                .toList();
    }
}
