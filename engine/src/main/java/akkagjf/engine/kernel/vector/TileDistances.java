package akkagjf.engine.kernel.vector;

import static akkagjf.engine.kernel.lanes.Lanes.COUNT;
import static akkagjf.engine.kernel.lanes.Lanes.INTS;
import static jdk.incubator.vector.VectorOperators.I2F;

import akkagjf.engine.core.pairlist.PairList;
import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.pairlist.Tile;
import akkagjf.engine.core.space.Metric;
import akkagjf.engine.kernel.lanes.Lanes;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;

/** {@code PairKernel.distances} with one pair to a lane. */
final class TileDistances {
    private TileDistances() {}

    /** Writes one vector's part of each tile. */
    static void write(Sites sites, PairList list, int cluster, int part, int[] r2Bits) {
        int[] x = sites.position[0];
        int[] y = sites.position[1];
        int[] z = sites.position[2];
        IntVector first = IntVector.fromArray(INTS, Lanes.FIRST_SITES, part * COUNT);
        IntVector second = IntVector.fromArray(INTS, Lanes.SECOND_SITES, 0);
        IntVector xi = first.selectFrom(IntVector.fromArray(INTS, x, cluster * Sites.CLUSTER));
        IntVector yi = first.selectFrom(IntVector.fromArray(INTS, y, cluster * Sites.CLUSTER));
        IntVector zi = first.selectFrom(IntVector.fromArray(INTS, z, cluster * Sites.CLUSTER));
        Metric metric = sites.metric;
        int at = part * COUNT;
        for (int entry = list.start[cluster], end = list.end[cluster]; entry < end; entry++, at += Tile.LANES) {
            int j = list.partner[entry] * Sites.CLUSTER;
            FloatVector dx = ((FloatVector) xi.sub(second.selectFrom(IntVector.fromArray(INTS, x, j)))
                            .convert(I2F, 0))
                    .mul(metric.x());
            FloatVector dy = ((FloatVector) yi.sub(second.selectFrom(IntVector.fromArray(INTS, y, j)))
                            .convert(I2F, 0))
                    .mul(metric.y());
            FloatVector dz = ((FloatVector) zi.sub(second.selectFrom(IntVector.fromArray(INTS, z, j)))
                            .convert(I2F, 0))
                    .mul(metric.z());
            dz.fma(dz, dy.fma(dy, dx.mul(dx))).reinterpretAsInts().intoArray(r2Bits, at);
        }
    }

    /** {@code PairKernel.pick} where a tile is one vector. */
    static int pick(PairList list, int cluster, int[] r2Bits, int limitBits, int[] picked) {
        IntVector lanes = IntVector.zero(INTS).addIndex(1);
        int count = 0;
        for (int entry = list.start[cluster], end = list.end[cluster], at = 0; entry < end; entry++, at += Tile.LANES) {
            VectorMask<Integer> close = IntVector.fromArray(INTS, r2Bits, at)
                    .lt(limitBits)
                    .and(VectorMask.fromLong(INTS, list.mask[entry]));
            lanes.add(at).compress(close).intoArray(picked, count);
            count += close.trueCount();
        }
        return count;
    }
}
