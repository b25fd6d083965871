package akkagjf.engine.simd;

import akkagjf.engine.force.PairTerms;
import akkagjf.engine.neighbor.PairList;
import akkagjf.engine.neighbor.Sites;

/** The innermost loops of the pair kernel, compiled for one {@link Variant}. */
interface TileLoop {
    /** How a lane finds the constants for its pair of types. */
    enum Lookup {
        /** There is one type. */
        CONSTANT,
        /** The constants of all pairs fit into one vector. */
        PERMUTE,
        GATHER
    }

    /**
     * What the loop is specialised for.
     *
     * @param cubic whether all axes have the same tick, which saves two multiplications by exactly 1
     */
    record Variant(PairTerms.Form form, Lookup lookup, boolean cubic) {}

    /**
     * Adds the terms of a cluster's entries before {@code end} to the sums of both sides.
     *
     * @param part which vector of each tile to work on; a tile takes several where vectors are narrow
     * @return whether a pair was inside the core
     */
    boolean accumulate(PairTerms terms, PairList list, ClusterBlocks blocks, int cluster, int end, int part);

    /** Writes one vector's part of {@link PairKernel#distances}. */
    void distances(PairTerms terms, Sites sites, PairList list, int cluster, int part, int[] r2Bits);
}
