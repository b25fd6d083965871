package akkagjf.engine.lammps.fixes;

import akkagjf.engine.core.space.Box;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.state.Atoms;
import akkagjf.engine.lammps.state.Groups;
import akkagjf.engine.lammps.state.RunSpan;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Slots;
import akkagjf.engine.lammps.state.StageBuilder;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.spec.stage.Criteria;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives a stage the rigid bodies and the constraints of its fixes, and counts the degrees of freedom that they take. */
public final class BodyFixes {
    private final StageBuilder builder;
    private final List<RigidFix> rigid = new ArrayList<>();
    private final List<ShakeFix> shaken = new ArrayList<>();

    public BodyFixes(StageBuilder builder) {
        this.builder = builder;
    }

    public static boolean hasAny(Script script) {
        return script.declared.all("fix").stream().anyMatch(BodyFixes::isOne);
    }

    public static boolean isOne(Script script, String id) {
        return script.declared.get("fix", id).filter(BodyFixes::isOne).isPresent();
    }

    private static boolean isOne(Line fix) {
        return RigidFix.isOne(fix) || ShakeFix.isOne(fix);
    }

    /** Those of a group. As in LAMMPS, rigid bodies count from their first run on. */
    public static double lostFreedom(SystemView view, String group) {
        Script script = view.script;
        if (view.inRun
                || !hasAny(script)
                || (view.hasKineticSums()
                        && script.memory.find(Slots.LOST_FREEDOM.at(group)).isPresent())) {
            return script.memory.get(Slots.LOST_FREEDOM.at(group));
        }
        List<Line> fixes = script.declared.all("fix");
        SystemView own = SystemView.between(script, view.place);
        return lostFreedom(
                own,
                group,
                fixes.stream()
                        .filter(fix -> RigidFix.isOne(fix) && script.memory.get(Slots.HAS_RUN.of(fix)))
                        .map(fix -> RigidFix.read(own, fix))
                        .toList(),
                fixes.stream()
                        .filter(ShakeFix::isOne)
                        .map(fix -> ShakeFix.read(own, fix))
                        .toList());
    }

    private static double lostFreedom(SystemView view, String group, List<RigidFix> rigid, List<ShakeFix> shaken) {
        int[] slots = view.members(group);
        return rigid.stream().mapToDouble(fix -> fix.lostFreedom(view, slots)).sum()
                + shaken.stream()
                        .mapToDouble(fix -> fix.lostFreedom(view.atoms(), slots))
                        .sum();
    }

    static void rigid(StageBuilder builder, Args args) {
        RigidFix fix = RigidFix.read(SystemView.between(builder.script, args.line.place()), args.whole());
        BitSet ids = fix.ids(builder.atoms);
        builder.mobility.integrate(args, ids);
        builder.bodies.rigid.add(fix);
        if (fix.hasChanged(builder.script, builder.atoms) || !fix.args().flag("reinit", true)) {
            builder.script.log.substitute(
                    args.line,
                    "Each run finds the bodies anew, from the atoms, groups and molecule ids as they are then. LAMMPS keeps the members that they had when the fix was given, and with reinit no their motion too.");
        }
        builder.script.memory.set(Slots.HAS_RUN.of(args.line), true);
        if (args.line.word(3).contains("nvt") && !fix.args().has("temp")) {
            throw args.error("needs the keyword temp. Add it.");
        }
        fix.args()
                .last("temp")
                .filter(_ -> args.line.word(3).contains("nvt"))
                .ifPresent(temp -> ThermostatFixes.other(builder, new Args(temp.line, 4)));
        fix.args().last("langevin").ifPresent(bath -> ThermostatFixes.ofBodies(builder, args, ids, bath));
    }

    static void shake(StageBuilder builder, Args args) {
        builder.bodies.shaken.add(ShakeFix.read(SystemView.between(builder.script, args.line.place()), args.whole()));
    }

    /** Whether some of a set of atoms are in rigid bodies. */
    boolean hasRigid(BitSet ids) {
        return rigid.stream().anyMatch(fix -> fix.ids(builder.atoms).intersects(ids));
    }

    /** A minimiser ignores them, as LAMMPS's does. */
    public void finish() {
        Script script = builder.script;
        if (builder.span.kind() == RunSpan.Kind.CLOSING) {
            return;
        }
        script.memory.indices(Slots.LOST_FREEDOM).forEach(group -> script.memory.remove(Slots.LOST_FREEDOM.at(group)));
        if (!rigid.isEmpty() || !shaken.isEmpty()) {
            SystemView view = SystemView.between(script, builder.line.place());
            Stream.concat(Stream.of(Groups.ALL), script.groups.names().stream())
                    .forEach(group ->
                            script.memory.set(Slots.LOST_FREEDOM.at(group), lostFreedom(view, group, rigid, shaken)));
        }
        if (builder.span.kind() == RunSpan.Kind.RUN) {
            rigid.forEach(this::addGroups);
            shaken.forEach(this::addGroup);
        } else {
            shaken.forEach(fix -> script.log.substitute(
                    fix.line(),
                    "In a minimisation, constrained bonds and angles are the springs that their styles make them."));
        }
    }

    /** One for each set of flags. */
    private void addGroups(RigidFix fix) {
        Line line = fix.args().line;
        Atoms atoms = builder.atoms;
        builder.mobility.refuseHolds(fix.args(), fix.ids(atoms), "Use the keywords force and torque of fix rigid.");
        List<String> force = fix.axes("force");
        List<String> torque = fix.axes("torque");
        Map<List<String>, List<int[]>> alike = new LinkedHashMap<>();
        IntStream.range(0, fix.bodies().size())
                .forEach(nth -> alike.computeIfAbsent(List.of(force.get(nth), torque.get(nth)), _ -> new ArrayList<>())
                        .add(fix.bodies().get(nth)));
        alike.forEach((flags, bodies) -> {
            Map<String, Object> keys = new TreeMap<>(
                    fix.byMolecule()
                            ? Map.of("by", "molecule")
                            : bodies.size() == 1
                                    ? Map.of("by", "single")
                                    : Map.of(
                                            "bodies",
                                            bodies.stream()
                                                    .map(slots -> String.join(
                                                            " ", Criteria.ranges(Groups.idsOf(slots, atoms), "-")))
                                                    .toList()));
            if (builder.script.atomStyle().isOfSpheres()) {
                // LAMMPS gives a body's own bath one damp for all its motion.
                keys.put(
                        "sphere-friction",
                        builder.spheres.spins(fix.ids(atoms))
                                ? 1.0 / 3
                                : fix.args().has("langevin") || fix.args().has("temp") ? 0.1 : 0);
            }
            if (!flags.equals(List.of(Box.AXES, Box.AXES))) {
                keys.putAll(Map.of("force", flags.get(0), "torque", flags.get(1), "coast", true));
                builder.frame.anchor();
            }
            builder.group(
                    line,
                    StageBuilder.name(line) + (alike.size() > 1 ? "-" + String.join("-", flags) : ""),
                    Groups.idsOf(bodies.stream().flatMapToInt(Arrays::stream).toArray(), atoms),
                    Map.of("rigid", keys));
        });
    }

    private void addGroup(ShakeFix fix) {
        BitSet ids = fix.ids(builder.atoms);
        BitSet idle = builder.mobility.idle();
        for (Map.Entry<Integer, Set<Integer>> atom : fix.partners().entrySet()) {
            int id = builder.atoms.id(atom.getKey());
            if (idle.get(id) && atom.getValue().stream().anyMatch(other -> !idle.get(builder.atoms.id(other)))) {
                throw new Args(fix.line(), 4)
                        .unsupported(
                                "the atom " + id + ", which no fix moves, bound to one that moves,",
                                "Integrate whole molecules.");
            }
        }
        ids.andNot(idle);
        builder.mobility.refuseHolds(new Args(fix.line(), 4), ids, "Leave them out of one of the two groups.");
        if (!ids.isEmpty()) {
            builder.script.log.substitute(
                    fix.line(),
                    "The forces of constraints count in the pressure. Forces in output leave them out, where LAMMPS adds them.");
            builder.group(
                    fix.line(), StageBuilder.name(fix.line()), ids, Map.of("constrain", fix.keys(builder.script)));
        }
    }
}
