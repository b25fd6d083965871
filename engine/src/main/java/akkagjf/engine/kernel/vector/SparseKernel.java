package akkagjf.engine.kernel.vector;

import akkagjf.engine.core.pairlist.PairList;
import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.forces.pair.PairTerms;
import akkagjf.engine.kernel.lanes.Lanes;
import akkagjf.engine.spi.model.Forces;
import java.util.Arrays;
import java.util.BitSet;

/** The pair sum of a list whose tiles are mostly empty, as in a gas, a dilute solution or a mixture of very different ranges. */
final class SparseKernel {
    /** What the tile loops spend on a cluster and on a tile of 16 lanes, in units of what this spends on a listed pair in three dimensions. */
    private record TileCost(double ofCluster, double ofTile) {}

    private static final TileCost FUSED = new TileCost(8, 0.55);
    private static final TileCost IN_PASSES = new TileCost(13, 1.2);

    /** So many clusters tell which is cheaper. */
    private static final int SAMPLE = 24;

    /** A choice holds for so many lists. */
    private static final int LISTS_PER_CHOICE = 32;

    private final PairTerms terms;
    private final SparseList pairs;
    private final SparseSums sums;
    private long lists;
    private boolean chosen;

    // The ends of the pairs in use: those of owned sites, and those with a ghost.
    private int interiorEnd;
    private int borderEnd;

    SparseKernel(PairTerms terms) {
        this.terms = terms;
        pairs = new SparseList(terms);
        sums = new SparseSums(terms, pairs);
    }

    /** Returns whether it takes a new list. Processors with vectors of four lanes have no instruction that packs them. */
    boolean prepare(Sites sites, PairList list) {
        if (lists++ % LISTS_PER_CHOICE == 0) {
            chosen = Lanes.COUNT > Sites.CLUSTER && !terms.potentials.isSized() && isCheaper(sites, list);
        }
        if (!chosen || LaneSums.needsWideSums(list)) {
            return false;
        }
        pairs.fill(sites, list);
        select(list.skin, PairList.ALL_ZONES);
        return true;
    }

    private boolean isCheaper(Sites sites, PairList list) {
        TileCost cost = TileLoops.isFused(terms) ? FUSED : IN_PASSES;
        double saved = 0;
        int stride = list.clusters / SAMPLE + 1;
        for (int cluster = stride / 2; cluster < list.clusters; cluster += stride) {
            saved += cost.ofCluster
                    + cost.ofTile * Lanes.PARTS * (list.start[cluster + 1] - list.start[cluster])
                    - pairs.count(sites, list, cluster) * sites.box().dimension() / 3.0;
        }
        return saved > 0;
    }

    /** As {@link PairList#select}, where a pair counts as a tile. */
    int select(float furthest, int zones) {
        int shells = pairs.shellsInUse(furthest);
        int used = 0;
        if ((zones & PairList.INTERIOR) != 0) {
            interiorEnd = pairs.start[shells];
            used += interiorEnd;
        }
        if ((zones & PairList.BORDER) != 0) {
            borderEnd = pairs.start[SparseList.SHELLS + shells];
            used += borderEnd - pairs.start[SparseList.SHELLS];
        }
        return used;
    }

    void sumInterior(Sites sites, BitSet suspects, Forces forces, Forces remainders) {
        for (int axis = 0; axis < 3; axis++) {
            Arrays.fill(forces.quanta[axis], 0, sites.owned, 0);
            Arrays.fill(remainders.quanta[axis], 0, terms.split ? sites.owned : 0, 0);
        }
        sums.add(sites, 0, interiorEnd, suspects, forces, remainders);
    }

    void sumBorder(Sites sites, BitSet suspects, Forces forces, Forces remainders) {
        sums.add(sites, pairs.start[SparseList.SHELLS], borderEnd, suspects, forces, remainders);
    }
}
