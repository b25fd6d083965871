package akkagjf.engine.kernel.vector;

import static akkagjf.engine.kernel.lanes.Lanes.COUNT;
import static akkagjf.engine.kernel.lanes.Lanes.INTS;
import static akkagjf.engine.kernel.vector.ClusterBlocks.NEXT_FIELD;
import static akkagjf.engine.kernel.vector.ClusterBlocks.PACKED;
import static akkagjf.engine.kernel.vector.ClusterBlocks.TYPE;

import akkagjf.engine.core.pairlist.Tile;
import akkagjf.engine.kernel.form.TileColumns;
import akkagjf.engine.kernel.lanes.Lanes;
import jdk.incubator.vector.IntVector;

/** Holds the values of all pairs in one register, and permutes that. */
record MatrixLookup(int[] byPair, int types, ClusterBlocks blocks, TileColumns columns, int column)
        implements TypeLookup {
    @Override
    public void fill(int[] partner, int cluster, int from) {
        for (int part = 0; part < Tile.LANES; part += COUNT) {
            fill(partner, ClusterBlocks.at(cluster), from, part);
        }
    }

    private void fill(int[] partner, int own, int from, int part) {
        int[] data = blocks.data;
        float[] values = columns.values;
        IntVector all = IntVector.fromArray(INTS, byPair, 0);
        IntVector row = IntVector.fromArray(INTS, Lanes.FIRST_SITES, part)
                .add(3 * NEXT_FIELD)
                .selectFrom(IntVector.fromArray(INTS, data, own + TYPE))
                .mul(types);
        IntVector second = IntVector.fromArray(INTS, Lanes.SECOND_SITES, 0).add(3 * NEXT_FIELD);
        for (int tile = 0, tiles = columns.lanes() / Tile.LANES; tile < tiles; tile++) {
            IntVector type = IntVector.fromArray(INTS, data, ClusterBlocks.at(partner[from + tile]) + TYPE);
            row.add(PACKED ? second.selectFrom(type) : type)
                    .selectFrom(all)
                    .reinterpretAsFloats()
                    .intoArray(values, (column + part & 0xFFFF) + tile * Tile.LANES);
        }
    }
}
