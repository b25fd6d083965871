package akkagjf.engine.simd;

import akkagjf.engine.force.CorePairs;
import akkagjf.engine.force.Forces;
import akkagjf.engine.force.PairKernel;
import akkagjf.engine.force.PairTerms;
import akkagjf.engine.force.ScalarPairKernel;
import akkagjf.engine.neighbor.PairList;
import akkagjf.engine.neighbor.Sites;
import akkagjf.engine.neighbor.Tile;

/** The pair sum with one pair to a lane. It drives a {@link TileLoop} and makes sure that no sum can wrap. */
final class VectorPairKernel implements PairKernel {
    private static final int PARTS = Tile.LANES / Lanes.COUNT;

    /** This many terms of 2<sup>22</sup> fit an {@code int}. */
    private static final int SAFE_TERMS = 511;

    /** Clusters are loaded and collected in batches that are still in the cache. */
    private static final int BATCH = 16;

    private final PairTerms terms;
    private final TileLoop loop;
    private final ClusterBlocks blocks;
    private final ScalarPairKernel scalar;

    /** The most terms that one lane of one cluster can get. A site's total is the sum of four lanes. */
    private int mostTerms;

    VectorPairKernel(PairTerms terms) {
        this.terms = terms;
        loop = TileLoops.of(terms);
        blocks = new ClusterBlocks(terms);
        scalar = new ScalarPairKernel(terms);
    }

    @Override
    public void prepare(Sites sites, PairList list) {
        mostTerms = sites.count / Sites.CLUSTER < ClusterBlocks.MAX_CLUSTERS ? 0 : Integer.MAX_VALUE;
        for (int cluster = 0; cluster < list.clusters; cluster++) {
            mostTerms = Math.max(mostTerms, list.start[cluster + 1] - list.start[cluster] + list.mentions[cluster]);
        }
        if (mostTerms > SAFE_TERMS) {
            scalar.prepare(sites, list);
        } else {
            blocks.prepare(sites, list);
        }
    }

    @Override
    public void sum(Sites sites, PairList list, Forces forces, CorePairs cores) {
        if (mostTerms > SAFE_TERMS) {
            scalar.sum(sites, list, forces, cores);
            return;
        }
        for (int from = 0, all = sites.count / Sites.CLUSTER; from < all; from += 4 * BATCH) {
            blocks.load(sites, from, Math.min(all, from + 4 * BATCH));
        }
        for (int from = 0; from < list.clusters; from += BATCH) {
            if (mostTerms * Sites.CLUSTER <= SAFE_TERMS) {
                sumBatch(list, from, Math.min(list.clusters, from + BATCH), forces, cores);
            } else {
                sumWideBatch(list, from, Math.min(list.clusters, from + BATCH), forces, cores);
            }
        }
    }

    /** A cluster's sums are final once its own entries are done, since later clusters list none before them. */
    private void sumBatch(PairList list, int from, int to, Forces forces, CorePairs cores) {
        for (int cluster = from; cluster < to; cluster++) {
            accumulate(list, cluster, list.end[cluster], cores);
        }
        for (int axis = 0; axis < 3; axis++) {
            blocks.collect(from, to, axis, forces.quanta[axis]);
        }
    }

    /** Walks whole lists, as the lanes can be read one by one just if their number of terms is known. */
    private void sumWideBatch(PairList list, int from, int to, Forces forces, CorePairs cores) {
        for (int cluster = from; cluster < to; cluster++) {
            accumulate(list, cluster, list.start[cluster + 1], cores);
            blocks.collectWide(cluster, list.start[cluster + 1] - list.start[cluster] - list.mentions[cluster], forces);
        }
    }

    private void accumulate(PairList list, int cluster, int end, CorePairs cores) {
        for (int part = 0; part < PARTS; part++) {
            if (loop.accumulate(terms, list, blocks, cluster, end, part)) {
                cores.suspect(cluster);
            }
        }
    }

    @Override
    public void distances(Sites sites, PairList list, int cluster, int[] r2Bits) {
        for (int part = 0; part < PARTS; part++) {
            loop.distances(terms, sites, list, cluster, part, r2Bits);
        }
    }
}
