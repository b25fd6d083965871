package akkagjf.engine.measure.analysis;

import akkagjf.engine.core.statistics.BinnedSeries;
import akkagjf.engine.core.statistics.TimeBlocks;
import akkagjf.engine.measure.observable.Accumulators;
import akkagjf.engine.measure.observable.Results;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An analyser whose results are means of histograms, each bin with its error. */
abstract class Histograms implements Analysis.Analyser {
    private final String name;
    private final List<String> curves;
    private final int bins;
    private final Accumulators accumulators;

    /** It has one histogram for each of the curves, and some further series. */
    Histograms(String name, List<String> curves, int bins, int series) {
        this.name = name;
        this.curves = curves;
        this.bins = bins;
        accumulators = new Accumulators(curves.size() * BinnedSeries.size(bins), series);
    }

    /** By the names of their columns. */
    final Map<String, TimeBlocks> blocks() {
        Map<String, TimeBlocks> all = new LinkedHashMap<>();
        IntStream.range(0, curves.size())
                .forEach(nth -> all.put(curves.get(nth), curve(nth).blocks()));
        return all;
    }

    final BinnedSeries curve(int nth) {
        return new BinnedSeries(accumulators.totals(), nth * BinnedSeries.size(bins), bins);
    }

    /** Writes a row for each of some bins: where it is, and each curve's mean and standard error. */
    final void writeTable(Results results, String table, String across, IntToDoubleFunction place, IntPredicate shown) {
        results.table(
                table,
                Stream.concat(Stream.of(across), curves.stream().flatMap(curve -> Stream.of(curve, curve + "_error")))
                        .toList(),
                IntStream.range(0, curve(0).samples() > 0 ? bins : 0)
                        .filter(shown)
                        .mapToObj(bin -> DoubleStream.concat(
                                        DoubleStream.of(place.applyAsDouble(bin)),
                                        IntStream.range(0, curves.size())
                                                .mapToObj(nth -> curve(nth).estimate(bin))
                                                .flatMapToDouble(each -> DoubleStream.of(each.mean(), each.stderr())))
                                .toArray())
                        .toList());
        if (curve(0).samples() < 2) {
            results.warn("measure." + name
                    + " has under two samples, and so no error bars. Run for longer, or sample more often.");
        }
    }

    /**
     * Writes the mean of each curve in each block of time, with the steps of the block's first and last sample.
     *
     * @param stepOf that of the nth sample
     */
    final void writeBlocks(Results results, String across, IntToDoubleFunction place, LongUnaryOperator stepOf) {
        TimeBlocks all = curve(0).blocks();
        List<double[]> rows = new ArrayList<>();
        for (int block = 0; block < all.count(); block++) {
            long first = block * all.length();
            for (int bin = 0; bin < bins; bin++) {
                DoubleStream.Builder row = DoubleStream.builder()
                        .add((double) stepOf.applyAsLong(first))
                        .add((double) stepOf.applyAsLong(first + all.samplesIn(block) - 1))
                        .add((double) all.samplesIn(block))
                        .add(place.applyAsDouble(bin));
                for (int nth = 0; nth < curves.size(); nth++) {
                    row.add(curve(nth).blocks().mean(block, bin));
                }
                rows.add(row.build().toArray());
            }
        }
        results.table(
                name + "-blocks",
                Stream.concat(Stream.of("first_step", "last_step", "samples", across), curves.stream())
                        .toList(),
                rows);
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final Accumulators accumulators() {
        return accumulators;
    }

    static final int MOST_BINS = 2000;
}
