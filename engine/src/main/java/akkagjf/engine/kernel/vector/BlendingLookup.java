package akkagjf.engine.kernel.vector;

import static akkagjf.engine.kernel.lanes.Lanes.COUNT;
import static akkagjf.engine.kernel.lanes.Lanes.INTS;

import akkagjf.engine.core.pairlist.Tile;
import akkagjf.engine.kernel.form.TileColumns;
import akkagjf.engine.kernel.lanes.Lanes;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;

/**
 * Lays the first cluster out against each type, and blends the layouts for the second cluster's four types.
 *
 * @param layouts a tile's lanes for each type
 */
record BlendingLookup(int[] byPair, int types, int[] layouts, ClusterBlocks blocks, TileColumns columns, int column)
        implements TypeLookup {
    @Override
    public void fill(int[] partner, int cluster, int from) {
        for (int part = 0; part < Tile.LANES; part += COUNT) {
            layOut(ClusterBlocks.typesAt(cluster), part);
        }
        blend(partner, from);
    }

    private void layOut(int own, int part) {
        int[] data = blocks.data;
        int row0 = data[own] * types;
        int row1 = data[own + 1] * types;
        int row2 = data[own + 2] * types;
        int row3 = data[own + 3] * types;
        IntVector site = IntVector.fromArray(INTS, Lanes.FIRST_SITES, part);
        VectorMask<Integer> odd = site.and(1).eq(1);
        VectorMask<Integer> upper = site.and(2).eq(2);
        for (int type = 0; type < types; type++) {
            IntVector.broadcast(INTS, byPair[row0 + type])
                    .blend(IntVector.broadcast(INTS, byPair[row1 + type]), odd)
                    .blend(
                            IntVector.broadcast(INTS, byPair[row2 + type])
                                    .blend(IntVector.broadcast(INTS, byPair[row3 + type]), odd),
                            upper)
                    .intoArray(layouts, Lanes.ALIGNMENT + type * Tile.LANES + part);
        }
    }

    private void blend(int[] partner, int from) {
        int[] data = blocks.data;
        float[] values = columns.values;
        IntVector site = IntVector.fromArray(INTS, Lanes.SECOND_SITES, 0);
        VectorMask<Integer> odd = site.and(1).eq(1);
        VectorMask<Integer> upper = site.and(2).eq(2);
        for (int tile = 0, tiles = columns.lanes() / Tile.LANES; tile < tiles; tile++) {
            int other = ClusterBlocks.typesAt(partner[from + tile]);
            for (int part = 0; part < Tile.LANES; part += COUNT) {
                int at = Lanes.ALIGNMENT + part;
                IntVector.fromArray(INTS, layouts, at + data[other] * Tile.LANES)
                        .blend(IntVector.fromArray(INTS, layouts, at + data[other + 1] * Tile.LANES), odd)
                        .blend(
                                IntVector.fromArray(INTS, layouts, at + data[other + 2] * Tile.LANES)
                                        .blend(
                                                IntVector.fromArray(INTS, layouts, at + data[other + 3] * Tile.LANES),
                                                odd),
                                upper)
                        .reinterpretAsFloats()
                        .intoArray(values, column + tile * Tile.LANES + part);
            }
        }
    }
}
