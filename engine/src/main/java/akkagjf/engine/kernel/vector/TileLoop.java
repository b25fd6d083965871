package akkagjf.engine.kernel.vector;

import akkagjf.engine.core.pairlist.PairList;
import akkagjf.engine.core.pairlist.Sites;

/** Computes the pair terms of tiles, one pair to a lane, and adds them to the {@link ClusterBlocks} of both sides. */
interface TileLoop {
    /** Is told of each sort. */
    default void prepare(Sites sites) {}

    /**
     * Adds a run of a cluster's entries, at most {@code TileColumns.TILES}.
     *
     * @return whether it may have left a pair to the exact path
     */
    boolean add(PairList list, int cluster, int from, int to);
}
