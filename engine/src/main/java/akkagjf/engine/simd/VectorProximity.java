package akkagjf.engine.simd;

import static akkagjf.engine.simd.Lanes.COUNT;
import static akkagjf.engine.simd.Lanes.INTS;
import static jdk.incubator.vector.VectorOperators.I2F;

import akkagjf.engine.neighbor.Proximity;
import akkagjf.engine.neighbor.Sites;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/** The distance tests with one site to a lane. */
record VectorProximity(float aspectY, float aspectZ) implements Proximity {
    private static final int STRETCH = 4096;

    @Override
    public int search(Sites sites, int cluster, int[] runs, int runCount, float distance2, int[] found, int size) {
        int[] x = sites.position[0];
        int[] y = sites.position[1];
        int[] z = sites.position[2];
        int i = cluster * Sites.CLUSTER;
        int limit = Float.floatToRawIntBits(distance2);
        int end = size;
        for (int run = 0; run < 2 * runCount; run += 2) {
            int stop = runs[run + 1];
            for (int j = runs[run]; j < stop; j += COUNT) {
                IntVector xj = IntVector.fromArray(INTS, x, j);
                IntVector yj = IntVector.fromArray(INTS, y, j);
                IntVector zj = IntVector.fromArray(INTS, z, j);
                IntVector nearest = IntVector.broadcast(INTS, limit);
                for (int member = 0; member < Sites.CLUSTER; member++) {
                    FloatVector dx = (FloatVector) xj.sub(x[i + member]).convert(I2F, 0);
                    FloatVector dy = ((FloatVector) yj.sub(y[i + member]).convert(I2F, 0)).mul(aspectY);
                    FloatVector dz = ((FloatVector) zj.sub(z[i + member]).convert(I2F, 0)).mul(aspectZ);
                    nearest = nearest.min(dz.fma(dz, dy.fma(dy, dx.mul(dx))).reinterpretAsInts());
                }
                int hits = (int) nearest.lt(limit).toLong() & (1 << Math.min(COUNT, stop - j)) - 1;
                for (int nth = 0; nth < COUNT / Sites.CLUSTER; nth++) {
                    found[end] = j / Sites.CLUSTER + nth;
                    end += ((hits >> Sites.CLUSTER * nth & 15) + 15) >> 4;
                }
            }
        }
        return end;
    }

    @Override
    public float furthestMoved2(Sites sites, int from, int to) {
        int furthest = 0;
        for (int start = from; start < to; start += STRETCH) {
            furthest = Math.max(furthest, furthestBits(sites.position, sites.sorted, start, Math.min(to, start + STRETCH)));
        }
        return Float.intBitsToFloat(furthest);
    }

    private int furthestBits(int[][] now, int[][] then, int from, int to) {
        IntVector furthest = IntVector.zero(INTS);
        for (int i = from; i < to; i += COUNT) {
            FloatVector dx = (FloatVector) IntVector.fromArray(INTS, now[0], i).sub(IntVector.fromArray(INTS, then[0], i)).convert(I2F, 0);
            FloatVector dy = ((FloatVector) IntVector.fromArray(INTS, now[1], i).sub(IntVector.fromArray(INTS, then[1], i)).convert(I2F, 0)).mul(aspectY);
            FloatVector dz = ((FloatVector) IntVector.fromArray(INTS, now[2], i).sub(IntVector.fromArray(INTS, then[2], i)).convert(I2F, 0)).mul(aspectZ);
            furthest = furthest.max(dz.fma(dz, dy.fma(dy, dx.mul(dx))).reinterpretAsInts());
        }
        return furthest.reduceLanes(VectorOperators.MAX);
    }
}
