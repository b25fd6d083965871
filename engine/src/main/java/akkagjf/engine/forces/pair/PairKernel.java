package akkagjf.engine.forces.pair;

import akkagjf.engine.core.pairlist.PairList;
import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.pairlist.Tile;
import akkagjf.engine.spi.model.Forces;

/** Sums the {@link PairTerms} over a pair list. Every implementation gives the same bits. One thread uses an instance. */
public interface PairKernel {
    /** Is told of each new list. */
    void prepare(Sites sites, PairList list);

    /** Limits the next sum to what can be in range; see {@link PairList#select}. */
    default int select(Sites sites, PairList list, float furthest, int zones) {
        return list.select(sites, furthest, zones);
    }

    /**
     * May do the part of the next {@link #sum} that needs no ghost, while those are on their way. A new list discards it.
     */
    default void sumInterior(Sites sites, PairList list, Forces forces, ExactPairs exact) {}

    /**
     * Sets the quanta of all owned slots. If the sums are split, it then adds the remainders to the other forces.
     *
     * @param exact is told of every cluster that lists a pair of its kind
     */
    void sum(Sites sites, PairList list, Forces forces, ExactPairs exact);

    /** Writes the bits of r² for all lanes of a cluster's entries, masked or not, 16 to an entry. */
    void distances(Sites sites, PairList list, int cluster, int[] r2Bits);

    /**
     * Lists in rising order the lanes that count and whose {@link #distances} are below a limit, and returns their number.
     *
     * @param picked has room for a vector more than there are lanes
     */
    default int pick(PairList list, int cluster, int[] r2Bits, int limitBits, int[] picked) {
        int count = 0;
        for (int entry = list.start[cluster], at = 0; entry < list.end[cluster]; entry++) {
            int mask = list.mask[entry];
            for (int lane = 0; lane < Tile.LANES; lane++, at++) {
                // Without a branch, which would be unpredictable.
                picked[count] = at;
                count += (r2Bits[at] - limitBits) >>> 31 & mask >> lane;
            }
        }
        return count;
    }
}
