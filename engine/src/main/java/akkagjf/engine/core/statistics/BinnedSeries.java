package akkagjf.engine.core.statistics;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A time series of histograms in a part of an array, as up to 32 block sums for each bin. Neighbouring blocks are merged
 * when all are full.
 */
public record BinnedSeries(double[] store, int first, int bins) {
    private static final int BLOCKS = 32;

    /** The doubles that it needs. The first counts the samples. */
    public static int size(int bins) {
        return 1 + BLOCKS * bins;
    }

    public long samples() {
        return (long) store[first];
    }

    public void add(double[] histogram) {
        long before = samples();
        for (int block = 0; block < BLOCKS && before > 0 && blockLength(before + 1) > blockLength(before); block++) {
            for (int bin = 0; bin < bins; bin++) {
                store[at(block, bin)] =
                        block < BLOCKS / 2 ? store[at(2 * block, bin)] + store[at(2 * block + 1, bin)] : 0;
            }
        }
        store[first]++;
        for (int bin = 0; bin < bins; bin++) {
            store[at((int) (before / blockLength(before + 1)), bin)] += histogram[bin];
        }
    }

    public Estimate estimate(int bin) {
        return estimate(other -> other == bin ? 1 : 0, bin, bin + 1);
    }

    /** That of a weighted sum of the bins. It has no standard deviation, since single samples are not kept. */
    public Estimate estimate(IntToDoubleFunction weight, int from, int to) {
        long length = blockLength(samples());
        double[] sums = IntStream.range(0, BLOCKS)
                .mapToDouble(block -> IntStream.range(from, to)
                        .mapToDouble(bin -> weight.applyAsDouble(bin) * store[at(block, bin)])
                        .sum())
                .toArray();
        double[] means = Arrays.stream(sums)
                .limit(samples() / length)
                .map(sum -> sum / length)
                .toArray();
        return new Estimate(
                samples(),
                Arrays.stream(sums).sum() / samples(),
                Correlation.standardError(means),
                Double.NaN,
                Double.NaN,
                Double.NaN,
                false);
    }

    private static long blockLength(long samples) {
        return samples <= BLOCKS ? 1 : Long.highestOneBit(samples - 1) * 2 / BLOCKS;
    }

    private int at(int block, int bin) {
        return first + 1 + block * bins + bin;
    }
}
