package akkagjf.engine.sweep.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import akkagjf.engine.core.statistics.Estimate;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class CriticalPointTest {
    @Test
    void itsErrorsAreThoseOfItsScatter() {
        Random random = new Random(1);
        List<CriticalPoint> fits = Stream.generate(() -> CriticalPoint.fit(DoubleStream.of(0.8, 0.85, 0.9, 0.95, 1)
                                .mapToObj(at -> tie(at, random))
                                .toList())
                        .orElseThrow())
                .limit(400)
                .toList();

        assertCovers(fits.stream().map(CriticalPoint::temperature).toList(), 1.08);
        assertCovers(fits.stream().map(CriticalPoint::density).toList(), 0.32);
    }

    @Test
    void phasesThatPartAsItGetsHotterHaveNone() {
        assertThat(CriticalPoint.fit(DoubleStream.of(1, 2, 3)
                        .mapToObj(at -> new PhaseDiagram.Tie(at, Estimate.of(at, 0.01), Estimate.of(0.1, 0.01)))
                        .toList()))
                .isEmpty();
    }

    private static PhaseDiagram.Tie tie(double temperature, Random random) {
        double below = 1.08 - temperature;
        IntFunction<Estimate> phase = side -> Estimate.of(
                0.32 + 0.2 * below + side * 0.55 * Math.pow(below, 0.326) + 0.002 * random.nextGaussian(), 0.002);
        return new PhaseDiagram.Tie(temperature, phase.apply(1), phase.apply(-1));
    }

    /** An error is enlarged where the points scatter and never reduced, so on the whole it is a little too large. */
    private static void assertCovers(List<Estimate> found, double exact) {
        double[] deviations = found.stream()
                .mapToDouble(each -> (each.mean() - exact) / each.stderr())
                .toArray();
        assertThat(StatUtils.mean(deviations)).isCloseTo(0, within(0.2));
        assertThat(Math.sqrt(StatUtils.variance(deviations))).isBetween(0.75, 1.1);
    }
}
