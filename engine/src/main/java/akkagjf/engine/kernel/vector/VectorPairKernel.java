package akkagjf.engine.kernel.vector;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.core.pairlist.PairList;
import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.forces.pair.ExactPairs;
import akkagjf.engine.forces.pair.PairKernel;
import akkagjf.engine.forces.pair.PairTerms;
import akkagjf.engine.forces.pair.SharedLoop;
import akkagjf.engine.kernel.lanes.Lanes;
import akkagjf.engine.kernel.scalar.ScalarPairKernel;
import akkagjf.engine.spi.model.Forces;
import org.jspecify.annotations.Nullable;

/** The pair sum with one pair to a lane. It drives the loops, and shares them with a thread that comes to help. */
public final class VectorPairKernel implements PairKernel {
    private final PairTerms terms;
    private final SharedLoop shared;
    private final TileSums sums;
    private final Forces remainders;
    private final ScalarPairKernel scalar;
    private final SparseKernel sparse;

    /** Whether that has the present list. */
    private boolean isSparse;

    /** Is made and used by whichever thread helps. */
    private @Nullable HelperSums helper;

    private long lists;

    /** Whether the cell has more clusters than the blocks can index. */
    private boolean oversized;

    private boolean interiorSummed;

    public VectorPairKernel(PairTerms terms, SharedLoop shared) {
        this.terms = terms;
        this.shared = shared;
        sums = new TileSums(terms);
        remainders = new Forces(terms.quantum / PairTerms.FINE_PER_QUANTUM);
        scalar = new ScalarPairKernel(terms);
        sparse = new SparseKernel(terms);
    }

    @Override
    public void prepare(Sites sites, PairList list) {
        lists++;
        if (interiorSummed) {
            interiorSummed = false;
            sums.quanta.blocks.discardSums();
            sums.fine.blocks.discardSums();
        }
        oversized = sites.count / Sites.CLUSTER >= ClusterBlocks.MAX_CLUSTERS;
        isSparse = !oversized && sparse.prepare(sites, list);
        if (oversized) {
            scalar.prepare(sites, list);
        } else if (!isSparse) {
            sums.prepare(sites, list);
        }
    }

    @Override
    public int select(Sites sites, PairList list, float furthest, int zones) {
        return isSparse ? sparse.select(furthest, zones) : list.select(sites, furthest, zones);
    }

    /** Wide sums may spill into the other forces, where their place in the order of additions comes later. */
    @Override
    public void sumInterior(Sites sites, PairList list, Forces forces, ExactPairs exact) {
        if (isSparse) {
            remainders.begin(terms.split ? sites.owned : 0);
            sparse.sumInterior(sites, exact.suspects, forces, remainders);
            interiorSummed = true;
        } else if (!oversized && !sums.quanta.isWide()) {
            sums.load(sites, 0, list.clusters);
            remainders.begin(terms.split ? sites.owned : 0);
            sweep(sites, list, PairList.INTERIOR | PairList.FRINGE, PairList.INTERIOR, forces, exact);
            interiorSummed = true;
        }
    }

    @Override
    public void sum(Sites sites, PairList list, Forces forces, ExactPairs exact) {
        if (oversized) {
            scalar.sum(sites, list, forces, exact);
            return;
        } else if (isSparse) {
            if (!interiorSummed) {
                sumInterior(sites, list, forces, exact);
            }
            sparse.sumBorder(sites, exact.suspects, forces, remainders);
        } else if (interiorSummed) {
            sums.load(sites, list.clusters, sites.count / Sites.CLUSTER);
            sweep(sites, list, PairList.BORDER, PairList.BORDER | PairList.FRINGE, forces, exact);
        } else {
            sums.load(sites, 0, sites.count / Sites.CLUSTER);
            remainders.begin(terms.split ? sites.owned : 0);
            sweep(sites, list, PairList.ALL_ZONES, PairList.ALL_ZONES, forces, exact);
        }
        interiorSummed = false;
        if (terms.split) {
            forces.addAll(remainders);
        }
    }

    /**
     * Sums the entries of some zones, and collects the totals of some. A cluster's sums are final once its own entries
     * and those of the clusters before it are done, since later clusters list none before them.
     */
    private void sweep(Sites sites, PairList list, int summed, int collected, Forces forces, ExactPairs exact) {
        int batches = TileSums.batches(list.clusters);
        boolean offered = !sums.quanta.isWide() && sites.count <= HelperSums.MOST_SITES;
        if (offered) {
            shared.open(batches, batch -> help(sites, list, batch, summed));
        }
        int batch = 0;
        for (; offered ? shared.takeFirst() == batch : batch < batches; batch++) {
            sums.add(list, batch, summed, exact.suspects, forces, remainders);
            sums.collect(list, batch, collected, forces, remainders);
        }
        if (batch < batches) {
            shared.close();
            requireNonNull(helper).handOver(list, sums, exact.suspects);
            for (; batch < batches; batch++) {
                sums.collect(list, batch, collected, forces, remainders);
            }
        }
    }

    private void help(Sites sites, PairList list, int first, int zones) {
        helper = helper == null ? new HelperSums(terms) : helper;
        for (int batch = first; batch != SharedLoop.NONE; batch = shared.takeLast()) {
            helper.add(sites, list, lists, batch, zones);
        }
    }

    @Override
    public void distances(Sites sites, PairList list, int cluster, int[] r2Bits) {
        for (int part = 0; part < Lanes.PARTS; part++) {
            TileDistances.write(sites, list, cluster, part, r2Bits);
        }
    }

    /** Narrower processors have no instruction that compresses a vector. */
    @Override
    public int pick(PairList list, int cluster, int[] r2Bits, int limitBits, int[] picked) {
        return Lanes.PARTS == 1
                ? TileDistances.pick(list, cluster, r2Bits, limitBits, picked)
                : PairKernel.super.pick(list, cluster, r2Bits, limitBits, picked);
    }
}
