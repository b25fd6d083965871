package akkagjf.engine.core.statistics;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Sums of histograms over successive blocks of time, one block after another in a part of an array.
 *
 * @param length the samples in a block; the last may have fewer
 */
public record TimeBlocks(double[] store, int first, int bins, long length, long samples) {
    public int count() {
        return (int) Math.ceilDiv(samples, length);
    }

    public long samplesIn(int block) {
        return Math.min(length, samples - block * length);
    }

    public double mean(int block, int bin) {
        return store[first + block * bins + bin] / samplesIn(block);
    }

    /** Those from one block up to another. */
    public TimeBlocks part(int from, int to) {
        return new TimeBlocks(
                store, first + from * bins, bins, length, Math.max(0, Math.min(samples, to * length) - from * length));
    }

    public Estimate estimate(int bin) {
        return estimate(_ -> 1, bin, bin + 1);
    }

    /** That of a weighted sum of the bins. It has no standard deviation, since single samples are not kept. */
    public Estimate estimate(IntToDoubleFunction weight, int from, int to) {
        double[] sums = IntStream.range(0, count())
                .mapToDouble(block -> IntStream.range(from, to)
                        .mapToDouble(bin -> weight.applyAsDouble(bin) * store[first + block * bins + bin])
                        .sum())
                .toArray();
        double[] means = Arrays.stream(sums)
                .limit(samples / length)
                .map(sum -> sum / length)
                .toArray();
        double mean = Arrays.stream(sums).sum() / samples;
        return new Estimate(
                samples,
                mean,
                Correlation.standardError(means),
                Double.NaN,
                Double.NaN,
                Double.NaN,
                means.length >= BinnedSeries.BLOCKS / 2 && Correlation.drifts(means, mean));
    }
}
