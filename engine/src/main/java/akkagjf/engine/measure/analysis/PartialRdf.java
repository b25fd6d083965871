package akkagjf.engine.measure.analysis;

import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.space.Interval;
import akkagjf.engine.measure.observable.Results;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Measures;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** g(r) for pairs of types, each normalised so that an ideal gas gives 1. */
public record PartialRdf(long frameEvery, List<List<Integer>> pairs, double cutoff, int bins) implements Analysis {
    /** The block {@code measure.partial-rdf}. */
    public record Spec(
            @Key(value = Interval.KEYS, inline = true) Interval interval,

            @Key(value = "Up to " + MOST_TYPES + " types, of which all pairs are measured", usual = "all")
            Optional<List<String>> types,

            @Key(
                    value = "The longest distance, up to half the box",
                    usual = "twice the forces' range",
                    sign = Key.Sign.POSITIVE)
            Optional<Double> cutoff,

            @Key(value = "The shells up to that distance", usual = "100", least = 1, most = Histograms.MOST_BINS)
            long bins) {}

    public static final Feature<Spec> FEATURE =
            Feature.of("measure.partial-rdf", Spec.class, (spec, _, model) -> List.of(of(spec, model)));

    private static PartialRdf of(Spec spec, Model model) {
        List<String> names = model.system().types();
        List<Integer> types = spec.types.orElse(names).stream()
                .map(name -> SystemSummary.typeNamed("types", name, names))
                .filter(type -> model.species().get(type).count() > 0)
                .distinct()
                .sorted()
                .toList();
        if (types.isEmpty() || types.size() > MOST_TYPES) {
            throw new KeyException(
                    "types",
                    "must name from 1 to " + MOST_TYPES
                            + " types that have particles. All pairs of them are measured.");
        }
        return new PartialRdf(
                spec.interval.in(model),
                types.stream()
                        .flatMap(a -> types.stream().filter(b -> b >= a).map(b -> List.of(a, b)))
                        .toList(),
                Measures.Histogram.cutoff(
                        spec.cutoff,
                        model.box().shortestSide() / 2,
                        model.interactions().range()),
                (int) spec.bins);
    }

    private static final int MOST_TYPES = 12;

    @Override
    public Analyser start(Model model) {
        List<String> names = model.system().types();
        int[] index = IntStream.range(0, names.size() * names.size())
                .map(pair -> pairs.indexOf(List.of(
                        Math.min(pair / names.size(), pair % names.size()),
                        Math.max(pair / names.size(), pair % names.size()))))
                .toArray();
        BitSet kinds = model.population()
                .kindsWhere(kind -> index[model.population().kinds().get(kind).type() * (names.size() + 1)] >= 0);
        RadialBins shells = new RadialBins(cutoff, bins);
        return new Histograms(
                "partial-rdf",
                pairs.stream()
                        .map(pair -> "g_" + names.get(pair.getFirst()) + "_" + names.get(pair.getLast()))
                        .toList(),
                bins,
                1) {
            @Override
            public void record(Snapshot state, Results results) {
                double[][] counts = new double[pairs.size()][bins];
                int[] type = state.particles.type;
                state.visitPairs(
                        state.members(kinds),
                        cutoff,
                        (i, j, r) -> counts[index[type[i] * names.size() + type[j]]][shells.of(r)]++);
                accumulators().series(0).add(2 * cutoff > state.box.shortestSide() * (1 + 1e-9) ? 1 : 0);
                for (int nth = 0; nth < counts.length; nth++) {
                    double first = (double)
                            model.species().get(pairs.get(nth).getFirst()).count();
                    double second = (double)
                            model.species().get(pairs.get(nth).getLast()).count();
                    double all = Math.max(
                            1,
                            pairs.get(nth).getFirst().equals(pairs.get(nth).getLast())
                                    ? first * (first - 1) / 2
                                    : first * second);
                    curve(nth).add(shells.distribution(counts[nth], all, state.box.volume(), state.box.dimension()));
                }
            }

            @Override
            public void finish(Results results) {
                writeTable(results, name(), "r", shells::middle, _ -> true);
                if (accumulators().series(0).estimate().mean() > 0) {
                    results.warn(
                            "The box has been under twice measure.partial-rdf.cutoff, so the last bins of g(r) are too low. Lower that cutoff.");
                }
            }
        };
    }
}
