package akkagjf.api;

import akkagjf.engine.core.statistics.Estimate;

/**
 * A measured quantity. A value is NaN if the run had too few samples for it.
 *
 * @param mean over the measured steps
 * @param stderr the standard error of the mean, allowing for correlation in time
 * @param stddev the standard deviation of the samples
 */
public record Average(double mean, double stderr, double stddev) {
    static Average of(Estimate estimate) {
        return new Average(estimate.mean(), estimate.stderr(), estimate.stddev());
    }
}
