package akkagjf.engine.simd;

import akkagjf.engine.neighbor.PairList;
import akkagjf.engine.neighbor.Sites;

/** Computes the pair terms of tiles, one pair to a lane, and adds them to the {@link ClusterBlocks} of both sides. */
interface TileLoop {
    /** Is told of each sort. */
    default void prepare(Sites sites) {}

    /**
     * Adds a run of a cluster's entries, at most {@link TileColumns#TILES}.
     *
     * @return whether it may have left a pair to the exact path
     */
    boolean add(PairList list, int cluster, int from, int to);
}
