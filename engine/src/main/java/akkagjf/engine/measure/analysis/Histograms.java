package akkagjf.engine.measure.analysis;

import akkagjf.engine.core.statistics.BinnedSeries;
import akkagjf.engine.measure.observable.Accumulators;
import akkagjf.engine.measure.observable.Results;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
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
