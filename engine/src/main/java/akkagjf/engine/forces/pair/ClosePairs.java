package akkagjf.engine.forces.pair;

import akkagjf.engine.core.pairlist.PairList;
import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.pairlist.Tile;

/** Picks out, one cluster at a time, the listed pairs that lie within a distance. */
public final class ClosePairs {
    private final PairKernel kernel;
    private final Sites sites;
    private final boolean shrinks;
    private int[] r2Bits = {};
    private int[] picked = {};
    private int[] partner = {};
    private int firstEntry;
    private int firstSlot;

    /** @param shrinks whether each r² is multiplied by its pair's {@link Sites#shrinkage} */
    public ClosePairs(PairKernel kernel, Sites sites, boolean shrinks) {
        this.shrinks = shrinks;
        this.kernel = kernel;
        this.sites = sites;
    }

    /** Finds a cluster's pairs with r² below a limit, and returns their number. */
    public int find(PairList list, int cluster, int limitBits) {
        partner = list.partner;
        firstEntry = list.start[cluster];
        firstSlot = cluster * Sites.CLUSTER;
        int lanes = (list.end[cluster] - firstEntry) * Tile.LANES;
        if (lanes >= r2Bits.length) {
            r2Bits = new int[2 * lanes + 1];
            picked = new int[r2Bits.length];
        }
        kernel.distances(sites, list, cluster, r2Bits);
        for (int at = 0; at < lanes && shrinks; at++) {
            r2Bits[at] = PairTerms.shrunk(
                    r2Bits[at],
                    sites.shrinkage(
                            firstSlot + Tile.first(at & 15),
                            partner[firstEntry + (at >> 4)] * Sites.CLUSTER + Tile.second(at)));
        }
        return kernel.pick(list, cluster, r2Bits, limitBits, picked);
    }

    /** The slot of the nth pair's first site, which is owned. */
    public int first(int nth) {
        return firstSlot + Tile.first(picked[nth] & 15);
    }

    public int second(int nth) {
        return partner[firstEntry + (picked[nth] >> 4)] * Sites.CLUSTER + Tile.second(picked[nth]);
    }

    public int r2Bits(int nth) {
        return r2Bits[picked[nth]];
    }

    /** How many of the nth pair's two particles this cell owns. The cell of a ghost counts the other half. */
    public int ownedEnds(int nth) {
        return second(nth) < sites.owned ? 2 : 1;
    }
}
