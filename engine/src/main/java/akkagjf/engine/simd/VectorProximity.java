package akkagjf.engine.simd;

import static akkagjf.engine.simd.Lanes.COUNT;
import static akkagjf.engine.simd.Lanes.INTS;
import static jdk.incubator.vector.VectorOperators.I2F;

import akkagjf.engine.neighbor.Candidates;
import akkagjf.engine.neighbor.Proximity;
import akkagjf.engine.neighbor.Sites;
import akkagjf.engine.space.Metric;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/** The distances with one site to a lane. */
final class VectorProximity implements Proximity {
    private static final int STRETCH = 512;

    /** The permutations that swap neighbours and pairs within each four lanes. */
    private static final int[] NEIGHBOURS =
            IntStream.range(0, COUNT).map(lane -> lane ^ 1).toArray();

    private static final int[] PAIRS =
            IntStream.range(0, COUNT).map(lane -> lane ^ 2).toArray();

    private static final int[] COUNTING = {0, 1, 2, 3};

    /** A vector of x, of y and of z for each of the cluster's sites. Twelve vectors are too many for the registers. */
    private final int[] spread = new int[ClusterBlocks.ALIGNMENT + 3 * Sites.CLUSTER * COUNT];

    @Override
    public void measure(Sites sites, int cluster, int[] runs, int runCount, Candidates candidates) {
        for (int axis = 0; axis < 3; axis++) {
            for (int site = 0; site < Sites.CLUSTER; site++) {
                IntVector.broadcast(INTS, sites.position[axis][cluster * Sites.CLUSTER + site])
                        .intoArray(spread, at(site, axis));
            }
        }
        measure(sites.metric, sites.position, runs, runCount, candidates);
    }

    private static int at(int site, int axis) {
        return ClusterBlocks.ALIGNMENT + (3 * site + axis) * COUNT;
    }

    private void measure(Metric metric, int[][] position, int[] runs, int runCount, Candidates candidates) {
        int[] x = position[0];
        int[] y = position[1];
        int[] z = position[2];
        int[] own = spread;
        int[] found = candidates.cluster;
        int[] r2Bits = candidates.r2Bits;
        boolean cubic = metric.isCubic();
        IntVector neighbours = IntVector.fromArray(INTS, NEIGHBOURS, 0);
        IntVector pairs = IntVector.fromArray(INTS, PAIRS, 0);
        IntVector counting = IntVector.fromArray(Lanes.FOUR_INTS, COUNTING, 0);
        int count = 0;
        for (int run = 0; run < 2 * runCount; run += 2) {
            int stop = runs[run + 1];
            for (int j = runs[run]; j < stop; j += COUNT) {
                IntVector xj = IntVector.fromArray(INTS, x, j);
                IntVector yj = IntVector.fromArray(INTS, y, j);
                IntVector zj = IntVector.fromArray(INTS, z, j);
                IntVector nearest = IntVector.broadcast(INTS, Integer.MAX_VALUE);
                for (int at = ClusterBlocks.ALIGNMENT; at < ClusterBlocks.ALIGNMENT + 12 * COUNT; at += 3 * COUNT) {
                    FloatVector dx = (FloatVector)
                            xj.sub(IntVector.fromArray(INTS, own, at)).convert(I2F, 0);
                    FloatVector dy = (FloatVector)
                            yj.sub(IntVector.fromArray(INTS, own, at + COUNT)).convert(I2F, 0);
                    FloatVector dz = (FloatVector) zj.sub(IntVector.fromArray(INTS, own, at + 2 * COUNT))
                            .convert(I2F, 0);
                    if (!cubic) {
                        dx = dx.mul(metric.x());
                        dy = dy.mul(metric.y());
                        dz = dz.mul(metric.z());
                    }
                    nearest = dz.fma(dz, dy.fma(dy, dx.mul(dx)))
                            .reinterpretAsInts()
                            .min(nearest);
                }
                nearest = neighbours.selectFrom(nearest).min(nearest);
                pairs.selectFrom(nearest).min(nearest).intoArray(r2Bits, count * Sites.CLUSTER);
                counting.add(j >> 2).intoArray(found, count);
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
                    measureMoves(
                            sites.metric,
                            sites.position,
                            sites.sorted,
                            sites.moved2Bits,
                            start,
                            Math.min(to, start + STRETCH)));
        }
        return furthest;
    }

    private int measureMoves(Metric metric, int[][] now, int[][] then, int[] moved2Bits, int from, int to) {
        IntVector furthest = IntVector.zero(INTS);
        for (int i = from; i < to; i += COUNT) {
            FloatVector dx = ((FloatVector) IntVector.fromArray(INTS, now[0], i)
                            .sub(IntVector.fromArray(INTS, then[0], i))
                            .convert(I2F, 0))
                    .mul(metric.x());
            FloatVector dy = ((FloatVector) IntVector.fromArray(INTS, now[1], i)
                            .sub(IntVector.fromArray(INTS, then[1], i))
                            .convert(I2F, 0))
                    .mul(metric.y());
            FloatVector dz = ((FloatVector) IntVector.fromArray(INTS, now[2], i)
                            .sub(IntVector.fromArray(INTS, then[2], i))
                            .convert(I2F, 0))
                    .mul(metric.z());
            IntVector bits = dz.fma(dz, dy.fma(dy, dx.mul(dx))).reinterpretAsInts();
            bits.intoArray(moved2Bits, i);
            furthest = bits.max(furthest);
        }
        return IntVector.zero(INTS).max(furthest).reduceLanes(VectorOperators.MAX);
    }
}
