package akkagjf.engine.simd;

import static akkagjf.engine.simd.Lanes.COUNT;
import static akkagjf.engine.simd.Lanes.FLOATS;
import static akkagjf.engine.simd.Lanes.INTS;

import akkagjf.engine.force.PairTerms;
import akkagjf.engine.neighbor.PairList;
import akkagjf.engine.neighbor.Sites;
import akkagjf.engine.neighbor.Tile;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/**
 * The force factors and separations of a run of one cluster's tiles, between the loop that computes them and the loop
 * that adds them up. In a single loop each tile is one long chain of dependent operations, of which a processor can
 * overlap too few.
 *
 * <p>Each pair is computed once. Both clusters keep a separate sum for every lane, so adding needs no gather, scatter
 * or horizontal sum.
 */
final class TileBuffer {
    /** The most tiles at a time. They stay in the first-level cache. */
    static final int TILES = 63;

    // The columns are rings of factors, dx, dy and dz. Their distance is no multiple of 4 kB, at which a load would be
    // taken to depend on a store.
    static final int RING = (TILES + 1) * Tile.LANES;
    static final int DX = RING + 16 * Tile.LANES;
    static final int DY = 2 * DX;
    static final int DZ = 3 * DX;

    /** Whether a tile takes several vectors. Lanes l and l + 8 are then added in one go. */
    private static final boolean NARROW = COUNT < Tile.LANES;

    private static final int UPPER = Tile.LANES / 2;
    private static final float[] ROUNDERS = new float[Tile.LANES];

    /** The permutation that brings the first cluster's sums into the order of the second's. */
    private static final int[] HOME = new int[Tile.LANES];

    static {
        for (int lane = 0; lane < Tile.LANES; lane++) {
            ROUNDERS[lane] = lane < UPPER ? PairTerms.ROUNDER : -PairTerms.ROUNDER;
            HOME[(lane & -Sites.CLUSTER) + Tile.first(lane)] = lane % COUNT;
        }
    }

    final float[] values = new float[at(0) + DZ + RING];

    /** The indices of a gather. */
    final int[] index = new int[COUNT];

    /** Where the factors of a list's entry are. */
    static int at(int entry) {
        return (entry & TILES) * Tile.LANES + ClusterBlocks.ALIGNMENT;
    }

    /** Rounds the terms of a cluster's entries, and adds them to the sums of both sides. */
    void addTo(ClusterBlocks blocks, PairList list, int cluster, int from, int to) {
        add(blocks.data, list.partner, cluster, from, to, 0);
        if (COUNT < UPPER) {
            add(blocks.data, list.partner, cluster, from, to, COUNT);
        }
    }

    /** Replaces a run of terms by what rounding leaves of them, as in {@link PairTerms#remainder}. */
    void keepRemainders(int from, int to) {
        float[] tiles = values;
        FloatVector rounder = FloatVector.broadcast(FLOATS, PairTerms.ROUNDER);
        FloatVector fine = FloatVector.broadcast(FLOATS, PairTerms.FINE_PER_QUANTUM);
        for (int lane = (from & TILES) * Tile.LANES, end = lane + (to - from) * Tile.LANES; lane < end; lane += COUNT) {
            int at = (lane & RING - 1) + ClusterBlocks.ALIGNMENT;
            FloatVector factor = FloatVector.fromArray(FLOATS, tiles, at);
            FloatVector dx = FloatVector.fromArray(FLOATS, tiles, at + DX);
            FloatVector dy = FloatVector.fromArray(FLOATS, tiles, at + DY);
            FloatVector dz = FloatVector.fromArray(FLOATS, tiles, at + DZ);
            factor.fma(dx, rounder.sub(factor.fma(dx, rounder))).intoArray(tiles, at + DX);
            factor.fma(dy, rounder.sub(factor.fma(dy, rounder))).intoArray(tiles, at + DY);
            factor.fma(dz, rounder.sub(factor.fma(dz, rounder))).intoArray(tiles, at + DZ);
            fine.intoArray(tiles, at);
        }
    }

    private void add(int[] data, int[] partner, int cluster, int from, int to, int lane) {
        float[] tiles = values;
        int firstLane = COUNT < UPPER ? lane & COUNT : 0;
        FloatVector lowRounder = FloatVector.fromArray(FLOATS, ROUNDERS, 0);
        FloatVector highRounder = FloatVector.broadcast(FLOATS, -PairTerms.ROUNDER);
        IntVector lowX = IntVector.zero(INTS);
        IntVector lowY = lowX;
        IntVector lowZ = lowX;
        IntVector highX = lowX;
        IntVector highY = lowX;
        IntVector highZ = lowX;
        for (int entry = from; entry < to; entry++) {
            int j = ClusterBlocks.at(partner[entry]) + ClusterBlocks.SUMS;
            int tile = at(entry) + firstLane;
            FloatVector factor = FloatVector.fromArray(FLOATS, tiles, tile);
            IntVector qx = factor.fma(FloatVector.fromArray(FLOATS, tiles, tile + DX), lowRounder)
                    .reinterpretAsInts();
            IntVector qy = factor.fma(FloatVector.fromArray(FLOATS, tiles, tile + DY), lowRounder)
                    .reinterpretAsInts();
            IntVector qz = factor.fma(FloatVector.fromArray(FLOATS, tiles, tile + DZ), lowRounder)
                    .reinterpretAsInts();
            lowX = qx.add(lowX);
            lowY = qy.add(lowY);
            lowZ = qz.add(lowZ);
            IntVector sx = IntVector.fromArray(INTS, data, j).sub(qx);
            IntVector sy = IntVector.fromArray(INTS, data, j + COUNT).sub(qy);
            IntVector sz = IntVector.fromArray(INTS, data, j + 2 * COUNT).sub(qz);
            if (NARROW) {
                tile += UPPER;
                factor = FloatVector.fromArray(FLOATS, tiles, tile);
                qx = factor.fma(FloatVector.fromArray(FLOATS, tiles, tile + DX), highRounder)
                        .reinterpretAsInts();
                qy = factor.fma(FloatVector.fromArray(FLOATS, tiles, tile + DY), highRounder)
                        .reinterpretAsInts();
                qz = factor.fma(FloatVector.fromArray(FLOATS, tiles, tile + DZ), highRounder)
                        .reinterpretAsInts();
                highX = qx.add(highX);
                highY = qy.add(highY);
                highZ = qz.add(highZ);
                sx = sx.add(qx);
                sy = sy.add(qy);
                sz = sz.add(qz);
            }
            sx.intoArray(data, j);
            sy.intoArray(data, j + COUNT);
            sz.intoArray(data, j + 2 * COUNT);
        }
        int i = ClusterBlocks.at(cluster) + ClusterBlocks.SUMS;
        IntVector home = IntVector.fromArray(INTS, HOME, firstLane);
        IntVector sx = IntVector.fromArray(INTS, data, i).add(home.selectFrom(lowX));
        IntVector sy = IntVector.fromArray(INTS, data, i + COUNT).add(home.selectFrom(lowY));
        IntVector sz = IntVector.fromArray(INTS, data, i + 2 * COUNT).add(home.selectFrom(lowZ));
        if (NARROW) {
            home = IntVector.fromArray(INTS, HOME, firstLane + UPPER);
            sx = sx.sub(home.selectFrom(highX));
            sy = sy.sub(home.selectFrom(highY));
            sz = sz.sub(home.selectFrom(highZ));
        }
        sx.intoArray(data, i);
        sy.intoArray(data, i + COUNT);
        sz.intoArray(data, i + 2 * COUNT);
    }
}
