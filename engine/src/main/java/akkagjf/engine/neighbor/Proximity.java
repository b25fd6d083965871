package akkagjf.engine.neighbor;

/** Distances over many sites. They are in the unit of the sites' metric, and may be off by a rounding error. */
public interface Proximity {
    /**
     * Makes the clusters of some runs the candidates, in order, with their distances from a cluster.
     *
     * @param runs pairs of a cluster's first slot and an end slot
     */
    void measure(Sites sites, int cluster, int[] runs, int runCount, Candidates candidates);

    /**
     * Sets {@link Sites#moved2Bits} for a range of slots whose ends are multiples of 16.
     *
     * @return the largest of them
     */
    int measureMoves(Sites sites, int from, int to);
}
