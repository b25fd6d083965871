package akkagjf.engine.core.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import akkagjf.engine.core.sums.ExactSum;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatisticsTest {
    @Property(seed = "3", tries = 200)
    void anExactSumIsTheRoundedTrueSumHoweverItIsSplit(@ForAll long seed) {
        Random random = new Random(seed);
        ExactSum[] parts = ExactSum.zeros(3);
        BigDecimal truth = BigDecimal.ZERO;
        for (int i = 0; i < 50; i++) {
            double term = Math.scalb(random.nextGaussian(), random.nextInt(-90, 90));
            parts[random.nextInt(3)].add(term);
            truth = truth.add(new BigDecimal(term));
        }
        parts[0].add(1e80);
        parts[1].add(-1e80);
        parts[2].addPacked(parts[0].pack());
        parts[2].addPacked(parts[1].pack());
        assertThat(parts[2].value()).isEqualTo(truth.doubleValue());
    }

    /** For x' = ρx + noise of unit variance in all, the mean of n samples has the variance (1 + ρ)/((1 − ρ)·n). */
    @ParameterizedTest
    @CsvSource({"0, 1000", "0.8, 1000", "0.95, 20000", "0.995, 100000"})
    void errorBarsMatchAKnownCorrelationTime(double rho, int length) {
        int trials = 200;
        List<Estimate> estimates = IntStream.range(0, trials)
                .mapToObj(seed -> autoregressive(seed, rho, length, 0))
                .toList();
        double exact = Math.sqrt((1 + rho) / (1 - rho) / length);
        double exactOfStddev = Math.sqrt((1 + rho * rho) / (1 - rho * rho) / (2 * length));
        assertThat(estimates.stream().mapToDouble(Estimate::stderr).average().orElseThrow())
                .isCloseTo(exact, withinPercentage(8));
        assertThat(estimates.stream()
                        .mapToDouble(Estimate::stddevError)
                        .average()
                        .orElseThrow())
                .isCloseTo(exactOfStddev, withinPercentage(8));
        double covered = estimates.stream()
                .filter(each -> Math.abs(each.mean()) < each.stderr())
                .count();
        assertThat(covered / trials).isCloseTo(0.683, within(4 * Math.sqrt(0.683 * 0.317 / trials)));
        assertThat(estimates).noneMatch(Estimate::drifting).noneMatch(Estimate::isTooShort);
    }

    @Test
    void aShortOrDriftingSeriesIsFlagged() {
        assertThat(autoregressive(1, 0.99, 300, 0).isTooShort()).isTrue();
        assertThat(autoregressive(1, 0.5, 2000, 1.5).drifting()).isTrue();
    }

    private static Estimate autoregressive(int seed, double rho, int length, double totalDrift) {
        SplittableRandom random = new SplittableRandom(seed);
        Series series = new Series();
        double x = random.nextGaussian();
        for (int i = 0; i < length; i++) {
            x = rho * x + Math.sqrt(1 - rho * rho) * random.nextGaussian();
            series.add(x + totalDrift * i / length);
        }
        return series.estimate();
    }
}
