package akkagjf.engine.neighbor;

/** Distance tests over many sites. Distances are in ticks of x, and may be off by a rounding error. */
public interface Proximity {
    /**
     * Appends every cluster of some runs that has a site within a distance of a site of the given cluster.
     *
     * @param runs pairs of a cluster's first slot and an end slot
     * @param found has room for all clusters of the runs and a few more
     * @return the new number of entries in {@code found}
     */
    int search(Sites sites, int cluster, int[] runs, int runCount, float distance2, int[] found, int size);

    /** The square of the furthest that a site has moved since the last sort. Both ends are multiples of 16. */
    float furthestMoved2(Sites sites, int from, int to);
}
