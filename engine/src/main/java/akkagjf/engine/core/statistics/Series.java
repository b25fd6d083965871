package akkagjf.engine.core.statistics;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** A time series of any length in bounded memory: it keeps block sums, and merges neighbouring blocks when full. */
public final class Series {
    private static final int BLOCKS = 1024;
    /** A series has just so many blocks until it needs over half of them, since a script may have thousands of short runs. */
    private static final int FEW = 32;

    /** Sums of the values less {@link #reference}, and of their squares. */
    private double[] sums = new double[FEW];

    private double[] squares = new double[FEW];
    private double reference;
    private long count;
    private long blockLength = 1;

    public void add(double value) {
        if (count == 0) {
            reference = value;
        } else if (count == BLOCKS * blockLength) {
            for (int block = 0; block < BLOCKS; block++) {
                sums[block] = block < BLOCKS / 2 ? sums[2 * block] + sums[2 * block + 1] : 0;
                squares[block] = block < BLOCKS / 2 ? squares[2 * block] + squares[2 * block + 1] : 0;
            }
            blockLength *= 2;
        }
        int block = (int) (count++ / blockLength);
        makeRoom();
        sums[block] += value - reference;
        squares[block] += (value - reference) * (value - reference);
    }

    public Estimate estimate() {
        double offset = Arrays.stream(sums).sum() / count;
        double variance = count < 2
                ? Double.NaN
                : Math.max(0, Arrays.stream(squares).sum() - count * offset * offset) / (count - 1);
        int full = (int) (count / blockLength);
        double[] means = new double[full];
        double[] spreads = new double[full];
        Arrays.setAll(means, block -> sums[block] / blockLength);
        Arrays.setAll(spreads, block -> squares[block] / blockLength - 2 * offset * means[block]);
        double stderr = Correlation.standardError(means);
        double stddev = Math.sqrt(variance);
        double stddevError = stddev == 0 ? 0 : Correlation.standardError(spreads) / (2 * stddev);
        return new Estimate(
                count,
                reference + offset,
                stderr,
                stddev,
                stddevError,
                variance / (stderr * stderr),
                means.length >= 20 && Correlation.drifts(means, reference));
    }

    private void makeRoom() {
        if (count > FEW / 2 && sums.length < BLOCKS) {
            sums = Arrays.copyOf(sums, BLOCKS);
            squares = Arrays.copyOf(squares, BLOCKS);
        }
    }

    /** Writes the state as: count, block length, reference, then the sum and the sum of squares of each block in use. */
    public void save(DoubleStream.Builder state) {
        state.add((double) count).add((double) blockLength).add(reference);
        for (int block = 0; block * blockLength < count; block++) {
            state.add(sums[block]).add(squares[block]);
        }
    }

    public void restore(DoubleBuffer state) {
        count = (long) state.get();
        blockLength = (long) state.get();
        reference = state.get();
        makeRoom();
        for (int block = 0; block * blockLength < count; block++) {
            sums[block] = state.get();
            squares[block] = state.get();
        }
    }
}
