package akkagjf.engine.kernel.vector;

import akkagjf.engine.core.pairlist.PairList;
import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.forces.pair.PairTerms;
import akkagjf.engine.spi.model.Forces;
import java.util.Arrays;
import java.util.BitSet;

/** The sums of a thread that helps with a cell's tiles. It keeps them apart until the cell's own thread takes them. */
final class HelperSums {
    /** A helper needs blocks of its own, of up to 64 bytes a site. Larger cells are left to the balancer. */
    static final int MOST_SITES = 1 << 19;

    private final TileSums sums;
    private final BitSet suspects = new BitSet();
    private final Forces neverWide = new Forces(0);

    /** By batch, whether the helper has met it: its positions are loaded, and it may have sums. */
    private boolean[] met = {};

    private long preparedFor = -1;

    HelperSums(PairTerms terms) {
        sums = new TileSums(terms);
    }

    /** @param listNumber changes with the list */
    void add(Sites sites, PairList list, long listNumber, int batch, int zones) {
        if (preparedFor != listNumber) {
            preparedFor = listNumber;
            sums.prepare(sites, list);
            met = new boolean[TileSums.batches(sites.count / Sites.CLUSTER)];
        }
        int to = Math.min(list.clusters, (batch + 1) * TileSums.BATCH);
        for (int cluster = batch * TileSums.BATCH; cluster < to; cluster++) {
            if ((list.zone[cluster] & zones) != 0) {
                loadPartners(sites, list.partner, list.start[cluster], list.end[cluster]);
            }
        }
        sums.add(list, batch, zones, suspects, neverWide, neverWide);
    }

    /** Gives up all that was added since the last call. */
    void handOver(PairList list, TileSums owners, BitSet ownersSuspects) {
        for (int batch = 0; batch < TileSums.batches(list.clusters); batch++) {
            if (met[batch]) {
                owners.absorb(sums, batch * TileSums.BATCH, Math.min(list.clusters, (batch + 1) * TileSums.BATCH));
            }
        }
        Arrays.fill(met, false);
        ownersSuspects.or(suspects);
        suspects.clear();
    }

    /** A cluster is its own first partner. */
    private void loadPartners(Sites sites, int[] partner, int from, int to) {
        for (int entry = from; entry < to; entry++) {
            int batch = partner[entry] / TileSums.BATCH;
            if (!met[batch]) {
                met[batch] = true;
                int first = batch * TileSums.BATCH;
                sums.load(sites, first, Math.min(sites.count / Sites.CLUSTER, first + TileSums.BATCH));
            }
        }
    }
}
