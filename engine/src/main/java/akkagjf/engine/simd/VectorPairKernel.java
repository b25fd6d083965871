package akkagjf.engine.simd;

import akkagjf.engine.force.ExactPairs;
import akkagjf.engine.force.Forces;
import akkagjf.engine.force.PairKernel;
import akkagjf.engine.force.PairTerms;
import akkagjf.engine.force.ScalarPairKernel;
import akkagjf.engine.neighbor.PairList;
import akkagjf.engine.neighbor.Sites;

/** The pair sum with one pair to a lane. It drives the loops. */
final class VectorPairKernel implements PairKernel {
    /** Clusters are loaded and collected in batches that are still in the cache. */
    private static final int BATCH = 16;

    private final PairTerms terms;
    private final TileLoop loop;
    private final TileBuffer buffer = new TileBuffer();
    private final LaneSums quanta = new LaneSums();
    private final LaneSums fine = new LaneSums();
    private final Forces remainders;
    private final ScalarPairKernel scalar;

    /** Whether the cell has more clusters than the blocks can index. */
    private boolean oversized;

    VectorPairKernel(PairTerms terms) {
        this.terms = terms;
        loop = TileLoops.create(terms, quanta.blocks, buffer);
        remainders = new Forces(terms.quantum / PairTerms.FINE_PER_QUANTUM);
        scalar = new ScalarPairKernel(terms);
    }

    @Override
    public void prepare(Sites sites, PairList list) {
        oversized = sites.count / Sites.CLUSTER >= ClusterBlocks.MAX_CLUSTERS;
        if (oversized) {
            scalar.prepare(sites, list);
            return;
        }
        quanta.prepare(sites, list, terms.types > 1);
        if (terms.split) {
            fine.prepare(sites, list, false);
        }
    }

    @Override
    public void sum(Sites sites, PairList list, Forces forces, ExactPairs exact) {
        if (oversized) {
            scalar.sum(sites, list, forces, exact);
            return;
        }
        for (int from = 0, all = sites.count / Sites.CLUSTER; from < all; from += 4 * BATCH) {
            for (int axis = 0; axis < 3; axis++) {
                quanta.blocks.load(sites.position[axis], axis, from, Math.min(all, from + 4 * BATCH));
            }
        }
        remainders.begin(terms.split ? sites.owned : 0);
        for (int from = 0; from < list.clusters; from += BATCH) {
            sumBatch(list, from, Math.min(list.clusters, from + BATCH), forces, exact);
        }
        if (terms.split) {
            forces.addAll(remainders);
        }
    }

    /** A cluster's sums are final once its own entries are done, since later clusters list none before them. */
    private void sumBatch(PairList list, int from, int to, Forces forces, ExactPairs exact) {
        for (int cluster = from; cluster < to; cluster++) {
            for (int first = list.start[cluster], end = list.end[cluster]; first < end; first += TileBuffer.TILES) {
                sumRun(list, cluster, first, Math.min(end, first + TileBuffer.TILES), forces, exact);
            }
        }
        quanta.collect(from, to, forces);
        if (terms.split) {
            fine.collect(from, to, remainders);
        }
    }

    private void sumRun(PairList list, int cluster, int from, int to, Forces forces, ExactPairs exact) {
        if (loop.evaluate(list, cluster, from, to)) {
            exact.suspect(cluster);
        }
        if (terms.form == PairTerms.Form.SPLINE) {
            SplineFactors.apply(terms, buffer.values, from, to);
        }
        quanta.add(buffer, list, cluster, from, to, forces);
        if (terms.split) {
            buffer.keepRemainders(from, to);
            fine.add(buffer, list, cluster, from, to, remainders);
        }
    }

    @Override
    public void distances(Sites sites, PairList list, int cluster, int[] r2Bits) {
        for (int part = 0; part < Lanes.PARTS; part++) {
            TileDistances.write(terms, sites, list, cluster, part, r2Bits);
        }
    }
}
