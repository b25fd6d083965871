package akkagjf.engine.observe;

import akkagjf.engine.statistics.ExactSum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Adds up the cells' shares of one sampling step, in any order. */
public final class SampleTotal {
    private final List<ExactSum[]> sums = new ArrayList<>();
    private int shares;

    /** Adds what a {@link Sampler} packed, and returns how many shares have come. */
    public int add(long[] packed) {
        for (int at = 0, nth = 0; at < packed.length; nth++) {
            int count = (int) packed[at++];
            if (nth == sums.size()) {
                sums.add(ExactSum.zeros(count));
            }
            for (ExactSum sum : sums.get(nth)) {
                int length = (int) packed[at++];
                sum.addPacked(Arrays.copyOfRange(packed, at, at + length));
                at += length;
            }
        }
        return ++shares;
    }

    /** The totals of each observable that was due. */
    public List<double[]> totals() {
        return sums.stream()
                .map(each -> Arrays.stream(each).mapToDouble(ExactSum::value).toArray())
                .toList();
    }
}
