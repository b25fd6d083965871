package akkagjf.engine.measure.observable;

import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.TermSums;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The potential energy by term. */
public record EnergyTerms(long every) implements Observable.Wanted {
    public static final Feature<Interval> FEATURE = Feature.of(
            "measure.energies", Interval.class, (interval, _, model) -> List.of(new EnergyTerms(interval.in(model))));

    @Override
    public Observable start(Model model) {
        return new SummedRows(
                model,
                every,
                new Rows(
                        "energies",
                        "energies",
                        Stream.concat(TermSums.ENERGIES.stream(), Stream.of("tail"))
                                .toList()),
                "") {
            @Override
            public ExactSum[] measure(SampledCell cell) {
                return cell.terms(TermSums.Detail.VIRIAL).energies().toArray(ExactSum[]::new);
            }

            @Override
            double[] row(Model now, double[] totals) {
                return DoubleStream.concat(Arrays.stream(totals), DoubleStream.of(now.tailEnergy()))
                        .toArray();
            }
        };
    }
}
