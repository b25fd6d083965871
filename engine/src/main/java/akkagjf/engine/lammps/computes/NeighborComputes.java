package akkagjf.engine.lammps.computes;

import akkagjf.engine.lammps.commands.NeighModify;
import akkagjf.engine.lammps.commands.TuningCommands;
import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.state.Atoms;
import akkagjf.engine.lammps.state.Groups;
import akkagjf.engine.lammps.state.Slots;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.lammps.state.Types;
import akkagjf.engine.lammps.styles.SpecialBonds;
import akkagjf.engine.measure.analysis.ConnectedSets;
import akkagjf.engine.measure.analysis.PairsWithin;
import akkagjf.engine.measure.analysis.RadialBins;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The computes that look at close pairs. As in LAMMPS, those that {@code special_bonds} or {@code neigh_modify} excludes do not count. */
public final class NeighborComputes {
    private static final Keywords RDF = new Keywords("cutoff POSITIVE");

    private NeighborComputes() {}

    /** Whether the atoms in two slots would be in LAMMPS's neighbour lists, if they were close. */
    public static BiPredicate<Integer, Integer> listed(SystemView view) {
        return listed(view, false);
    }

    private static BiPredicate<Integer, Integer> listed(SystemView view, boolean withBonded) {
        Atoms atoms = view.atoms();
        SpecialBonds special = SpecialBonds.of(view.script);
        List<List<BitSet>> exclusions = view.script.declared.all("exclusion").stream()
                .map(line -> NeighModify.excluded(view, line))
                .toList();
        return (i, j) -> (withBonded || !special.excludes(atoms, i, j))
                && exclusions.stream()
                        .noneMatch(both -> (both.get(0).get(atoms.id(i))
                                        && both.get(1).get(atoms.id(j)))
                                || (both.get(0).get(atoms.id(j)) && both.get(1).get(atoms.id(i))));
    }

    static Values radialDistribution(SystemView view, Args args) {
        int bins = (int) args.whole(args.word(), 1, 100_000);
        List<BitSet> types = typeRanges(view, args.expect(RDF), 2);
        double cutoff = args.number("cutoff", view.script.memory.get(Slots.FORCE_CUTOFF));
        args.end();
        if (types.size() % 2 == 1
                || (cutoff == 0 && view.script.declared.setting("pair_style").isEmpty())) {
            throw args.error("needs its types in pairs, and a cutoff: its own, or that of a pair style in a run.");
        }
        if (IntStream.range(0, types.size() / 2)
                .anyMatch(pair -> isDescending(types.get(2 * pair), types.get(2 * pair + 1)))) {
            view.script.log.substitute(
                    args.line,
                    "compute rdf counts the second type around the first, as it is written. LAMMPS swaps two types where the first is the higher.");
        }
        int[] slots = view.members(args.line.word(2));
        int[] type = view.atoms().particles.type;
        double[][] counts = new double[types.size() / 2][bins];
        RadialBins shells = new RadialBins(cutoff, bins);
        visit(
                view,
                args,
                slots,
                cutoff,
                (i, j, r) -> IntStream.range(0, counts.length).forEach(pair -> {
                    BitSet first = types.get(2 * pair);
                    BitSet second = types.get(2 * pair + 1);
                    counts[pair][shells.of(r)] += (first.get(type[i]) && second.get(type[j]) ? 1 : 0)
                            + (first.get(type[j]) && second.get(type[i]) ? 1 : 0);
                }));
        List<double[]> columns = new ArrayList<>(List.of(ArrayMath.make(bins, shells::middle)));
        for (int pair = 0; pair < counts.length; pair++) {
            BitSet first = types.get(2 * pair);
            BitSet second = types.get(2 * pair + 1);
            ToDoubleFunction<IntPredicate> count = test -> (double)
                    Arrays.stream(slots).map(slot -> type[slot]).filter(test).count();
            double centres = count.applyAsDouble(first::get);
            double pairs = centres * count.applyAsDouble(second::get)
                    - count.applyAsDouble(each -> first.get(each) && second.get(each));
            double[] own = counts[pair];
            columns.add(shells.distribution(own, pairs, view.volume(), view.script.dimension()));
            Arrays.parallelPrefix(own, Double::sum);
            columns.add(ArrayMath.times(own, 1 / Math.max(1, centres)));
        }
        return Values.ofColumns(columns.toArray(double[][]::new));
    }

    static Values coordination(SystemView view, Args args) {
        if (args.peek().equals("orientorder")) {
            return Values.UNKNOWN;
        }
        args.choice("cutoff");
        double cutoff = args.positive();
        Atoms atoms = view.atoms();
        BitSet others = view.script.groups.ids(args.take("group") ? args.word() : Groups.ALL, atoms, view.place);
        List<BitSet> types = typeRanges(view, args, 1);
        double[][] counts = new double[types.size()][atoms.count()];
        visit(
                view,
                args,
                view.members(Groups.ALL),
                cutoff,
                (i, j, _) -> IntStream.range(0, counts.length).forEach(column -> {
                    counts[column][i] +=
                            others.get(atoms.id(j)) && types.get(column).get(atoms.particles.type[j]) ? 1 : 0;
                    counts[column][j] +=
                            others.get(atoms.id(i)) && types.get(column).get(atoms.particles.type[i]) ? 1 : 0;
                }));
        return Computes.ofGroup(view, args, counts);
    }

    /** A cluster has the lowest id in it. */
    static Values clusters(SystemView view, Args args) {
        Atoms atoms = view.atoms();
        ConnectedSets pieces = new ConnectedSets(atoms.count());
        visit(view, args, view.members(args.line.word(2)), args.positive(), (i, j, _) -> pieces.join(i, j));
        return Computes.ofGroup(view, args, ArrayMath.make(atoms.count(), slot -> atoms.id(pieces.lowest(slot))));
    }

    private static boolean isDescending(BitSet first, BitSet second) {
        return first.cardinality() == 1 && second.cardinality() == 1 && first.length() > second.length();
    }

    /** Those that come next, or else so many that hold every type. */
    private static List<BitSet> typeRanges(SystemView view, Args args, int usually) {
        List<BitSet> ranges = new ArrayList<>();
        while (args.has() && !args.peek().equals("cutoff")) {
            ranges.add(Arrays.stream(Types.range(view.script, "atom", args))
                    .collect(BitSet::new, BitSet::set, BitSet::or));
        }
        BitSet all = new BitSet();
        all.set(0, SystemSummary.MAX_TYPES);
        return ranges.isEmpty() ? Collections.nCopies(usually, all) : ranges;
    }

    private static void visit(SystemView view, Args args, int[] slots, double cutoff, PairsWithin.Visitor visitor) {
        Atoms atoms = view.places();
        // Under coul/dsf or a long-range sum LAMMPS lists bonded pairs too, and just rdf looks at their weights.
        BiPredicate<Integer, Integer> listed = listed(
                view,
                !args.line.word(3).equals("rdf")
                        && view.script.declared.all("pair_style").stream()
                                .flatMap(style -> style.words().stream())
                                .anyMatch(word -> word.contains("coul/dsf") || word.contains("coul/long")));
        if (IntStream.range(0, 3)
                .anyMatch(axis -> atoms.box.isPeriodic(axis) && atoms.box.length(axis) < 2 * cutoff * (1 - 1e-9))) {
            throw args.unsupported("a cutoff over half the box", "Shorten it.");
        }
        if (view.inRun
                && !(args.line.word(3).equals("rdf") && args.has("cutoff"))
                && cutoff > view.script.memory.get(Slots.SHORTEST_CUTOFF) + TuningCommands.skin(view.script)) {
            view.script.log.substitute(
                    args.line,
                    "compute " + args.line.word(3)
                            + " counts all pairs in its range. LAMMPS misses those beyond the cutoff of their own types and the skin.");
        }
        new PairsWithin(atoms.particles, atoms.box, cutoff)
                .visit(view.probing || cutoff == 0 ? new int[0] : slots, (i, j, r) -> {
                    view.script.spend(view.place, view.inRun ? 0 : 20);
                    if (listed.test(i, j)) {
                        visitor.visit(i, j, r);
                    }
                });
    }
}
