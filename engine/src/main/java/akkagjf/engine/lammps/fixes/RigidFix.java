package akkagjf.engine.lammps.fixes;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.integrate.bodies.RigidShape;
import akkagjf.engine.lammps.computes.Values;
import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.state.AtomSet;
import akkagjf.engine.lammps.state.Atoms;
import akkagjf.engine.lammps.state.Groups;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Slot;
import akkagjf.engine.lammps.state.SystemView;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A {@code fix rigid} in any of its forms.
 *
 * @param args what is left of its line once the bodies are read
 * @param bodies the slots of each, in LAMMPS's order
 */
public record RigidFix(Args args, boolean byMolecule, List<int[]> bodies) {

    /** For {@code custom}: the id of each atom and the number of its body, as they were when the fix was given. */
    private static final Slot<double[]> CUSTOM = Slot.numbers("bodies");

    /** Bodies are found anew in each run, and no molecule is ever added. */
    private static final Keywords KEYWORDS = new Keywords(
            "langevin NUMBER NUMBER POSITIVE WHOLE, force WORD on|off on|off on|off, torque WORD on|off on|off on|off, reinit FLAG, mol WORD,"
                    + " temp NUMBER NUMBER POSITIVE, tparam WHOLE WHOLE WHOLE");

    /** A hash of the bodies' members as they were when the fix was given. */
    private static final Slot<Long> MEMBERS = Slot.whole("members");

    /** Notes the bodies of a fix that has just been given. */
    static void note(Script script, Line line) {
        SystemView view = SystemView.between(script, line.place());
        script.memory.set(MEMBERS.of(line), read(view, line).hash(view.atoms()));
    }

    boolean hasChanged(Script script, Atoms atoms) {
        return script.memory.get(MEMBERS.of(args.line)) != hash(atoms);
    }

    private long hash(Atoms atoms) {
        return bodies.stream()
                .map(slots ->
                        Arrays.hashCode(Arrays.stream(slots).map(atoms::id).toArray()))
                .toList()
                .hashCode();
    }

    static boolean isOne(Line fix) {
        return fix.word(3).startsWith("rigid");
    }

    /** That which a compute names next. */
    public static RigidFix named(SystemView view, Args args) {
        String id = args.word();
        return read(
                view,
                view.script
                        .declared
                        .get("fix", id)
                        .filter(RigidFix::isOne)
                        .orElseThrow(() -> args.error(
                                "names " + Words.quoted(id) + ", which is no fix rigid. Define one before it.")));
    }

    static RigidFix read(SystemView view, Line fix) {
        Args args = new Args(fix, 4);
        Atoms atoms = view.atoms();
        int[] members = view.members(fix.word(2));
        String style = args.choice("single molecule group custom");
        Map<Double, IntStream.Builder> bodies = new TreeMap<>();
        ObjDoubleConsumer<Integer> join = (slot, body) ->
                bodies.computeIfAbsent(body, _ -> IntStream.builder()).add(slot);
        switch (style) {
            case "group" -> {
                BitSet taken = new BitSet();
                for (long body = 1, count = args.whole(1); body <= count; body++) {
                    for (int slot : view.members(args.word())) {
                        if (Arrays.binarySearch(members, slot) < 0) {
                            continue;
                        }
                        if (taken.get(slot)) {
                            throw args.error("has the atom " + atoms.id(slot)
                                    + " in two bodies. Leave it out of one of their groups.");
                        }
                        taken.set(slot);
                        join.accept(slot, (double) body);
                    }
                }
            }
            case "custom" -> {
                String source = args.word();
                if (!source.startsWith("v_")) {
                    throw args.unsupported(
                            "a property of the atoms", "Give the bodies by a variable of the style atom.");
                }
                double[] given = view.script.memory.getOrSet(CUSTOM.of(fix), () -> {
                    double[] values = view.evaluator.ofAtoms(source);
                    return Arrays.stream(members)
                            .boxed()
                            .flatMapToDouble(slot -> DoubleStream.of(atoms.id(slot), (int) ArrayMath.at(values, slot)))
                            .toArray();
                });
                IntStream.range(0, given.length / 2)
                        .filter(nth -> atoms.slotOf((int) given[2 * nth]) >= 0)
                        .forEach(nth -> join.accept(atoms.slotOf((int) given[2 * nth]), given[2 * nth + 1]));
            }
            default ->
                Arrays.stream(members)
                        .forEach(slot -> join.accept(slot, style.equals("single") ? 0 : atoms.molecule(slot)));
        }
        args.expect(KEYWORDS)
                .refusing("infile", "Give the atoms the masses and places that make up those bodies.")
                .refusing("gravity", "Let fix gravity act on the bodies' atoms.")
                .end();
        return new RigidFix(
                args,
                style.equals("molecule") && atoms.lastMolecule() > 0,
                bodies.values().stream().map(slots -> slots.build().toArray()).toList());
    }

    BitSet ids(Atoms atoms) {
        return Groups.idsOf(bodies.stream().flatMapToInt(Arrays::stream).toArray(), atoms);
    }

    /** For each body, the axes that a keyword has left on, as the key of a run file has them. */
    List<String> axes(String keyword) {
        String[] axes = new String[bodies.size()];
        Arrays.fill(axes, Box.AXES);
        for (Args given : args.all(keyword)) {
            String[] ends = given.word().split("\\*", 2);
            int from = ends[0].isEmpty() ? 1 : (int) given.whole(ends[0], 1, axes.length);
            int to = ends.length == 1
                    ? from
                    : ends[1].isEmpty() ? axes.length : (int) given.whole(ends[1], from, axes.length);
            String word = Args.AXES.stream().filter(_ -> given.flag()).collect(Collectors.joining());
            Arrays.fill(axes, from - 1, to, word.isEmpty() ? "none" : word);
        }
        return List.of(axes);
    }

    /** As LAMMPS counts them, for the bodies that are wholly among some slots. */
    double lostFreedom(SystemView view, int[] slots) {
        int dimension = view.script.dimension();
        int ofBody = dimension == 3 ? 6 : 3;
        return bodies.stream()
                .filter(body -> Arrays.stream(body).allMatch(slot -> Arrays.binarySearch(slots, slot) >= 0))
                .mapToDouble(body -> Arrays.stream(body)
                                .map(slot -> view.atoms().diameter(slot) > 0 ? ofBody : dimension)
                                .sum()
                        - ofBody
                        + (dimension == 3 && isLinear(view, body) ? 1 : 0))
                .sum();
    }

    private static boolean isLinear(SystemView view, int[] body) {
        return RigidShape.isLinear(view.atoms().particles, view.atoms().box, body, view.masses());
    }

    /** Twice the kinetic energy of the bodies' centres, and twice that of their rotation. */
    public double[] twiceEnergies(SystemView view) {
        double[] energies = new double[2];
        for (int[] slots : bodies) {
            AtomSet body = new AtomSet(view, slots);
            double ofCentre =
                    body.mass() * view.script.units().kinetic * AtomSet.trace(AtomSet.square(body.velocity()));
            energies[0] += ofCentre;
            energies[1] += AtomSet.trace(body.kinetic()) + AtomSet.trace(body.rotation()) - ofCentre;
        }
        return energies;
    }

    /** Its scalar is the bodies' temperature. */
    static Values values(SystemView view, Line line) {
        RigidFix fix = read(view, line);
        boolean flat = view.script.dimension() == 2;
        double freedom = Stream.concat(
                                fix.axes("force").stream().map(word -> flat ? word.replace("z", "") : word),
                                fix.axes("torque").stream().map(word -> flat ? word.replaceAll("[xy]", "") : word))
                        .mapToInt(word -> word.equals("none") ? 0 : word.length())
                        .sum()
                - (flat
                        ? 0
                        : fix.bodies.stream()
                                .filter(body -> isLinear(view, body))
                                .count());
        return Values.ofScalar(
                Arrays.stream(fix.twiceEnergies(view)).sum() / (Math.max(1, freedom) * view.script.units().boltzmann),
                false);
    }
}
