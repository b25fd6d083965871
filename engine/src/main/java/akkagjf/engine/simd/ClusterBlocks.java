package akkagjf.engine.simd;

import static akkagjf.engine.simd.Lanes.COUNT;
import static akkagjf.engine.simd.Lanes.FOUR_INTS;
import static akkagjf.engine.simd.Lanes.INTS;

import akkagjf.engine.force.Forces;
import akkagjf.engine.force.PairTerms;
import akkagjf.engine.neighbor.PairList;
import akkagjf.engine.neighbor.Sites;
import akkagjf.engine.neighbor.Tile;
import java.util.Arrays;
import jdk.incubator.vector.IntVector;

/**
 * The vector kernel's view of the clusters: for each, four cache lines in a row. The first holds its sites' x, y, z and
 * type. The others hold a force sum for each lane of a {@link Tile}, along x, y and z; lane l belongs to site l mod 4.
 *
 * <p>Every term carries the bits of its rounder. The upper eight lanes round with the negative one, and so hold negated
 * sums. When they are subtracted from the lower eight, the rounders cancel whatever the number of terms.
 */
final class ClusterBlocks {
    /**
     * The index at which an {@code int[]} reaches a cache line, given its 16-byte header and {@code
     * -XX:ObjectAlignmentInBytes=64}. Without that flag the results are the same, but most accesses span two lines.
     */
    static final int ALIGNMENT = 12;

    static final int SIZE = 4 * Tile.LANES;

    /** Indices are {@code int}s. */
    static final int MAX_CLUSTERS = 1 << 24;

    static final float[] ROUNDERS = new float[Tile.LANES];

    static {
        Arrays.fill(ROUNDERS, 0, Tile.LANES / 2, PairTerms.ROUNDER);
        Arrays.fill(ROUNDERS, Tile.LANES / 2, Tile.LANES, -PairTerms.ROUNDER);
    }

    int[] data = {};

    /** The indices of a gather. */
    final int[] index = new int[COUNT];

    /** For each mask and lane, the least r²: the longest cutoff where the lane does not count. */
    final int[] floors;

    private int clean;

    ClusterBlocks(PairTerms terms) {
        floors = LaneFloors.of(terms);
    }

    /** Where a cluster's block begins. The mask tells C2 that adding to it cannot overflow, so offsets cost nothing. */
    static int at(int cluster) {
        return (cluster & MAX_CLUSTERS - 1) * SIZE + ALIGNMENT;
    }

    void prepare(Sites sites, PairList list) {
        if (at(sites.count / Sites.CLUSTER) > data.length) {
            data = new int[at(Math.min(MAX_CLUSTERS - 1, sites.id.length / Sites.CLUSTER))];
        }
        // Owned clusters are cleared as they are collected; nobody reads or clears the sums of ghosts.
        Arrays.fill(data, at(Math.min(clean, list.clusters)), at(list.clusters), 0);
        clean = list.clusters;
    }

    void load(Sites sites, int fromCluster, int toCluster) {
        int[] x = sites.position[0];
        int[] y = sites.position[1];
        int[] z = sites.position[2];
        for (int cluster = fromCluster; cluster < toCluster; cluster++) {
            int slot = cluster * Sites.CLUSTER;
            IntVector.fromArray(FOUR_INTS, x, slot).intoArray(data, at(cluster));
            IntVector.fromArray(FOUR_INTS, y, slot).intoArray(data, at(cluster) + 4);
            IntVector.fromArray(FOUR_INTS, z, slot).intoArray(data, at(cluster) + 8);
            IntVector.fromArray(FOUR_INTS, sites.type, slot).intoArray(data, at(cluster) + 12);
        }
    }

    /** Adds up the lanes of finished clusters along an axis, and clears them. */
    void collect(int fromCluster, int toCluster, int axis, int[] quanta) {
        int offset = ((axis & 3) + 1) * Tile.LANES;
        for (int cluster = fromCluster; cluster < toCluster; cluster++) {
            int from = at(cluster) + offset;
            IntVector.fromArray(FOUR_INTS, data, from)
                    .add(IntVector.fromArray(FOUR_INTS, data, from + 4))
                    .sub(IntVector.fromArray(FOUR_INTS, data, from + 8))
                    .sub(IntVector.fromArray(FOUR_INTS, data, from + 12))
                    .intoArray(quanta, cluster * Sites.CLUSTER);
            for (int lane = 0; lane < Tile.LANES; lane += COUNT) {
                IntVector.zero(INTS).intoArray(data, from + lane);
            }
        }
    }

    /**
     * The same along all axes, for a cluster with so many entries that a total might not fit an {@code int}.
     *
     * @param surplus its own entries less its mentions
     */
    void collectWide(int cluster, int surplus, Forces forces) {
        for (int axis = 0; axis < 3; axis++) {
            for (int site = 0; site < Sites.CLUSTER; site++) {
                long total = 0;
                for (int lane = site; lane < Tile.LANES; lane += Sites.CLUSTER) {
                    int quanta = data[at(cluster) + (axis + 1) * Tile.LANES + lane]
                            - surplus * Float.floatToRawIntBits(ROUNDERS[lane]);
                    total += ROUNDERS[lane] > 0 ? quanta : -quanta;
                }
                forces.store(axis, cluster * Sites.CLUSTER + site, (double) total);
            }
        }
        Arrays.fill(data, at(cluster) + Tile.LANES, at(cluster + 1), 0);
    }
}
