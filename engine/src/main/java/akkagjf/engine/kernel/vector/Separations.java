package akkagjf.engine.kernel.vector;

import static akkagjf.engine.kernel.lanes.Lanes.COUNT;
import static akkagjf.engine.kernel.lanes.Lanes.FLOATS;
import static akkagjf.engine.kernel.lanes.Lanes.INTS;
import static akkagjf.engine.kernel.vector.ClusterBlocks.NEXT_FIELD;
import static akkagjf.engine.kernel.vector.ClusterBlocks.PACKED;
import static akkagjf.engine.kernel.vector.ClusterBlocks.Y;
import static akkagjf.engine.kernel.vector.ClusterBlocks.Z;
import static jdk.incubator.vector.VectorOperators.I2F;

import akkagjf.engine.core.pairlist.PairList;
import akkagjf.engine.core.pairlist.Tile;
import akkagjf.engine.kernel.form.TileColumns;
import akkagjf.engine.kernel.lanes.Lanes;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/**
 * The pass that gives each lane its separation and r². Unless the lane counts and is in the form's range, r² is infinite.
 *
 * @param sizes the column of the pairs' sizes, by whose squares both are divided; zero if there is none
 */
record Separations(ClusterBlocks blocks, TileColumns columns, int sizes) {
    /**
     * Fills one vector's part of each tile of a run.
     *
     * @param part the vector's first lane in the tile
     * @return whether a pair is inside its core
     */
    boolean fill(PairList list, int cluster, int from, int part) {
        int[] data = blocks.data;
        float[] values = columns.values;
        int[] partner = list.partner;
        char[] mask = list.mask;
        int i = ClusterBlocks.at(cluster);
        IntVector first = IntVector.fromArray(INTS, Lanes.FIRST_SITES, part);
        IntVector second = IntVector.fromArray(INTS, Lanes.SECOND_SITES, 0);
        IntVector xi = first.selectFrom(IntVector.fromArray(INTS, data, i));
        IntVector yi = first.add(NEXT_FIELD).selectFrom(IntVector.fromArray(INTS, data, i + Y));
        IntVector zi = first.add(2 * NEXT_FIELD).selectFrom(IntVector.fromArray(INTS, data, i + Z));
        FloatVector perTickX = FloatVector.broadcast(FLOATS, blocks.perTickX);
        FloatVector perTickY = FloatVector.broadcast(FLOATS, blocks.perTickY);
        FloatVector perTickZ = FloatVector.broadcast(FLOATS, blocks.perTickZ);
        IntVector far = IntVector.broadcast(INTS, ClusterBlocks.FAR);
        boolean scaled = blocks.scaled;
        boolean sized = sizes > 0;
        IntVector clearance = far;
        for (int tile = 0, tiles = columns.lanes() / Tile.LANES; tile < tiles; tile++) {
            int j = ClusterBlocks.at(partner[from + tile]);
            int lane = tile * Tile.LANES + (part & Tile.LANES - COUNT);
            IntVector xj = IntVector.fromArray(INTS, data, j);
            IntVector yj = PACKED ? second.add(NEXT_FIELD).selectFrom(xj) : IntVector.fromArray(INTS, data, j + Y);
            IntVector zj = PACKED ? second.add(2 * NEXT_FIELD).selectFrom(xj) : IntVector.fromArray(INTS, data, j + Z);
            FloatVector dx =
                    (FloatVector) xi.sub(PACKED ? second.selectFrom(xj) : xj).convert(I2F, 0);
            FloatVector dy = (FloatVector) yi.sub(yj).convert(I2F, 0);
            FloatVector dz = (FloatVector) zi.sub(zj).convert(I2F, 0);
            if (scaled) {
                dx = dx.mul(perTickX);
                dy = dy.mul(perTickY);
                dz = dz.mul(perTickZ);
            }
            FloatVector square = dz.fma(dz, dy.fma(dy, dx.mul(dx)));
            if (sized) {
                FloatVector size = FloatVector.fromArray(FLOATS, values, (sizes & 0xFFFF) + lane);
                FloatVector shrinkage = FloatVector.broadcast(FLOATS, 1).div(size.mul(size));
                square = square.mul(shrinkage);
                dx = dx.mul(shrinkage);
                dy = dy.mul(shrinkage);
                dz = dz.mul(shrinkage);
            }
            dx.intoArray(values, TileColumns.DX + lane);
            dy.intoArray(values, TileColumns.DY + lane);
            dz.intoArray(values, TileColumns.DZ + lane);

            IntVector r2 = square.reinterpretAsInts();
            r2 = PACKED
                    ? far.blend(r2, VectorMask.fromLong(INTS, mask[from + tile]))
                    : r2.max(IntVector.fromArray(
                            INTS, ClusterBlocks.FLOORS, ClusterBlocks.floorsAt(mask[from + tile], part)));
            IntVector core = FloatVector.fromArray(FLOATS, values, TileColumns.CORE + lane)
                    .reinterpretAsInts();
            IntVector cutoff = FloatVector.fromArray(FLOATS, values, TileColumns.CUTOFF + lane)
                    .reinterpretAsInts();
            far.blend(r2, r2.compare(VectorOperators.LT, cutoff, core.lt(r2)))
                    .reinterpretAsFloats()
                    .intoArray(values, TileColumns.R2 + lane);
            clearance = r2.sub(core).min(clearance);
        }
        return IntVector.zero(INTS).compare(VectorOperators.GE, clearance).anyTrue();
    }
}
