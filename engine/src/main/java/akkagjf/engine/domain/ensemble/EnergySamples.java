package akkagjf.engine.domain.ensemble;

import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.measure.observable.Accumulators;
import akkagjf.engine.measure.observable.Observable;
import akkagjf.engine.measure.observable.Results;
import akkagjf.engine.measure.observable.SampledCell;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.TermSums;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Writes a sample of the stage's {@link Distribution} now and then.
 *
 * @param shifted whether the energy that is reported ends at zero at the cutoff, so that its sum serves here too
 */
public record EnergySamples(Distribution distribution, long every, boolean shifted) implements Observable.Wanted {
    public static final String TABLE = "sweep.samples";

    /** The key of the distribution in the stage's entry of the summary. */
    public static final String FACT = "distribution";

    @Override
    public Map<String, Object> facts(Model model) {
        return Map.of(FACT, distribution.toJson());
    }

    @Override
    public Observable start(Model model) {
        List<String> columns = Stream.concat(
                        Stream.of("energy", "volume"),
                        distribution.springs().stream()
                                .flatMap(spring -> Stream.of(1, 2, 3).map(nth -> spring.group() + "_" + nth)))
                .toList();
        Accumulators none = new Accumulators(0, 0);
        return new Observable() {
            @Override
            public String name() {
                return TABLE;
            }

            @Override
            public boolean isDue(long step) {
                return step > model.schedule().measuredFrom() && step % every == 0;
            }

            @Override
            public ExactSum[] measure(SampledCell cell) {
                TermSums.Detail ofThermo =
                        model.measures().pressureTensor() ? TermSums.Detail.TENSOR : TermSums.Detail.VIRIAL;
                return Distribution.sums(
                        cell.cellState, cell.cellState.terms(shifted ? ofThermo : TermSums.Detail.ENERGY));
            }

            @Override
            public void record(Model now, long step, double[] totals, Results results) {
                results.row(TABLE, columns, step, Distribution.sample(now, totals));
            }

            @Override
            public void finish(Results results) {}

            @Override
            public Accumulators accumulators() {
                return none;
            }
        };
    }
}
