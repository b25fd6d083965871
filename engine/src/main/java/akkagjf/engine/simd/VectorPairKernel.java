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

    private boolean interiorSummed;

    VectorPairKernel(PairTerms terms) {
        this.terms = terms;
        loop = TileLoops.create(terms, quanta.blocks, buffer);
        remainders = new Forces(terms.quantum / PairTerms.FINE_PER_QUANTUM);
        scalar = new ScalarPairKernel(terms);
    }

    @Override
    public void prepare(Sites sites, PairList list) {
        if (interiorSummed) {
            interiorSummed = false;
            quanta.blocks.discardSums();
            fine.blocks.discardSums();
        }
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

    /** Wide sums may spill into the other forces, where their place in the order of additions comes later. */
    @Override
    public void sumInterior(Sites sites, PairList list, Forces forces, ExactPairs exact) {
        if (!oversized && !quanta.isWide()) {
            load(sites, 0, list.clusters);
            remainders.begin(terms.split ? sites.owned : 0);
            sweep(list, PairList.INTERIOR | PairList.FRINGE, PairList.INTERIOR, forces, exact);
            interiorSummed = true;
        }
    }

    @Override
    public void sum(Sites sites, PairList list, Forces forces, ExactPairs exact) {
        if (oversized) {
            scalar.sum(sites, list, forces, exact);
            return;
        }
        load(sites, interiorSummed ? list.clusters : 0, sites.count / Sites.CLUSTER);
        if (interiorSummed) {
            sweep(list, PairList.BORDER, PairList.BORDER | PairList.FRINGE, forces, exact);
        } else {
            remainders.begin(terms.split ? sites.owned : 0);
            sweep(list, PairList.ALL_ZONES, PairList.ALL_ZONES, forces, exact);
        }
        interiorSummed = false;
        if (terms.split) {
            forces.addAll(remainders);
        }
    }

    private void load(Sites sites, int fromCluster, int toCluster) {
        for (int from = fromCluster; from < toCluster; from += 4 * BATCH) {
            for (int axis = 0; axis < 3; axis++) {
                quanta.blocks.load(sites.position[axis], axis, from, Math.min(toCluster, from + 4 * BATCH));
            }
        }
    }

    /**
     * Sums the entries of some zones, and collects the totals of some. A cluster's sums are final once its own entries
     * and those of the clusters before it are done, since later clusters list none before them.
     */
    private void sweep(PairList list, int summed, int collected, Forces forces, ExactPairs exact) {
        for (int from = 0; from < list.clusters; from += BATCH) {
            int to = Math.min(list.clusters, from + BATCH);
            sumBatch(list, from, to, summed, forces, exact);
            collectBatch(list.zone, from, to, collected, forces);
        }
    }

    private void sumBatch(PairList list, int from, int to, int zones, Forces forces, ExactPairs exact) {
        for (int cluster = from; cluster < to; cluster++) {
            int end = (list.zone[cluster] & zones) == 0 ? 0 : list.end[cluster];
            for (int first = list.start[cluster]; first < end; first += TileBuffer.TILES) {
                sumRun(list, cluster, first, Math.min(end, first + TileBuffer.TILES), forces, exact);
            }
        }
    }

    private void collectBatch(byte[] zone, int from, int to, int zones, Forces forces) {
        for (int first = from, end = from; end <= to; end++) {
            if (end == to || (zone[end] & zones) == 0) {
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
