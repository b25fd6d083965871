package akkagjf.engine.simd;

import static akkagjf.engine.simd.Lanes.COUNT;
import static akkagjf.engine.simd.Lanes.FOUR_INTS;
import static akkagjf.engine.simd.Lanes.INTS;

import akkagjf.engine.force.Forces;
import akkagjf.engine.force.PairTerms;
import akkagjf.engine.force.ScalarPairKernel;
import akkagjf.engine.neighbor.PairList;
import akkagjf.engine.neighbor.Sites;
import akkagjf.engine.neighbor.Tile;
import java.util.Arrays;
import jdk.incubator.vector.IntVector;

/** The working storage of the vector pair kernel: the sums of every cluster, and the lane masks in vector form. */
final class TileSums {
    /**
     * The index at which an {@code int[]} reaches a cache line, given its 16-byte header and {@code
     * -XX:ObjectAlignmentInBytes=64}. Without that flag the results are the same, but most stores span two lines.
     */
    static final int ALIGNMENT = 12;

    /** For each cluster and axis one vector, whose lane l belongs to the cluster's site l mod 4. */
    int[] lanes = {};

    /** For each distinct mask, the least r² of each lane: the longest cutoff where the lane does not count. */
    int[] floors = new int[ALIGNMENT + 64 * Tile.LANES];

    char[] floorOfEntry = {};

    /** The indices of a gather. */
    final int[] index = new int[COUNT];

    /** For each mask, one more than its place in {@link #floors}. */
    private final int[] placeOfMask = new int[Tile.ALL + 1];

    private final int live;
    private final int dead;
    private int masks;
    private int clean;

    TileSums(PairTerms terms) {
        live = terms.types == 1 ? terms.coreBits[0] : 0;
        dead = Arrays.stream(terms.cutoffBits).max().orElse(0);
    }

    void prepare(Sites sites, PairList list) {
        if (at(sites.count / Sites.CLUSTER) > lanes.length) {
            lanes = new int[at(sites.id.length / Sites.CLUSTER)];
        }
        // Owned clusters are cleared as they are collected; nobody reads or clears the sums of ghosts.
        Arrays.fill(lanes, at(Math.min(clean, list.clusters)), at(list.clusters), 0);
        clean = list.clusters;
        if (floorOfEntry.length < list.size()) {
            floorOfEntry = new char[list.partner.length];
        }
        for (int entry = 0, size = list.size(); entry < size; entry++) {
            int place = placeOfMask[list.mask[entry]];
            floorOfEntry[entry] = (char) (place > 0 ? place - 1 : addFloor(list.mask[entry]));
        }
    }

    /**
     * Adds up a finished cluster's lanes, and clears them.
     *
     * @param surplus its own entries less its mentions: every term carries the bits of the rounder
     */
    void collect(int cluster, int surplus, Forces forces) {
        int bias = surplus * Sites.CLUSTER * PairTerms.ROUNDER_BITS;
        for (int axis = 0; axis < 3; axis++) {
            int from = at(cluster) + axis * COUNT;
            IntVector total = IntVector.fromArray(FOUR_INTS, lanes, from).sub(bias);
            if (COUNT >= 8) {
                total = total.add(IntVector.fromArray(FOUR_INTS, lanes, from + 4));
            }
            if (COUNT == 16) {
                total = total.add(IntVector.fromArray(FOUR_INTS, lanes, from + 8))
                        .add(IntVector.fromArray(FOUR_INTS, lanes, from + 12));
            }
            total.intoArray(forces.quanta[axis], cluster * Sites.CLUSTER);
            IntVector.zero(INTS).intoArray(lanes, from);
        }
    }

    /** The same for a cluster with so many entries that the total might not fit an {@code int}. */
    void collectWide(int cluster, int surplus, Forces forces) {
        int bias = surplus * (Tile.LANES / COUNT) * PairTerms.ROUNDER_BITS;
        for (int axis = 0; axis < 3; axis++) {
            for (int site = 0; site < Sites.CLUSTER; site++) {
                long total = 0;
                for (int lane = site; lane < COUNT; lane += Sites.CLUSTER) {
                    int quanta = lanes[at(cluster) + axis * COUNT + lane] - bias;
                    total += quanta;
                }
                ScalarPairKernel.store(forces, axis, cluster * Sites.CLUSTER + site, total);
            }
        }
        Arrays.fill(lanes, at(cluster), at(cluster + 1), 0);
    }

    private static int at(int cluster) {
        return ALIGNMENT + cluster * 3 * COUNT;
    }

    private int addFloor(int mask) {
        int from = ALIGNMENT + masks * Tile.LANES;
        if (from == floors.length) {
            floors = Arrays.copyOf(floors, from + masks * Tile.LANES);
        }
        for (int lane = 0; lane < Tile.LANES; lane++) {
            floors[from + lane] = (mask >> lane & 1) != 0 ? live : dead;
        }
        placeOfMask[mask] = masks + 1;
        return masks++;
    }
}
