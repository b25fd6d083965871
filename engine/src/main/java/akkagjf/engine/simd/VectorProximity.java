package akkagjf.engine.simd;

import static akkagjf.engine.simd.Lanes.COUNT;
import static akkagjf.engine.simd.Lanes.FLOATS;
import static akkagjf.engine.simd.Lanes.INTS;
import static jdk.incubator.vector.VectorOperators.I2F;

import akkagjf.engine.neighbor.Candidates;
import akkagjf.engine.neighbor.Proximity;
import akkagjf.engine.neighbor.Sites;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/** The distances with one site to a lane. */
record VectorProximity(float aspectY, float aspectZ) implements Proximity {
    private static final int STRETCH = 512;

    /** The permutations that swap neighbours and pairs within each four lanes. */
    private static final int[] NEIGHBOURS =
            IntStream.range(0, COUNT).map(lane -> lane ^ 1).toArray();

    private static final int[] PAIRS =
            IntStream.range(0, COUNT).map(lane -> lane ^ 2).toArray();

    @Override
    public void measure(Sites sites, int cluster, int[] runs, int runCount, Candidates candidates) {
        int[] x = sites.position[0];
        int[] y = sites.position[1];
        int[] z = sites.position[2];
        int[] found = candidates.cluster;
        int[] r2Bits = candidates.r2Bits;
        int i = cluster * Sites.CLUSTER;
        IntVector x0 = IntVector.broadcast(INTS, x[i]);
        IntVector x1 = IntVector.broadcast(INTS, x[i + 1]);
        IntVector x2 = IntVector.broadcast(INTS, x[i + 2]);
        IntVector x3 = IntVector.broadcast(INTS, x[i + 3]);
        IntVector y0 = IntVector.broadcast(INTS, y[i]);
        IntVector y1 = IntVector.broadcast(INTS, y[i + 1]);
        IntVector y2 = IntVector.broadcast(INTS, y[i + 2]);
        IntVector y3 = IntVector.broadcast(INTS, y[i + 3]);
        IntVector z0 = IntVector.broadcast(INTS, z[i]);
        IntVector z1 = IntVector.broadcast(INTS, z[i + 1]);
        IntVector z2 = IntVector.broadcast(INTS, z[i + 2]);
        IntVector z3 = IntVector.broadcast(INTS, z[i + 3]);
        FloatVector ay = FloatVector.broadcast(FLOATS, aspectY * aspectY);
        FloatVector az = FloatVector.broadcast(FLOATS, aspectZ * aspectZ);
        IntVector neighbours = IntVector.fromArray(INTS, NEIGHBOURS, 0);
        IntVector pairs = IntVector.fromArray(INTS, PAIRS, 0);
        int count = 0;
        for (int run = 0; run < 2 * runCount; run += 2) {
            int stop = runs[run + 1];
            for (int j = runs[run]; j < stop; j += COUNT) {
                IntVector xj = IntVector.fromArray(INTS, x, j);
                IntVector yj = IntVector.fromArray(INTS, y, j);
                IntVector zj = IntVector.fromArray(INTS, z, j);
                FloatVector dx = (FloatVector) xj.sub(x0).convert(I2F, 0);
                FloatVector dy = (FloatVector) yj.sub(y0).convert(I2F, 0);
                FloatVector dz = (FloatVector) zj.sub(z0).convert(I2F, 0);
                IntVector nearest =
                        dz.mul(az).fma(dz, dy.mul(ay).fma(dy, dx.mul(dx))).reinterpretAsInts();
                dx = (FloatVector) xj.sub(x1).convert(I2F, 0);
                dy = (FloatVector) yj.sub(y1).convert(I2F, 0);
                dz = (FloatVector) zj.sub(z1).convert(I2F, 0);
                nearest = nearest.min(
                        dz.mul(az).fma(dz, dy.mul(ay).fma(dy, dx.mul(dx))).reinterpretAsInts());
                dx = (FloatVector) xj.sub(x2).convert(I2F, 0);
                dy = (FloatVector) yj.sub(y2).convert(I2F, 0);
                dz = (FloatVector) zj.sub(z2).convert(I2F, 0);
                nearest = nearest.min(
                        dz.mul(az).fma(dz, dy.mul(ay).fma(dy, dx.mul(dx))).reinterpretAsInts());
                dx = (FloatVector) xj.sub(x3).convert(I2F, 0);
                dy = (FloatVector) yj.sub(y3).convert(I2F, 0);
                dz = (FloatVector) zj.sub(z3).convert(I2F, 0);
                nearest = nearest.min(
                        dz.mul(az).fma(dz, dy.mul(ay).fma(dy, dx.mul(dx))).reinterpretAsInts());
                nearest = nearest.min(neighbours.selectFrom(nearest));
                nearest.min(pairs.selectFrom(nearest)).intoArray(r2Bits, count * Sites.CLUSTER);
                IntVector.fromArray(Lanes.FOUR_INTS, NEIGHBOURS, 0)
                        .lanewise(VectorOperators.XOR, 1)
                        .add(j >> 2)
                        .intoArray(found, count);
                count += Math.min(COUNT, stop - j + Sites.CLUSTER - 1) >> 2;
            }
        }
        candidates.count = count;
    }

    @Override
    public int measureMoves(Sites sites, int from, int to) {
        int furthest = 0;
        for (int start = from; start < to; start += STRETCH) {
            furthest = Math.max(
                    furthest,
                    measureMoves(sites.position, sites.sorted, sites.moved2Bits, start, Math.min(to, start + STRETCH)));
        }
        return furthest;
    }

    private int measureMoves(int[][] now, int[][] then, int[] moved2Bits, int from, int to) {
        IntVector furthest = IntVector.zero(INTS);
        for (int i = from; i < to; i += COUNT) {
            FloatVector dx = (FloatVector) IntVector.fromArray(INTS, now[0], i)
                    .sub(IntVector.fromArray(INTS, then[0], i))
                    .convert(I2F, 0);
            FloatVector dy = ((FloatVector) IntVector.fromArray(INTS, now[1], i)
                            .sub(IntVector.fromArray(INTS, then[1], i))
                            .convert(I2F, 0))
                    .mul(aspectY);
            FloatVector dz = ((FloatVector) IntVector.fromArray(INTS, now[2], i)
                            .sub(IntVector.fromArray(INTS, then[2], i))
                            .convert(I2F, 0))
                    .mul(aspectZ);
            IntVector bits = dz.fma(dz, dy.fma(dy, dx.mul(dx))).reinterpretAsInts();
            bits.intoArray(moved2Bits, i);
            furthest = bits.max(furthest);
        }
        return IntVector.zero(INTS).max(furthest).reduceLanes(VectorOperators.MAX);
    }
}
