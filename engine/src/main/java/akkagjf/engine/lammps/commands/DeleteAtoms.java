package akkagjf.engine.lammps.commands;

import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.random.Draws;
import akkagjf.engine.core.random.Purpose;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.io.formats.AtomStyle;
import akkagjf.engine.lammps.computes.Chunks;
import akkagjf.engine.lammps.computes.DisplacementComputes;
import akkagjf.engine.lammps.computes.NeighborComputes;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.state.Atoms;
import akkagjf.engine.lammps.state.Boundaries;
import akkagjf.engine.lammps.state.Groups;
import akkagjf.engine.lammps.state.Region;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Substitutions;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.lammps.styles.SpecialBonds;
import akkagjf.engine.measure.analysis.PairsWithin;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** {@code delete_atoms}, and the commands that close the gaps in the ids. */
final class DeleteAtoms {
    /** The bonded terms of an atom always go with it, so {@code bond} changes nothing. */
    private static final Keywords KEYWORDS = new Keywords("compress FLAG, condense FLAG, bond FLAG, mol FLAG");

    private static final Keywords RESET = new Keywords("sort FLAG");
    private static final String ORDER =
            "Atoms keep their order when they get new ids. In LAMMPS the new ids depend on how its processes have stored the atoms.";

    private DeleteAtoms() {}

    static void run(Script script, Args args) {
        Atoms atoms = script.atoms(args.line);
        SystemView view = SystemView.between(script, args.line.place());
        BitSet doomed = new BitSet();
        String style = args.choice("group region overlap porosity random variable");
        switch (style) {
            case "group" -> Arrays.stream(view.members(args.word())).forEach(doomed::set);
            case "region" ->
                Arrays.stream(within(view, Groups.ALL, args.word())).forEach(doomed::set);
            case "variable" -> {
                double[] values = view.evaluator.ofAtoms("v_" + args.word());
                IntStream.range(0, values.length)
                        .filter(slot -> values[slot] != 0)
                        .forEach(doomed::set);
            }
            case "overlap" -> overlapping(view, args, doomed);
            default -> Arrays.stream(random(view, args, style)).forEach(doomed::set);
        }
        if (args.expect(KEYWORDS).flag("mol", false)) {
            Set<Integer> molecules = doomed.stream()
                    .map(atoms::molecule)
                    .filter(id -> id != 0)
                    .boxed()
                    .collect(Collectors.toSet());
            IntStream.range(0, atoms.count())
                    .filter(slot -> molecules.contains(atoms.molecule(slot)))
                    .forEach(doomed::set);
        }
        boolean condense = args.flag("condense", false);
        boolean compress =
                !condense && args.flag("compress", true) && !script.atomStyle().has(AtomStyle.Field.MOLECULE);
        if (compress && !doomed.isEmpty()) {
            script.log.substitute(args.line, ORDER);
        }
        if (SpecialBonds.of(script).depth() > 1 && cutsMolecule(atoms, doomed)) {
            script.log.substitute(
                    args.line,
                    "Atoms that were joined through a deleted one interact in full. LAMMPS keeps their weights from special_bonds.");
        }
        keep(script, args.line, slot -> !doomed.get(slot), compress || condense);
        script.steer(view);
        script.log.say("Deleted " + doomed.cardinality() + " atoms, new total = " + atoms.count());
    }

    /** Whether some molecule keeps two atoms that are bonded to deleted ones. */
    private static boolean cutsMolecule(Atoms atoms, BitSet doomed) {
        Set<Integer> molecules = new HashSet<>();
        return atoms.particles.linked
                && !doomed.stream()
                        .flatMap(slot -> Connectivity.partners(atoms.particles.links[slot]))
                        .map(atoms::slotOf)
                        .filter(slot -> !doomed.get(slot))
                        .distinct()
                        .allMatch(slot -> molecules.add(atoms.molecule(slot)));
    }

    static void resetIds(Script script, Args args) {
        if (args.line.word(0).equals("reset_atoms")) {
            args.refusing("image|mol", "Use set for molecule ids and images.").choice("id");
        }
        if (args.expect(RESET).flag("sort", false)) {
            throw args.unsupported("sorting", "Close the gaps in the ids without it.");
        }
        script.log.substitute(args.line, ORDER);
        keep(script, args.line, _ -> true, true);
    }

    /** The bonded terms of the others go with them. */
    private static void keep(Script script, Line line, IntPredicate kept, boolean compress) {
        Atoms atoms = script.atoms(line);
        Particles old = atoms.change(line);
        int[] newIds = new int[old.count];
        for (int slot = 0, next = 0; slot < old.count; slot++) {
            newIds[slot] = !kept.test(slot) ? Particles.VACANT : compress ? ++next : old.id[slot];
        }
        IntUnaryOperator newId = id -> atoms.slotOf(id) < 0 ? Particles.VACANT : newIds[atoms.slotOf(id)];
        script.groups.renumber(id -> IntStream.of(newId.applyAsInt(id)).filter(each -> each != Particles.VACANT));
        DisplacementComputes.renumber(script, newId);
        Chunks.keep(script, kept);
        Particles left = old.emptyCopy();
        IntStream.range(0, old.count).filter(kept).forEach(slot -> {
            int own = left.add(old, slot);
            left.id[own] = newIds[slot];
            left.links[own] = Connectivity.renumbered(old.links[slot], atoms.molecule(slot), newId);
        });
        atoms.particles = left;
    }

    private static int[] within(SystemView view, String group, String region) {
        return region.equals("NULL")
                ? view.members(group)
                : Region.named(region, view).filter(view.members(group), view);
    }

    /** Of two that are too close, that of the first group goes, unless the other has already gone. */
    private static void overlapping(SystemView view, Args args, BitSet doomed) {
        Atoms atoms = view.places();
        double distance = args.positive();
        BitSet first = view.script.groups.ids(args.word(), atoms, view.place);
        BitSet second = view.script.groups.ids(args.word(), atoms, view.place);
        Boundaries.wrap(view.script);
        if (view.script.declared.all("pair_coeff").stream()
                .anyMatch(line -> line.word(3).equals("none"))) {
            view.script.log.substitute(
                    args.line,
                    "delete_atoms overlap looks at all pairs, where LAMMPS misses those whose pair_coeff is none.");
        }
        BiPredicate<Integer, Integer> listed = NeighborComputes.listed(view);
        new PairsWithin(atoms.particles, atoms.box, distance).visit(view.members(Groups.ALL), (i, j, _) -> {
            view.script.spend(view.place, 20);
            if (!doomed.get(i) && !doomed.get(j) && listed.test(i, j)) {
                if (first.get(atoms.id(i)) && second.get(atoms.id(j))) {
                    doomed.set(i);
                } else if (first.get(atoms.id(j)) && second.get(atoms.id(i))) {
                    doomed.set(j);
                }
            }
        });
    }

    private static int[] random(SystemView view, Args args, String style) {
        view.script.log.substitute(args.line, Substitutions.RANDOM);
        boolean old = style.equals("porosity");
        boolean counted = !old && args.choice("fraction count").equals("count");
        double given = old ? 0 : args.number();
        boolean exact = !old && args.flag();
        String first = args.word();
        int[] slots = old && args.hasNumber() ? within(view, Groups.ALL, first) : within(view, first, args.word());
        double amount = old ? args.number() : given;
        Draws draws = new Draws(args.whole(1), Purpose.BUILDER, 0);
        return counted || exact
                ? SetCommand.some(slots, (int) (counted ? amount : amount * slots.length), draws)
                : Arrays.stream(slots).filter(_ -> draws.uniform() < amount).toArray();
    }
}
