package akkagjf.engine.measure.analysis;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.keys.Section;
import akkagjf.engine.measure.observable.Results;
import akkagjf.engine.spi.model.Component;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Measurement;
import akkagjf.engine.spi.model.Model;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** g(r) for pairs of types, each normalised so that an ideal gas gives 1. */
public record PartialRdf(long frameEvery, List<List<Integer>> pairs, double cutoff, int bins) implements Analysis {
    public static final Feature FEATURE =
            Analysis.feature("partial-rdf", List.of("types", "cutoff", "bins"), PartialRdf::read);

    private static final int MOST_TYPES = 12;

    private static List<Component> read(Section block, Model model) {
        List<String> names = model.system().types();
        List<Integer> types = (block.has("types") ? block.oneOrMore("types") : names)
                .stream()
                        .map(name -> block.type("types", name, names))
                        .filter(type -> model.species().get(type).count() > 0)
                        .distinct()
                        .sorted()
                        .toList();
        if (types.isEmpty() || types.size() > MOST_TYPES) {
            throw block.error(
                    "types",
                    "must name from 1 to " + MOST_TYPES
                            + " types that have particles. All pairs of them are measured.");
        }
        double half = model.box().shortestSide() / 2;
        double cutoff = block.has("cutoff") || model.interactions().range() == 0
                ? block.positive("cutoff")
                : Math.min(half, 2 * model.interactions().range());
        if (cutoff > half) {
            throw block.error(
                    "cutoff", "can be at most half the box's shortest side, " + Words.number(half) + ". Lower it.");
        }
        return List.of(new PartialRdf(
                Measurement.every(block, model),
                types.stream()
                        .flatMap(a -> types.stream().filter(b -> b >= a).map(b -> List.of(a, b)))
                        .toList(),
                cutoff,
                Histograms.bins(block, 100)));
    }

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
        double width = cutoff / bins;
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
                        (i, j, r) -> counts[index[type[i] * names.size() + type[j]]][
                                Math.min(bins - 1, (int) (r / width))]++);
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
                    double[] own = counts[nth];
                    int dimension = state.box.dimension();
                    Arrays.setAll(
                            own,
                            bin -> own[bin]
                                    * state.box.volume()
                                    / (all * (ball(dimension, (bin + 1) * width) - ball(dimension, bin * width))));
                    curve(nth).add(own);
                }
            }

            @Override
            public void finish(Results results) {
                writeTable(results, name(), "r", bin -> (bin + 0.5) * width, _ -> true);
                if (accumulators().series(0).estimate().mean() > 0) {
                    results.warn(
                            "The box has been under twice measure.partial-rdf.cutoff, so the last bins of g(r) are too low. Lower that cutoff.");
                }
            }
        };
    }
}
