package akkagjf.engine.kernel.vector;

import static akkagjf.engine.kernel.lanes.Lanes.COUNT;
import static akkagjf.engine.kernel.lanes.Lanes.FOUR_INTS;
import static akkagjf.engine.kernel.lanes.Lanes.INTS;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;

import akkagjf.engine.core.pairlist.PairList;
import akkagjf.engine.core.pairlist.Shells;
import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.pairlist.Tile;
import akkagjf.engine.core.space.Metric;
import akkagjf.engine.kernel.lanes.Lanes;
import akkagjf.engine.kernel.scalar.Proximity;
import akkagjf.engine.kernel.scalar.ScalarProximity;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/** The distances with one site to a lane. */
public final class VectorProximity implements Proximity {
    private static final int STRETCH = 512;

    /** The permutations that swap neighbours and pairs within each four lanes. */
    private static final int[] NEIGHBOURS =
            IntStream.range(0, COUNT).map(lane -> lane ^ 1).toArray();

    private static final int[] PAIRS =
            IntStream.range(0, COUNT).map(lane -> lane ^ 2).toArray();

    private static final int[] COUNTING = {0, 1, 2, 3};

    /** For vectors of four lanes, which no instruction packs. */
    private static final Proximity SCALAR = new ScalarProximity();

    /** For the first lane of each cluster its place in a vector, and for the others a place beyond any end. */
    private static final int[] LEADERS = IntStream.range(0, COUNT)
            .map(lane -> lane % Sites.CLUSTER == 0 ? lane : 1 << 30)
            .toArray();

    // The vectors of sites to be tested: where each begins, and where its run ends.
    private int[] starts = {};
    private int[] ends = {};

    private int[] r2Bits = {};

    /** A vector of x, of y and of z for each of the cluster's sites. Twelve vectors are too many for the registers. */
    private final int[] spread = new int[Lanes.ALIGNMENT + 3 * Sites.CLUSTER * COUNT];

    @Override
    public int search(Sites sites, int cluster, int[] runs, int runCount, Shells shells, int[] keys) {
        for (int axis = 0; axis < 3; axis++) {
            for (int site = 0; site < Sites.CLUSTER; site++) {
                IntVector.broadcast(INTS, sites.position[axis][cluster * Sites.CLUSTER + site])
                        .intoArray(spread, at(site, axis));
            }
        }
        if (starts.length < keys.length + COUNT) {
            starts = new int[keys.length + COUNT];
            ends = new int[starts.length];
            r2Bits = new int[starts.length];
        }
        int count = test(sites.metric, sites.position, lineUp(runs, runCount), shells, keys);
        makeKeys(count, shells, keys);
        return count;
    }

    /** Lists the vectors of all runs. A loop over each run would end at an unpredictable time. */
    private int lineUp(int[] runs, int runCount) {
        IntVector offsets = IntVector.fromArray(FOUR_INTS, COUNTING, 0).mul(COUNT);
        int count = 0;
        for (int run = 0; run < 2 * runCount; run += 2) {
            int end = runs[run + 1];
            int from = Math.min(runs[run], end);
            do {
                offsets.add(from).intoArray(starts, count);
                IntVector.broadcast(FOUR_INTS, end).intoArray(ends, count);
                count += Math.min(COUNTING.length, (end - from + COUNT - 1) >>> Integer.numberOfTrailingZeros(COUNT));
                from += COUNTING.length * COUNT;
            } while (from < end);
        }
        return count;
    }

    private static int at(int site, int axis) {
        return Lanes.ALIGNMENT + (3 * site + axis) * COUNT;
    }

    private int test(Metric metric, int[][] position, int vectors, Shells shells, int[] keys) {
        int[] x = position[0];
        int[] y = position[1];
        int[] z = position[2];
        int[] own = spread;
        boolean cubic = metric.isCubic();
        IntVector neighbours = IntVector.fromArray(INTS, NEIGHBOURS, 0);
        IntVector pairs = IntVector.fromArray(INTS, PAIRS, 0);
        IntVector leaders = IntVector.fromArray(INTS, LEADERS, 0);
        int count = 0;
        for (int nth = 0; nth < vectors; nth++) {
            int j = starts[nth];
            IntVector xj = IntVector.fromArray(INTS, x, j);
            IntVector yj = IntVector.fromArray(INTS, y, j);
            IntVector zj = IntVector.fromArray(INTS, z, j);
            IntVector nearest = IntVector.broadcast(INTS, Integer.MAX_VALUE);
            for (int at = Lanes.ALIGNMENT; at < Lanes.ALIGNMENT + 12 * COUNT; at += 3 * COUNT) {
                FloatVector dx =
                        (FloatVector) xj.sub(IntVector.fromArray(INTS, own, at)).convert(I2F, 0);
                FloatVector dy = (FloatVector)
                        yj.sub(IntVector.fromArray(INTS, own, at + COUNT)).convert(I2F, 0);
                FloatVector dz = (FloatVector)
                        zj.sub(IntVector.fromArray(INTS, own, at + 2 * COUNT)).convert(I2F, 0);
                if (!cubic) {
                    dx = dx.mul(metric.x());
                    dy = dy.mul(metric.y());
                    dz = dz.mul(metric.z());
                }
                nearest = dz.fma(dz, dy.fma(dy, dx.mul(dx))).reinterpretAsInts().min(nearest);
            }
            nearest = neighbours.selectFrom(nearest).min(nearest);
            nearest = pairs.selectFrom(nearest).min(nearest);
            IntVector slot = leaders.add(j);
            VectorMask<Integer> found = nearest.lt(shells.listedBits()).and(slot.lt(ends[nth]));
            (COUNT == Sites.CLUSTER ? slot : slot.compress(found)).intoArray(keys, count);
            (COUNT == Sites.CLUSTER ? nearest : nearest.compress(found)).intoArray(r2Bits, count);
            count += found.trueCount();
        }
        return count;
    }

    /** {@link Shells#key} of the slots and the distances that were found. */
    private void makeKeys(int count, Shells shells, int[] keys) {
        for (int nth = 0; nth < count; nth += COUNT) {
            IntVector bits = IntVector.fromArray(INTS, r2Bits, nth);
            bits.sub(shells.cutoffBits())
                    .max(0)
                    .lanewise(ASHR, shells.coarseness())
                    .mul(shells.perUnit())
                    .lanewise(ASHR, Shells.UNIT_SHIFT)
                    .lanewise(LSHL, Shells.SHELL_SHIFT)
                    .or(bits.sub(shells.closeBits()).lanewise(ASHR, 31).and(Shells.CLOSE))
                    .or(IntVector.fromArray(INTS, keys, nth).lanewise(ASHR, 2))
                    .intoArray(keys, nth);
        }
    }

    @Override
    public void exclude(PairList list, int[] molecule, boolean within) {
        for (int cluster = 0; cluster < list.clusters; cluster++) {
            for (int part = 0; part < Tile.LANES; part += COUNT) {
                exclude(list, molecule, within ? 0 : -1, cluster, part);
            }
        }
    }

    private static void exclude(PairList list, int[] molecule, int flip, int cluster, int part) {
        IntVector second = IntVector.fromArray(INTS, Lanes.SECOND_SITES, 0);
        IntVector own = IntVector.fromArray(INTS, Lanes.FIRST_SITES, part)
                .selectFrom(IntVector.fromArray(INTS, molecule, cluster * Sites.CLUSTER));
        int inMolecule = (int) own.compare(VectorOperators.NE, 0).toLong();
        for (int entry = list.start[cluster], end = list.start[cluster + 1]; entry < end; entry++) {
            IntVector other =
                    second.selectFrom(IntVector.fromArray(INTS, molecule, list.partner[entry] * Sites.CLUSTER));
            int lanes = ((int) own.eq(other).toLong() ^ flip)
                    & inMolecule
                    & (int) other.compare(VectorOperators.NE, 0).toLong();
            list.mask[entry] &= (char) ~(lanes << part);
        }
    }

    @Override
    public int near(Metric metric, int[][] position, int centre, int from, int to, float limit, int[] found, int end) {
        if (COUNT == Sites.CLUSTER) {
            return SCALAR.near(metric, position, centre, from, to, limit, found, end);
        }
        int[] x = position[0];
        int[] y = position[1];
        int[] z = position[2];
        int count = end;
        for (int other = from; other < to; other += COUNT) {
            FloatVector dx = ((FloatVector)
                            IntVector.fromArray(INTS, x, other).sub(x[centre]).convert(I2F, 0))
                    .mul(metric.x());
            FloatVector dy = ((FloatVector)
                            IntVector.fromArray(INTS, y, other).sub(y[centre]).convert(I2F, 0))
                    .mul(metric.y());
            FloatVector dz = ((FloatVector)
                            IntVector.fromArray(INTS, z, other).sub(z[centre]).convert(I2F, 0))
                    .mul(metric.z());
            IntVector places = IntVector.fromArray(INTS, Lanes.NUMBERS, 0).add(other);
            VectorMask<Integer> within = dz.fma(dz, dy.fma(dy, dx.mul(dx)))
                    .reinterpretAsInts()
                    .lt(Float.floatToRawIntBits(limit))
                    .and(places.lt(to));
            places.compress(within).intoArray(found, count);
            count += within.trueCount();
        }
        return count;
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
