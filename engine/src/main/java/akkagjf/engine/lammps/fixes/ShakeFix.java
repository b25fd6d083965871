package akkagjf.engine.lammps.fixes;

import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.state.Atoms;
import akkagjf.engine.lammps.state.Groups;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.lammps.state.Types;
import akkagjf.engine.lammps.styles.BondedCommands;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A {@code fix shake} or {@code fix rattle}. The constraints are always solved to the last digits, so its tolerance does not matter.
 *
 * @param types those of the atoms whose bonds are all constrained, from 0
 * @param partners by slot, those at the other ends of the constrained bonds
 */
record ShakeFix(
        Line line, BitSet bonds, BitSet angles, BitSet types, Map<Integer, Set<Integer>> partners, BitSet held) {
    /** Masses that differ by less than this are the same. */
    private static final double MASS_DELTA = 0.1;

    private static final Keywords KEYWORDS = new Keywords("mol WORD, kbond NUMBER");

    static boolean isOne(Line fix) {
        return fix.word(3).matches("shake|rattle");
    }

    static ShakeFix read(SystemView view, Line line) {
        Script script = view.script;
        Args args = new Args(line, 4).expect(KEYWORDS);
        args.positive();
        args.whole(1);
        args.whole(0);
        ShakeFix fix = new ShakeFix(line, new BitSet(), new BitSet(), new BitSet(), new TreeMap<>(), new BitSet());
        double[] masses = view.atoms().typeMasses(script);
        args.keywords(
                "b a t m",
                keyword -> args.until(word -> word.matches("[batm]")).forEach(word -> {
                    switch (keyword) {
                        case "b" -> fix.bonds.set(Types.one(script, "bond", args, word));
                        case "a" -> fix.angles.set(Types.one(script, "angle", args, word));
                        case "t" -> fix.types.set(Types.one(script, "atom", args, word));
                        default ->
                            IntStream.range(0, masses.length)
                                    .filter(type -> Math.abs(masses[type] - args.number(word)) <= MASS_DELTA)
                                    .forEach(fix.types::set);
                    }
                }));
        args.end();
        fix.findBonds(view.atoms(), view.members(line.word(2)));
        return fix;
    }

    private void findBonds(Atoms atoms, int[] members) {
        for (int slot : members) {
            int[] links = atoms.particles.links[slot];
            for (int at = Connectivity.FIRST_BOND; at < Connectivity.firstAngle(links); at += Connectivity.BOND_SIZE) {
                int other = atoms.slotOf(links[at + 1]);
                if (Arrays.binarySearch(members, other) >= 0
                        && (bonds.get(links[at])
                                || types.get(atoms.particles.type[slot])
                                || types.get(atoms.particles.type[other]))) {
                    partners.computeIfAbsent(slot, _ -> new TreeSet<>()).add(other);
                    held.set(links[at]);
                }
            }
        }
    }

    BitSet ids(Atoms atoms) {
        return Groups.idsOf(
                partners.keySet().stream().mapToInt(Integer::intValue).toArray(), atoms);
    }

    /** As in LAMMPS, a constraint counts where its cluster's central atom is among some slots. */
    double lostFreedom(Atoms atoms, int[] slots) {
        return Arrays.stream(slots)
                .filter(partners::containsKey)
                .mapToDouble(slot -> {
                    Set<Integer> own = of(slot);
                    return own.stream()
                                    .filter(other -> own.size() > of(other).size()
                                            || (own.size() == of(other).size() && slot < other))
                                    .count()
                            + (holdsAngleAt(atoms, slot) ? 1 : 0);
                })
                .sum();
    }

    private Set<Integer> of(int slot) {
        return partners.getOrDefault(slot, Set.of());
    }

    private boolean holdsAngleAt(Atoms atoms, int slot) {
        int[] links = atoms.particles.links[slot];
        return of(slot).size() == 2
                && of(slot).stream().allMatch(other -> of(other).size() == 1)
                && IntStream.iterate(
                                Connectivity.firstAngle(links),
                                at -> at < Connectivity.firstNote(links),
                                at -> at + Connectivity.ANGLE_SIZE)
                        .anyMatch(at -> angles.get(links[at])
                                && links[at + 2] == atoms.id(slot)
                                && of(slot).containsAll(
                                                List.of(atoms.slotOf(links[at + 1]), atoms.slotOf(links[at + 3]))));
    }

    /** The block {@code constrain}. */
    Map<String, Object> keys(Script script) {
        Function<BitSet, List<Integer>> numbers =
                set -> set.stream().map(type -> type + 1).boxed().toList();
        BitSet named = (BitSet) bonds.clone();
        named.and(held);
        return Map.of(
                "bonds",
                numbers.apply(named),
                "angles",
                numbers.apply(angles),
                "types",
                numbers.apply(types),
                "lengths",
                sizes(script, "bond", held),
                "degrees",
                sizes(script, "angle", angles));
    }

    private Map<String, Double> sizes(Script script, String kind, BitSet wanted) {
        return wanted.stream()
                .boxed()
                .collect(Collectors.toMap(
                        type -> Integer.toString(type + 1),
                        type -> BondedCommands.restValue(script, kind, type)
                                .orElseThrow(() -> new Args(line, 4)
                                        .unsupported(
                                                "the " + kind + " type " + (type + 1)
                                                        + ", whose style has no value at rest,",
                                                "Give it the style harmonic."))));
    }
}
