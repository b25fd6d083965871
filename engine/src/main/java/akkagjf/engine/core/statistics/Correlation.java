package akkagjf.engine.core.statistics;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The standard error of the mean of a correlated series. */
final class Correlation {
    private static final double DRIFT_THRESHOLD = 5;

    private Correlation() {}

    /** Whether the two halves of a series differ by far more than its scatter about a straight line allows, and than its size rounds by. */
    static boolean drifts(double[] means, double size) {
        int half = means.length / 2;
        double change = (Arrays.stream(means, means.length - half, means.length).sum()
                        - Arrays.stream(means, 0, half).sum())
                / half;
        double error = 2 * standardError(detrended(means));
        return Math.abs(change) > DRIFT_THRESHOLD * error + 1e-12 * Math.abs(size);
    }

    /**
     * Sums the autocovariance in pairs of lags for as long as the pairs are positive, holding each to no more than the
     * one before: the initial monotone sequence of C. J. Geyer, Statist. Sci. 7, 473 (1992).
     */
    static double standardError(double[] values) {
        int n = values.length;
        if (n < 2) {
            return Double.NaN;
        }
        double mean = Arrays.stream(values).average().orElse(0);
        double variance = autocovariance(values, mean, 0);
        double sum = -variance;
        double previous = Double.POSITIVE_INFINITY;
        int lag = 0;
        for (; lag + 1 < n; lag += 2) {
            previous = Math.min(previous, autocovariance(values, mean, lag) + autocovariance(values, mean, lag + 1));
            if (previous <= 0) {
                break;
            }
            sum += 2 * previous;
        }
        // Subtracting the series' own mean takes the variance of the mean out of each lag summed; this puts it back.
        double corrected = sum / Math.max(n - 2.0 * lag + 1, n / 4.0);
        return Math.sqrt(Math.max(corrected, variance / (n - 1)));
    }

    /** The series less its least-squares line. */
    private static double[] detrended(double[] values) {
        double middle = (values.length - 1) / 2.0;
        double slope = IntStream.range(0, values.length)
                        .mapToDouble(i -> (i - middle) * values[i])
                        .sum()
                / IntStream.range(0, values.length)
                        .mapToDouble(i -> (i - middle) * (i - middle))
                        .sum();
        return IntStream.range(0, values.length)
                .mapToDouble(i -> values[i] - slope * (i - middle))
                .toArray();
    }

    private static double autocovariance(double[] values, double mean, int lag) {
        double sum = 0;
        for (int i = lag; i < values.length; i++) {
            sum += (values[i] - mean) * (values[i - lag] - mean);
        }
        return sum / values.length;
    }
}
