package akkagjf.engine.kernel.vector;

import akkagjf.engine.core.pairlist.PairList;
import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.forces.pair.PairTerms;
import akkagjf.engine.kernel.form.TileColumns;
import akkagjf.engine.spi.model.Forces;
import java.util.BitSet;

/** One thread's sums over the tiles of a list, a batch of clusters at a time. */
final class TileSums {
    /** The clusters of a batch are still in the cache when they are collected. */
    static final int BATCH = 16;

    /** The blocks of this many clusters, a megabyte, stay in a core's own cache from step to step. */
    private static final int CACHED_CLUSTERS = 1 << 12;

    final LaneSums quanta = new LaneSums();

    /** In use if the sums are split. */
    final LaneSums fine = new LaneSums();

    private final PairTerms terms;

    private final TileLoop loop;

    /** How many clusters ahead the blocks are fetched from memory, or 0. */
    private int lead;

    TileSums(PairTerms terms) {
        this.terms = terms;
        loop = TileLoops.create(terms, quanta.blocks, fine.blocks);
    }

    static int batches(int clusters) {
        return Math.ceilDiv(clusters, BATCH);
    }

    void prepare(Sites sites, PairList list) {
        quanta.prepare(sites, list);
        loop.prepare(sites);
        lead = list.clusters > CACHED_CLUSTERS ? list.usualSpan() * 9 / 8 : 0;
        if (terms.split) {
            fine.prepare(sites, list);
        }
    }

    void load(Sites sites, int fromCluster, int toCluster) {
        for (int from = fromCluster; from < toCluster; from += 4 * BATCH) {
            quanta.blocks.load(sites, from, Math.min(toCluster, from + 4 * BATCH));
        }
    }

    /**
     * Adds the entries of a batch's clusters that are in some zones.
     *
     * @param suspects gets the clusters that may list a pair for the exact path
     * @param forces where wide sums overflow to, and the remainders likewise
     */
    void add(PairList list, int batch, int zones, BitSet suspects, Forces forces, Forces remainders) {
        for (int cluster = batch * BATCH, to = Math.min(list.clusters, cluster + BATCH); cluster < to; cluster++) {
            int end = (list.zone[cluster] & zones) == 0 ? 0 : list.end[cluster];
            if (lead > 0 && end > 0) {
                quanta.blocks.prefetch(Math.min(cluster + lead, list.clusters - 1));
            }
            if (lead > 0 && end > 0 && terms.split) {
                fine.blocks.prefetch(Math.min(cluster + lead, list.clusters - 1));
            }
            for (int first = list.start[cluster]; first < end; first += TileColumns.TILES) {
                if (addRun(list, cluster, first, Math.min(end, first + TileColumns.TILES), forces, remainders)) {
                    suspects.set(cluster);
                }
            }
        }
    }

    /** Hands over the totals of a batch's clusters that are in some zones. */
    void collect(PairList list, int batch, int zones, Forces forces, Forces remainders) {
        int to = Math.min(list.clusters, (batch + 1) * BATCH);
        for (int first = batch * BATCH, end = first; end <= to; end++) {
            if (end == to || (list.zone[end] & zones) == 0) {
                if (first < end) {
                    quanta.collect(first, end, forces);
                }
                if (first < end && terms.split) {
                    fine.collect(first, end, remainders);
                }
                first = end + 1;
            }
        }
    }

    /** Moves another thread's sums for some clusters into these. */
    void absorb(TileSums other, int fromCluster, int toCluster) {
        quanta.blocks.absorb(other.quanta.blocks, fromCluster, toCluster);
        if (terms.split) {
            fine.blocks.absorb(other.fine.blocks, fromCluster, toCluster);
        }
    }

    private boolean addRun(PairList list, int cluster, int from, int to, Forces forces, Forces remainders) {
        boolean suspect = loop.add(list, cluster, from, to);
        quanta.count(list, cluster, from, to, forces);
        fine.count(list, cluster, from, to, remainders);
        return suspect;
    }
}
