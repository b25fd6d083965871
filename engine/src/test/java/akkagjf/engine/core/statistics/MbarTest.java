package akkagjf.engine.core.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MbarTest {
    private static final double[] STIFFNESS = {1, 2.5, 6, 15};

    /** A harmonic well has f = ½·ln k. Each sample keeps some of the last one, and all states may have the same noise. */
    @ParameterizedTest
    @CsvSource({"0, false", "0.9, false", "0.9, true"})
    void itsErrorsAreThoseOfItsScatter(double memory, boolean sameNoise) {
        double[] deviations = IntStream.range(0, 150)
                .mapToDouble(seed -> {
                    List<Mbar.Samples> runs = IntStream.range(0, STIFFNESS.length)
                            .mapToObj(state ->
                                    samples(state, memory, new SplittableRandom(seed * 10L + (sameNoise ? 0 : state))))
                            .toList();
                    Estimate found = new Mbar(STIFFNESS.length, runs).freeEnergy(3);
                    return (found.mean() - Math.log(STIFFNESS[3]) / 2) / found.stderr();
                })
                .toArray();

        assertThat(StatUtils.mean(deviations)).isCloseTo(0, within(4 / Math.sqrt(150)));
        assertThat(Math.sqrt(StatUtils.variance(deviations))).isCloseTo(1, within(4 / Math.sqrt(2 * 150)));
    }

    private static Mbar.Samples samples(int state, double memory, SplittableRandom random) {
        return new Mbar.Samples(
                state,
                DoubleStream.iterate(
                                random.nextGaussian(),
                                x -> memory * x + Math.sqrt(1 - memory * memory) * random.nextGaussian())
                        .limit(2000)
                        .flatMap(x -> Arrays.stream(STIFFNESS).map(k -> k * x * x / STIFFNESS[state] / 2))
                        .toArray());
    }
}
