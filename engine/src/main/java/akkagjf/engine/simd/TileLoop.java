package akkagjf.engine.simd;

import akkagjf.engine.force.PairTerms;
import akkagjf.engine.neighbor.PairList;

/** The loop that evaluates pair terms, compiled for one {@link Variant}. */
interface TileLoop {
    /** How a lane finds the constants for its pair of types. */
    enum Lookup {
        /** There is one type. */
        CONSTANT,
        /** There are two types, so a lane chooses between two values. */
        CHOICE,
        /** The constants of all pairs fit into one vector. */
        PERMUTE,
        GATHER
    }

    /**
     * What the loop is specialised for.
     *
     * @param scaledAxes how many axes, counted from z, need the metric's factor; that of the others is exactly 1
     */
    record Variant(PairTerms.Form form, Lookup lookup, int scaledAxes) {}

    /**
     * Puts the factors and separations of a run of a cluster's entries into the {@link TileBuffer}. For the splined
     * potential it leaves r² there instead, for {@link SplineFactors}.
     *
     * @return whether a pair may have been inside the core, or in a gap of the table
     */
    boolean evaluate(PairList list, int cluster, int from, int to);
}
