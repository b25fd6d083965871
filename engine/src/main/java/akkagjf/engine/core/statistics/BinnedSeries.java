package akkagjf.engine.core.statistics;

/**
 * A time series of histograms in a part of an array, as up to 32 block sums for each bin. Neighbouring blocks are merged
 * when all are full.
 */
public record BinnedSeries(double[] store, int first, int bins) {
    static final int BLOCKS = 32;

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

    public TimeBlocks blocks() {
        return new TimeBlocks(store, first + 1, bins, blockLength(samples()), samples());
    }

    public Estimate estimate(int bin) {
        return blocks().estimate(bin);
    }

    private static long blockLength(long samples) {
        return samples <= BLOCKS ? 1 : Long.highestOneBit(samples - 1) * 2 / BLOCKS;
    }

    private int at(int block, int bin) {
        return first + 1 + block * bins + bin;
    }
}
