package akkagjf.engine.kernel.vector;

import static akkagjf.engine.kernel.lanes.Lanes.COUNT;
import static akkagjf.engine.kernel.lanes.Lanes.INTS;
import static akkagjf.engine.kernel.vector.ClusterBlocks.NEXT_FIELD;

import akkagjf.engine.core.pairlist.Tile;
import akkagjf.engine.kernel.form.TileColumns;
import akkagjf.engine.kernel.lanes.Lanes;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;

/** Holds the rows of the first cluster's four sites in registers, two vectors each, and permutes them by the other type. */
record RowLookup(int[] rows, ClusterBlocks blocks, TileColumns columns, int column) implements TypeLookup {
    static final int WIDTH = 2 * Tile.LANES;

    @Override
    public void fill(int[] partner, int cluster, int from) {
        int[] data = blocks.data;
        float[] values = columns.values;
        int own = ClusterBlocks.typesAt(cluster);
        IntVector low0 = IntVector.fromArray(INTS, rows, Lanes.ALIGNMENT + data[own] * WIDTH);
        IntVector low1 = IntVector.fromArray(INTS, rows, Lanes.ALIGNMENT + data[own + 1] * WIDTH);
        IntVector low2 = IntVector.fromArray(INTS, rows, Lanes.ALIGNMENT + data[own + 2] * WIDTH);
        IntVector low3 = IntVector.fromArray(INTS, rows, Lanes.ALIGNMENT + data[own + 3] * WIDTH);
        IntVector high0 = IntVector.fromArray(INTS, rows, Lanes.ALIGNMENT + data[own] * WIDTH + COUNT);
        IntVector high1 = IntVector.fromArray(INTS, rows, Lanes.ALIGNMENT + data[own + 1] * WIDTH + COUNT);
        IntVector high2 = IntVector.fromArray(INTS, rows, Lanes.ALIGNMENT + data[own + 2] * WIDTH + COUNT);
        IntVector high3 = IntVector.fromArray(INTS, rows, Lanes.ALIGNMENT + data[own + 3] * WIDTH + COUNT);
        IntVector site = IntVector.fromArray(INTS, Lanes.FIRST_SITES, 0);
        VectorMask<Integer> odd = site.and(1).eq(1);
        VectorMask<Integer> upper = site.and(2).eq(2);
        IntVector second = IntVector.fromArray(INTS, Lanes.SECOND_SITES, 0).add(3 * NEXT_FIELD);
        for (int tile = 0, tiles = columns.lanes() / Tile.LANES; tile < tiles; tile++) {
            IntVector type = second.selectFrom(IntVector.fromArray(INTS, data, ClusterBlocks.at(partner[from + tile])));
            type.selectFrom(low0, high0)
                    .blend(type.selectFrom(low1, high1), odd)
                    .blend(type.selectFrom(low2, high2).blend(type.selectFrom(low3, high3), odd), upper)
                    .reinterpretAsFloats()
                    .intoArray(values, (column & 0xFFFF) + tile * Tile.LANES);
        }
    }
}
