package akkagjf.engine.measure.analysis;

import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.measure.observable.Results;
import akkagjf.engine.measure.observable.Rows;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Model;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** The sizes of the sets of particles, or of molecules, that are joined by contacts within a distance. */
public record Clusters(long frameEvery, double cutoff, boolean ofMolecules, BitSet kinds) implements Analysis {
    /** The block {@code measure.clusters}. */
    public record Spec(
            @Key(value = Interval.KEYS, inline = true) Interval interval,

            @Key(value = "The distance within which two particles are in contact", sign = Key.Sign.POSITIVE)
            double cutoff,

            @Key(
                    value = "Whether a cluster's size counts by `molecule` or by `particle`",
                    usual = "`molecule`, if there are bonds",
                    words = {"molecule", "particle"})
            Optional<String> by,

            @Key(value = "The group whose particles count", usual = "all")
            Optional<String> group) {}

    public static final Feature<Spec> FEATURE = Feature.of("measure.clusters", Spec.class, (spec, _, model) -> {
        boolean ofMolecules =
                spec.by.map("molecule"::equals).orElse(model.system().bonds().count() > 0);
        if (ofMolecules) {
            Analysis.needMolecules(model);
        }
        if (2 * spec.cutoff > model.box().shortestSide()) {
            throw new KeyException("cutoff", "is over half the box. Lower it.");
        }
        return List.of(new Clusters(
                spec.interval.in(model),
                spec.cutoff,
                ofMolecules,
                model.population().members("group", spec.group)));
    });

    /** Larger clusters are counted in the row of this size. */
    private static final int LARGEST_ROW = 1000;

    private static final List<String> COLUMNS = List.of("count", "largest", "mean_size", "weighted_size");

    @Override
    public Analyser start(Model model) {
        int bins = (int) Math.min(LARGEST_ROW, model.particles());
        return new Histograms("clusters", List.of("clusters"), bins, COLUMNS.size()) {
            private final Rows rows = new Rows("clusters", "clusters", COLUMNS, accumulators(), 0);

            @Override
            public void record(Snapshot state, Results results) {
                int[] sizes = sizes(state);
                double[] histogram = new double[bins];
                Arrays.stream(sizes).forEach(size -> histogram[Math.min(size, bins) - 1]++);
                curve(0).add(histogram);
                double units = Arrays.stream(sizes).sum();
                rows.add(
                        state.step,
                        new double[] {
                            sizes.length,
                            Arrays.stream(sizes).max().orElse(0),
                            units / sizes.length,
                            Arrays.stream(sizes)
                                            .mapToDouble(size -> (double) size * size)
                                            .sum()
                                    / units
                        },
                        results);
            }

            @Override
            public void finish(Results results) {
                rows.finish(results, "weighted_size");
                writeTable(
                        results,
                        "cluster-sizes",
                        "size",
                        bin -> bin + 1,
                        bin -> curve(0).estimate(bin).mean() > 0);
            }
        };
    }

    /** A particle that is in no molecule counts as one. */
    private int[] sizes(Snapshot state) {
        int[] members = state.members(kinds);
        ConnectedSets pieces = new ConnectedSets(state.particles.count);
        BitSet counted = new BitSet();
        Arrays.stream(members).forEach(counted::set);
        for (int[] molecule : ofMolecules ? state.molecules(kinds) : List.<int[]>of()) {
            Arrays.stream(molecule).skip(1).forEach(slot -> {
                pieces.join(molecule[0], slot);
                counted.clear(slot);
            });
        }
        state.visitPairs(members, cutoff, (i, j, _) -> pieces.join(i, j));
        int[] sizes = new int[state.particles.count];
        counted.stream().forEach(slot -> sizes[pieces.lowest(slot)]++);
        return Arrays.stream(sizes).filter(size -> size > 0).toArray();
    }
}
