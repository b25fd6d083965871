package akkagjf.engine.kernel.scalar;

import akkagjf.engine.core.pairlist.PairList;
import akkagjf.engine.core.pairlist.Shells;
import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.space.Metric;

/** Distances over many sites. They are in the unit of the sites' metric, and may be off by a rounding error. */
public interface Proximity {
    /**
     * Finds the clusters of some runs that are near enough to a cluster, and returns their number.
     *
     * @param runs pairs of a cluster's first slot and an end slot
     * @param keys gets their {@linkplain Shells#key keys} in the order of the runs, and has room for a vector more
     */
    int search(Sites sites, int cluster, int[] runs, int runCount, Shells shells, int[] keys);

    /**
     * Sets {@link Sites#moved2Bits} for a range of slots whose ends are multiples of 16.
     *
     * @return the largest of them
     */
    int measureMoves(Sites sites, int from, int to);

    /**
     * Lists those of a range of places that are near another, and returns the end of the list.
     *
     * @param position has room for a vector beyond the range, as {@code found} has beyond all of them
     * @param limit on r²
     */
    int near(Metric metric, int[][] position, int centre, int from, int to, float limit, int[] found, int end);

    /** Takes the pairs within molecules, or those between two, off a new list. A site with the number 0 is in none. */
    void exclude(PairList list, int[] molecule, boolean within);
}
