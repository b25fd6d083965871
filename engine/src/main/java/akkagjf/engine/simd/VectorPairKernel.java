package akkagjf.engine.simd;

import akkagjf.engine.force.CorePairs;
import akkagjf.engine.force.Forces;
import akkagjf.engine.force.PairKernel;
import akkagjf.engine.force.PairTerms;
import akkagjf.engine.force.ScalarPairKernel;
import akkagjf.engine.neighbor.PairList;
import akkagjf.engine.neighbor.Sites;

/** The pair sum with one pair to a lane. It drives the loops and makes sure that no sum can wrap. */
final class VectorPairKernel implements PairKernel {
    /** Clusters are loaded and collected in batches that are still in the cache. */
    private static final int BATCH = 16;

    private final PairTerms terms;
    private final TileLoop loop;
    private final ClusterBlocks blocks = new ClusterBlocks();
    private final TileBuffer buffer = new TileBuffer();
    private final WideSums wideSums = new WideSums(blocks);
    private final ScalarPairKernel scalar;

    /** Whether some cluster is in so many entries that it needs wide sums. */
    private boolean wide;

    /** Whether the cell has more clusters than the blocks can index. */
    private boolean oversized;

    VectorPairKernel(PairTerms terms) {
        this.terms = terms;
        loop = TileLoops.create(terms, blocks, buffer);
        scalar = new ScalarPairKernel(terms);
    }

    @Override
    public void prepare(Sites sites, PairList list) {
        oversized = sites.count / Sites.CLUSTER >= ClusterBlocks.MAX_CLUSTERS;
        if (oversized) {
            scalar.prepare(sites, list);
            return;
        }
        int most = 0;
        for (int cluster = 0; cluster < list.clusters; cluster++) {
            most = Math.max(most, list.start[cluster + 1] - list.start[cluster] + list.mentions[cluster]);
        }
        wide = most > WideSums.SAFE_ENTRIES;
        if (wide) {
            wideSums.prepare(list);
        }
        blocks.prepare(sites, list, terms.types > 1);
    }

    @Override
    public void sum(Sites sites, PairList list, Forces forces, CorePairs cores) {
        if (oversized) {
            scalar.sum(sites, list, forces, cores);
            return;
        }
        for (int from = 0, all = sites.count / Sites.CLUSTER; from < all; from += 4 * BATCH) {
            for (int axis = 0; axis < 3; axis++) {
                blocks.load(sites.position[axis], axis, from, Math.min(all, from + 4 * BATCH));
            }
        }
        for (int from = 0; from < list.clusters; from += BATCH) {
            sumBatch(list, from, Math.min(list.clusters, from + BATCH), forces, cores);
        }
    }

    /** A cluster's sums are final once its own entries are done, since later clusters list none before them. */
    private void sumBatch(PairList list, int from, int to, Forces forces, CorePairs cores) {
        for (int cluster = from; cluster < to; cluster++) {
            for (int first = list.start[cluster], end = list.end[cluster]; first < end; first += TileBuffer.TILES) {
                sumRun(list, cluster, first, Math.min(end, first + TileBuffer.TILES), forces, cores);
            }
            if (wide) {
                wideSums.finish(cluster, forces);
            }
        }
        for (int axis = 0; axis < 3 && !wide; axis++) {
            blocks.collect(from, to, axis, forces.quanta[axis]);
        }
    }

    private void sumRun(PairList list, int cluster, int from, int to, Forces forces, CorePairs cores) {
        if (loop.evaluate(list, cluster, from, to)) {
            cores.suspect(cluster);
        }
        if (terms.form == PairTerms.Form.SPLINE) {
            SplineFactors.apply(terms, buffer.values, from, to);
        }
        buffer.addTo(blocks, list, cluster, from, to);
        if (wide) {
            wideSums.count(list, cluster, from, to, forces);
        }
    }

    @Override
    public void distances(Sites sites, PairList list, int cluster, int[] r2Bits) {
        for (int part = 0; part < Lanes.PARTS; part++) {
            TileDistances.write(terms, sites, list, cluster, part, r2Bits);
        }
    }
}
