package akkagjf.engine.simd;

import static akkagjf.engine.simd.Lanes.COUNT;
import static akkagjf.engine.simd.Lanes.FOUR_INTS;
import static akkagjf.engine.simd.Lanes.INTS;

import akkagjf.engine.neighbor.PairList;
import akkagjf.engine.neighbor.Sites;
import akkagjf.engine.neighbor.Tile;
import java.util.Arrays;
import jdk.incubator.vector.IntVector;

/**
 * The vector kernel's view of the clusters. A cluster's block has its sites' x, y and z, and then vectors of force
 * sums along x, y and z. In all of them lane l belongs to site l mod 4.
 *
 * <p>Every term carries the bits of its rounder. The upper eight lanes of a {@link Tile} round with the negative one,
 * and so hold negated terms. When they are subtracted from the lower eight, the rounders cancel.
 */
final class ClusterBlocks {
    /**
     * The index at which an {@code int[]} reaches a cache line, given its 16-byte header and {@code
     * -XX:ObjectAlignmentInBytes=64}. Without that flag the results are the same, but most accesses span two lines.
     */
    static final int ALIGNMENT = 12;

    /**
     * Whether x, y, z and type share one vector, and are spread out by permutations. Otherwise each has its own: with
     * AVX2 a permutation across the halves of a vector costs some processors as much as eight additions.
     */
    static final boolean PACKED = COUNT == Tile.LANES;

    // Where in a block the vectors that hold these begin.
    static final int Y = PACKED ? 0 : COUNT;
    static final int Z = 2 * Y;
    static final int SUMS = Z + COUNT;

    /** Indices are {@code int}s. */
    static final int MAX_CLUSTERS = 1 << 24;

    private static final int SIZE = SUMS + 3 * COUNT;

    int[] data = {};

    /** A vector of types for each cluster, in a mixture whose blocks are not packed. */
    int[] types = {};

    /** The factors of the sites' metric. A box changes just before a new list. */
    float perTickX;

    float perTickY;
    float perTickZ;

    private int clean;

    /** Where a cluster's block begins. The mask tells C2 that adding to it cannot overflow, so offsets cost nothing. */
    static int at(int cluster) {
        return (cluster & MAX_CLUSTERS - 1) * SIZE + ALIGNMENT;
    }

    static int typesAt(int cluster) {
        return (cluster & MAX_CLUSTERS - 1) * COUNT + ALIGNMENT;
    }

    void prepare(Sites sites, PairList list, boolean withTypes) {
        perTickX = sites.metric.x();
        perTickY = sites.metric.y();
        perTickZ = sites.metric.z();
        int all = sites.count / Sites.CLUSTER;
        if (at(all) > data.length) {
            data = new int[at(Math.min(MAX_CLUSTERS - 1, sites.id.length / Sites.CLUSTER))];
        }
        // Owned clusters are cleared as they are collected; nobody reads or clears the sums of ghosts.
        Arrays.fill(data, at(Math.min(clean, list.clusters)), at(list.clusters), 0);
        clean = list.clusters;
        if (withTypes && !PACKED && typesAt(all) > types.length) {
            types = new int[typesAt(Math.min(MAX_CLUSTERS - 1, sites.id.length / Sites.CLUSTER))];
        }
        for (int slot = 0; slot < sites.count && withTypes; slot++) {
            if (PACKED) {
                data[at(slot >> 2) + 3 * Sites.CLUSTER + (slot & 3)] = sites.type[slot];
            } else {
                types[typesAt(slot >> 2) + (slot & 3)] = sites.type[slot];
                types[typesAt(slot >> 2) + COUNT - Sites.CLUSTER + (slot & 3)] = sites.type[slot];
            }
        }
    }

    /** Has the next {@link #prepare} clear sums that were begun and not collected. */
    void discardSums() {
        clean = 0;
    }

    /** Copies the positions along an axis into the blocks. */
    void load(int[] values, int axis, int fromCluster, int toCluster) {
        int[] blocks = data;
        int offset = (axis & 3) * (PACKED ? Sites.CLUSTER : COUNT);
        for (int cluster = fromCluster; cluster < toCluster; cluster++) {
            IntVector four = IntVector.fromArray(FOUR_INTS, values, cluster * Sites.CLUSTER);
            four.intoArray(blocks, at(cluster) + offset);
            if (COUNT == 2 * Sites.CLUSTER) {
                four.intoArray(blocks, at(cluster) + offset + Sites.CLUSTER);
            }
        }
    }

    /** Adds up the lanes of some clusters' sums along an axis, and clears them. */
    void collect(int fromCluster, int toCluster, int axis, int[] quanta) {
        int[] blocks = data;
        int offset = SUMS + (axis & 3) * COUNT;
        for (int cluster = fromCluster; cluster < toCluster; cluster++) {
            int from = at(cluster) + offset;
            IntVector total = IntVector.fromArray(FOUR_INTS, blocks, from);
            if (COUNT >= 8) {
                total = total.add(IntVector.fromArray(FOUR_INTS, blocks, from + 4));
            }
            if (COUNT == 16) {
                total = total.sub(IntVector.fromArray(FOUR_INTS, blocks, from + 8))
                        .sub(IntVector.fromArray(FOUR_INTS, blocks, from + 12));
            }
            total.intoArray(quanta, cluster * Sites.CLUSTER);
            IntVector.zero(INTS).intoArray(blocks, from);
        }
    }

    /** Adds other blocks' sums for some clusters to these, and clears them there. */
    void absorb(ClusterBlocks other, int fromCluster, int toCluster) {
        int[] own = data;
        int[] theirs = other.data;
        for (int cluster = fromCluster; cluster < toCluster; cluster++) {
            for (int from = at(cluster) + SUMS, end = from + 3 * COUNT; from < end; from += COUNT) {
                IntVector.fromArray(INTS, own, from)
                        .add(IntVector.fromArray(INTS, theirs, from))
                        .intoArray(own, from);
                IntVector.zero(INTS).intoArray(theirs, from);
            }
        }
    }
}
