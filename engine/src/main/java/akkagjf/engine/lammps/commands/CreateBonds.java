package akkagjf.engine.lammps.commands;

import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.lammps.computes.NeighborComputes;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.state.Atoms;
import akkagjf.engine.lammps.state.Boundaries;
import akkagjf.engine.lammps.state.Groups;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.lammps.state.Types;
import akkagjf.engine.measure.analysis.PairsWithin;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Adds bonded terms to atoms, and the command {@code create_bonds}. */
final class CreateBonds {
    /** Who is how many bonds from whom is always worked out anew here. */
    private static final Keywords SINGLE = new Keywords("special FLAG");

    private CreateBonds() {}

    /** The atoms of a bond, an angle, a dihedral or an improper. */
    static int size(String kind) {
        return Math.min(4, 2 + SystemSummary.TERMS.indexOf(kind));
    }

    /** Adds a term of a type, counted from 0, between atoms that are there. */
    static void add(Atoms atoms, String kind, int type, int[] ids, Args args) {
        if (Arrays.stream(ids).distinct().filter(id -> atoms.slotOf(id) >= 0).count() < ids.length) {
            throw args.error(
                    "needs " + ids.length + " different atoms that exist, and has " + Arrays.toString(ids) + ".");
        }
        for (int nth = 0; nth < ids.length; nth++) {
            int slot = atoms.slotOf(ids[nth]);
            int[] links = atoms.particles.links[slot];
            if (links.length > 8192) {
                throw args.error("gives the atom " + ids[nth] + " over a thousand bonded terms. Make fewer.");
            }
            atoms.particles.links[slot] = switch (kind) {
                case "bond" -> Connectivity.withBond(links, type, ids[1 - nth]);
                case "angle" -> Connectivity.withAngle(links, type, ids[0], ids[1], ids[2]);
                default ->
                    Connectivity.withNote(
                            links,
                            kind.equals("dihedral") ? Connectivity.DIHEDRAL : Connectivity.IMPROPER,
                            type,
                            ids[0],
                            ids[1],
                            ids[2],
                            ids[3]);
            };
        }
    }

    /** A record in which each term of a kind has a new type if all of its other atoms pass a test. */
    static int[] retyped(int[] old, String kind, IntUnaryOperator type, IntPredicate chosen) {
        int[] links = old.clone();
        IntStream places = switch (kind) {
            case "bond" ->
                IntStream.iterate(
                        Connectivity.FIRST_BOND,
                        at -> at < Connectivity.firstAngle(links),
                        at -> at + Connectivity.BOND_SIZE);
            case "angle" ->
                IntStream.iterate(
                        Connectivity.firstAngle(links),
                        at -> at < Connectivity.firstNote(links),
                        at -> at + Connectivity.ANGLE_SIZE);
            default ->
                Connectivity.notes(old, kind.equals("dihedral") ? Connectivity.DIHEDRAL : Connectivity.IMPROPER)
                        .map(at -> at + 1);
        };
        int others = kind.equals("bond") ? 1 : size(kind);
        places.filter(at -> Arrays.stream(old, at + 1, at + 1 + others).allMatch(chosen))
                .forEach(at -> links[at] = type.applyAsInt(old[at]));
        return links;
    }

    static void create(Script script, Args args) {
        Atoms atoms = script.atoms(args.line);
        String kind = args.choice("many single/bond single/angle single/dihedral single/improper")
                .replace("single/", "");
        Particles particles = atoms.change(args.line);
        if (!kind.equals("many")) {
            int type = Types.one(script, kind, args.expect(SINGLE), args.word());
            add(
                    atoms,
                    kind,
                    type,
                    IntStream.range(0, size(kind))
                            .map(_ -> (int) args.whole(args.word(), 1, Integer.MAX_VALUE))
                            .toArray(),
                    args);
            return;
        }
        SystemView view = SystemView.between(script, args.line.place());
        BitSet first = script.groups.ids(args.word(), atoms, view.place);
        BitSet second = script.groups.ids(args.word(), view.places(), view.place);
        int type = Types.one(script, "bond", args, args.word());
        double shortest = args.number();
        // LAMMPS takes the pairs from a neighbour list, which it makes before the first new bond.
        Boundaries.wrap(script);
        BiPredicate<Integer, Integer> listed = NeighborComputes.listed(view);
        List<int[]> pairs = new ArrayList<>();
        new PairsWithin(particles, atoms.box, Math.nextUp(args.positive()))
                .visit(view.members(Groups.ALL), (i, j, r) -> {
                    int a = atoms.id(i);
                    int b = atoms.id(j);
                    script.spend(view.place, 20);
                    if (r >= shortest
                            && ((first.get(a) && second.get(b)) || (first.get(b) && second.get(a)))
                            && Connectivity.bondsTo(particles.links[i], b) != 1
                            && listed.test(i, j)) {
                        pairs.add(new int[] {a, b});
                    }
                });
        pairs.forEach(ids -> add(atoms, "bond", type, ids, args));
        script.steer(view);
    }
}
