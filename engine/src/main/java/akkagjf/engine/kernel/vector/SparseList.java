package akkagjf.engine.kernel.vector;

import static akkagjf.engine.kernel.lanes.Lanes.COUNT;
import static akkagjf.engine.kernel.lanes.Lanes.INTS;
import static jdk.incubator.vector.VectorOperators.I2F;

import akkagjf.engine.core.pairlist.PairList;
import akkagjf.engine.core.pairlist.Shells;
import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.pairlist.Tile;
import akkagjf.engine.core.particles.Reordering;
import akkagjf.engine.core.space.Metric;
import akkagjf.engine.forces.pair.PairTerms;
import akkagjf.engine.kernel.lanes.Lanes;
import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;

/**
 * The pairs of a {@link PairList} one by one, each as far as its own cutoff plus the skin. Those of two owned sites come first, and then those with a
 * ghost. Both parts are ordered in shells by how far the pairs were from their cutoffs.
 */
final class SparseList {
    static final int SHELLS = 8;

    // For each pair: its slots, its pair of types, and the bits of r² at its cutoff.
    int[] first = {};
    int[] second = {};
    int[] types = {};
    int[] cutoffBits = {};

    /** Where each shell begins. Those with ghosts follow from {@link #SHELLS} on. */
    final int[] start = new int[2 * SHELLS + 2];

    private final PairTerms terms;

    /** In ticks, for each pair of types, and the longest for each type. */
    private final float[] cutoffs;

    private final float[] reaches;
    private float shellsPerTick;

    /** For each site, the bits of the r² within which it can have a listed pair. */
    private int[] limits = {};

    // The pairs as they are found. Each r² is then replaced by the pair's shell.
    private int[] foundFirst = {};
    private int[] foundSecond = {};
    private int[] foundR2 = {};

    SparseList(PairTerms terms) {
        this.terms = terms;
        cutoffs = new float[terms.cutoffBits.length];
        reaches = new float[terms.types];
        for (int pair = 0; pair < cutoffs.length; pair++) {
            // A pair of types without a force lies beyond the last shell at any distance.
            cutoffs[pair] = terms.cutoffBits[pair] == 0
                    ? -1e30f
                    : (float) Math.sqrt(Float.intBitsToFloat(terms.cutoffBits[pair])) * Shells.ALLOWANCE;
            reaches[pair / terms.types] = Math.max(reaches[pair / terms.types], cutoffs[pair]);
        }
    }

    /** How many of a cluster's pairs it would take. This has no vector code, which a dense system would have to compile for nothing. */
    int count(Sites sites, PairList list, int cluster) {
        int count = 0;
        for (int entry = list.start[cluster]; entry < list.start[cluster + 1]; entry++) {
            for (int lanes = list.mask[entry]; lanes != 0; lanes &= lanes - 1) {
                int lane = Integer.numberOfTrailingZeros(lanes);
                int i = cluster * Sites.CLUSTER + Tile.first(lane);
                int j = list.partner[entry] * Sites.CLUSTER + Tile.second(lane);
                float r2 = Float.intBitsToFloat(PairTerms.squareBits(
                        terms.separation(sites, 0, i, j),
                        terms.separation(sites, 1, i, j),
                        terms.separation(sites, 2, i, j)));
                count += Math.sqrt(r2) < cutoffs[terms.pair(sites, i, j)] + list.skin ? 1 : 0;
            }
        }
        return count;
    }

    /** Takes the pairs of a new list. */
    void fill(Sites sites, PairList list) {
        findLimits(sites, list.skin);
        int found = 0;
        for (int cluster = 0; cluster < list.clusters; cluster++) {
            found = find(sites, list, cluster, found);
        }
        shellsPerTick = SHELLS / (list.skin * Shells.ALLOWANCE + 1);
        countShells(sites, found);
        sort(sites.type, found);
    }

    /** How many shells can hold a pair in range, if no site has moved more than some ticks. */
    int shellsInUse(float furthest) {
        return Math.min(SHELLS, (int) (2 * furthest * Shells.ALLOWANCE * shellsPerTick) + 1);
    }

    private void findLimits(Sites sites, float skin) {
        int[] byType = IntStream.range(0, reaches.length)
                .map(type ->
                        Float.floatToRawIntBits((reaches[type] + skin) * (reaches[type] + skin) * Shells.ALLOWANCE))
                .toArray();
        limits = limits.length < sites.id.length ? new int[sites.id.length] : limits;
        Reordering.gather(byType, sites.type, sites.count, limits);
    }

    private int find(Sites sites, PairList list, int cluster, int before) {
        int room = before + (list.start[cluster + 1] - list.start[cluster] + 1) * Tile.LANES;
        if (room > foundR2.length) {
            foundFirst = Arrays.copyOf(foundFirst, room + room / 2);
            foundSecond = Arrays.copyOf(foundSecond, foundFirst.length);
            foundR2 = Arrays.copyOf(foundR2, foundFirst.length);
        }
        int count = before;
        for (int part = 0; part < Tile.LANES; part += COUNT) {
            count = find(sites.metric, sites.position, list, cluster, part, count);
        }
        return count;
    }

    /** Looks through one vector's part of each of a cluster's tiles, and takes the lanes that cannot come into range off their masks. */
    private int find(Metric metric, int[][] position, PairList list, int cluster, int part, int before) {
        int[] x = position[0];
        int[] y = position[1];
        int[] z = position[2];
        int i = cluster * Sites.CLUSTER;
        IntVector own = IntVector.fromArray(INTS, Lanes.FIRST_SITES, part);
        IntVector other = IntVector.fromArray(INTS, Lanes.SECOND_SITES, 0);
        IntVector xi = own.selectFrom(IntVector.fromArray(INTS, x, i));
        IntVector yi = own.selectFrom(IntVector.fromArray(INTS, y, i));
        IntVector zi = own.selectFrom(IntVector.fromArray(INTS, z, i));
        IntVector limit = own.selectFrom(IntVector.fromArray(INTS, limits, i));
        int count = before;
        for (int entry = list.start[cluster], end = list.start[cluster + 1]; entry < end; entry++) {
            int j = list.partner[entry] * Sites.CLUSTER;
            FloatVector dx = ((FloatVector) xi.sub(other.selectFrom(IntVector.fromArray(INTS, x, j)))
                            .convert(I2F, 0))
                    .mul(metric.x());
            FloatVector dy = ((FloatVector) yi.sub(other.selectFrom(IntVector.fromArray(INTS, y, j)))
                            .convert(I2F, 0))
                    .mul(metric.y());
            FloatVector dz = ((FloatVector) zi.sub(other.selectFrom(IntVector.fromArray(INTS, z, j)))
                            .convert(I2F, 0))
                    .mul(metric.z());
            IntVector r2 = dz.fma(dz, dy.fma(dy, dx.mul(dx))).reinterpretAsInts();
            int mask = list.mask[entry];
            VectorMask<Integer> near = r2.lt(limit.min(other.selectFrom(IntVector.fromArray(INTS, limits, j))))
                    .and(VectorMask.fromLong(INTS, mask >> part));
            own.add(i).compress(near).intoArray(foundFirst, count);
            other.add(j).compress(near).intoArray(foundSecond, count);
            r2.compress(near).intoArray(foundR2, count);
            int lanes = (int) near.toLong();
            list.mask[entry] = (char) ((mask & ~(((1 << COUNT) - 1) << part)) | lanes << part);
            count += Integer.bitCount(lanes);
        }
        return count;
    }

    /** Pairs beyond the skin go into a last shell, which is never read. */
    private void countShells(Sites sites, int found) {
        int[] type = sites.type;
        Arrays.fill(start, 0);
        for (int nth = 0; nth < found; nth++) {
            int j = foundSecond[nth];
            float gap = (float) Math.sqrt(Float.intBitsToFloat(foundR2[nth]))
                    - cutoffs[type[foundFirst[nth]] * terms.types + type[j]];
            int shell = Math.min(SHELLS, Math.max(0, (int) (gap * shellsPerTick)));
            shell = Math.min(2 * SHELLS, shell + (shell & SHELLS) + ((sites.owned - 1 - j) >> 31 & SHELLS));
            foundR2[nth] = shell;
            start[shell + 1]++;
        }
        for (int shell = 0; shell <= 2 * SHELLS; shell++) {
            start[shell + 1] += start[shell];
        }
    }

    private void sort(int[] type, int found) {
        if (found + COUNT > first.length) {
            first = new int[found + found / 8 + COUNT];
            second = new int[first.length];
            types = new int[first.length];
            cutoffBits = new int[first.length];
        }
        int[] next = start.clone();
        for (int nth = 0; nth < found; nth++) {
            int at = next[foundR2[nth]]++;
            first[at] = foundFirst[nth];
            second[at] = foundSecond[nth];
            types[at] = type[first[at]] * terms.types + type[second[at]];
            cutoffBits[at] = terms.cutoffBits[types[at]];
        }
    }
}
