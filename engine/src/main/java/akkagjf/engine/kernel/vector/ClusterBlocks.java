package akkagjf.engine.kernel.vector;

import static akkagjf.engine.kernel.lanes.Lanes.COUNT;
import static akkagjf.engine.kernel.lanes.Lanes.FOUR_INTS;
import static akkagjf.engine.kernel.lanes.Lanes.INTS;

import akkagjf.engine.core.pairlist.PairList;
import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.pairlist.Tile;
import akkagjf.engine.kernel.lanes.Lanes;
import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.IntVector;

/**
 * The vector kernel's view of the clusters. A cluster's block has four fields of its sites, x, y, z and the type, and
 * then vectors of force sums along x, y and z. In a sum, lane l belongs to site l mod 4. So adding to both sides of a
 * {@link Tile} needs no gather, scatter or horizontal sum.
 *
 * <p>A term is rounded by adding a large float to it, and its bits are then added as they are. Every second four lanes
 * take the negative rounder, and so hold negated terms. When they are subtracted from the others, the rounders cancel.
 */
final class ClusterBlocks {
    /**
     * Whether the fields share one vector, and are spread out by permutations. Otherwise each has its own: with AVX2 a
     * permutation across the halves of a vector costs some processors as much as eight additions.
     */
    static final boolean PACKED = COUNT == Tile.LANES;

    // Where in a block the vectors that hold these begin.
    static final int Y = PACKED ? 0 : COUNT;
    static final int Z = 2 * Y;
    static final int TYPE = 3 * Y;
    static final int SUMS = TYPE + COUNT;

    /** What a permutation must add to get from one field to the next. */
    static final int NEXT_FIELD = PACKED ? Sites.CLUSTER : 0;

    /** 1 or −1 for each lane: the sign of its rounder. */
    static final float[] SIGNS = new float[COUNT];

    /** Whether a vector has just four lanes. No rounder then cancels another, and each term must take its own off. */
    static final boolean UNPAIRED = COUNT == Sites.CLUSTER;

    /** The permutation that brings the lanes of a tile's first cluster into the order of the sums. */
    static final int[] HOME = new int[Tile.LANES];

    /** The bits of an infinite r², which stands for a lane that does not count. */
    static final int FAR = Float.floatToRawIntBits(Float.POSITIVE_INFINITY);

    /**
     * For each mask of a narrow vector's lanes, a vector with 0 in those that count and {@link #FAR} in the others. Narrow
     * processors have no mask registers, and the maximum with one of these is their quickest way to apply a mask.
     */
    static final int[] FLOORS = IntStream.range(-Lanes.ALIGNMENT, PACKED ? 0 : COUNT * (1 << COUNT))
            .map(at -> ((at / COUNT) >> (at % COUNT) & 1) == 0 ? FAR : 0)
            .toArray();

    /** Indices are {@code int}s. */
    static final int MAX_CLUSTERS = 1 << 24;

    private static final int FIELD = PACKED ? Sites.CLUSTER : COUNT;
    private static final int SIZE = SUMS + 3 * COUNT;

    static {
        for (int lane = 0; lane < Tile.LANES; lane++) {
            SIGNS[lane % COUNT] = (lane % COUNT & Sites.CLUSTER) == 0 ? 1 : -1;
            HOME[(lane & -Sites.CLUSTER) + Tile.first(lane)] = lane % COUNT;
        }
    }

    int[] data = {};

    /** The factors of the sites' metric. A box changes just before a new list. */
    float perTickX;

    float perTickY;
    float perTickZ;

    /** Whether any of them is not 1. */
    boolean scaled;

    private int clean;

    /** Keeps the reads of {@link #prefetch} from being optimised away. */
    int fetched;

    /** Where a cluster's block begins. The mask tells C2 that adding to it cannot overflow, so offsets cost nothing. */
    static int at(int cluster) {
        return (cluster & MAX_CLUSTERS - 1) * SIZE + Lanes.ALIGNMENT;
    }

    /** Where {@link #FLOORS} has the vector for a part of a tile's mask. */
    static int floorsAt(char mask, int part) {
        return (mask >> part & (1 << COUNT) - 1) * COUNT + Lanes.ALIGNMENT;
    }

    /** Where a cluster's block has the types of its four sites. */
    static int typesAt(int cluster) {
        return at(cluster) + 3 * FIELD;
    }

    void prepare(Sites sites, PairList list) {
        perTickX = sites.metric.x();
        perTickY = sites.metric.y();
        perTickZ = sites.metric.z();
        scaled = !sites.metric.isCubic();
        if (at(sites.count / Sites.CLUSTER) > data.length) {
            data = new int[at(Math.min(MAX_CLUSTERS - 1, sites.id.length / Sites.CLUSTER))];
        }
        // Owned clusters are cleared as they are collected; nobody reads or clears the sums of ghosts.
        Arrays.fill(data, at(Math.min(clean, list.clusters)), at(list.clusters), 0);
        clean = list.clusters;
    }

    /** Has the next {@link #prepare} clear sums that were begun and not collected. */
    void discardSums() {
        clean = 0;
    }

    /** Copies the positions and types of some clusters into their blocks. */
    void load(Sites sites, int fromCluster, int toCluster) {
        int[] blocks = data;
        int[] xs = sites.position[0];
        int[] ys = sites.position[1];
        int[] zs = sites.position[2];
        int[] types = sites.type;
        for (int cluster = fromCluster; cluster < toCluster; cluster++) {
            int slot = cluster * Sites.CLUSTER;
            for (int at = at(cluster), copy = 0; copy < FIELD; copy += Sites.CLUSTER) {
                IntVector.fromArray(FOUR_INTS, xs, slot).intoArray(blocks, at + copy);
                IntVector.fromArray(FOUR_INTS, ys, slot).intoArray(blocks, at + copy + FIELD);
                IntVector.fromArray(FOUR_INTS, zs, slot).intoArray(blocks, at + copy + 2 * FIELD);
                IntVector.fromArray(FOUR_INTS, types, slot).intoArray(blocks, at + copy + 3 * FIELD);
            }
        }
    }

    /** Reads each cache line of a block. The processor foresees such reads in order, but not those of a list. */
    void prefetch(int cluster) {
        for (int at = 0; at < SIZE; at += Tile.LANES) {
            fetched += data[at(cluster) + at];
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
                total = total.sub(IntVector.fromArray(FOUR_INTS, blocks, from + 4));
            }
            if (COUNT == 16) {
                total = total.add(IntVector.fromArray(FOUR_INTS, blocks, from + 8))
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
