package akkagjf.engine.core.statistics;

/**
 * What a series says about its mean and its spread. A value is NaN if there are too few samples for it.
 *
 * @param stderr the standard error of the mean, allowing for correlation in time
 * @param stddevError the same for the standard deviation
 * @param independent the number of independent samples that would give this error
 * @param drifting whether the two halves differ by far more than the scatter about a straight line allows
 */
public record Estimate(
        long samples,
        double mean,
        double stderr,
        double stddev,
        double stddevError,
        double independent,
        boolean drifting) {
    private static final int ENOUGH = 20;

    /** One that is not the mean of a series. */
    public static Estimate of(double value, double stderr) {
        return new Estimate(0, value, stderr, Double.NaN, Double.NaN, Double.NaN, false);
    }

    /** Whether the error bar itself is too uncertain to rely on. */
    public boolean isTooShort() {
        return samples < 2 || (stddev > 0 && independent < ENOUGH);
    }
}
