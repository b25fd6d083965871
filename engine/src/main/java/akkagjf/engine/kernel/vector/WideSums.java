package akkagjf.engine.kernel.vector;

import akkagjf.engine.core.pairlist.PairList;
import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.kernel.form.TileColumns;
import akkagjf.engine.spi.model.Forces;
import java.util.Arrays;

/**
 * 64-bit force sums, for lists so long that a site's total might not fit an {@code int}. A cluster's block is emptied
 * into them before it can have too many terms.
 */
final class WideSums {
    /** Each entry gives a site four terms of up to 2<sup>22</sup>, and 511 of those fit an {@code int}. */
    private static final int SAFE_ENTRIES = 127;

    private final ClusterBlocks blocks;
    private final long[][] totals = new long[3][0];

    /** For each owned cluster, the entries that its block holds. */
    private int[] held = {};

    WideSums(ClusterBlocks blocks) {
        this.blocks = blocks;
    }

    void prepare(PairList list) {
        if (list.clusters > held.length) {
            held = new int[list.weight.length];
            Arrays.setAll(totals, _ -> new long[held.length * Sites.CLUSTER]);
        }
    }

    /** Is told of each run of a cluster's entries that has been added. */
    void count(PairList list, int cluster, int from, int to, Forces scratch) {
        held[cluster] += to - from;
        for (int entry = from; entry < to; entry++) {
            int other = list.partner[entry];
            if (other < list.clusters && ++held[other] >= SAFE_ENTRIES - TileColumns.TILES) {
                empty(other, scratch);
            }
        }
        empty(cluster, scratch);
    }

    /** Hands over the totals of a cluster whose entries are all done. */
    void finish(int cluster, Forces forces) {
        empty(cluster, forces);
        for (int axis = 0; axis < 3; axis++) {
            for (int slot = cluster * Sites.CLUSTER; slot < (cluster + 1) * Sites.CLUSTER; slot++) {
                forces.store(axis, slot, (double) totals[axis][slot]);
                totals[axis][slot] = 0;
            }
        }
    }

    private void empty(int cluster, Forces scratch) {
        for (int axis = 0; axis < 3; axis++) {
            blocks.collect(cluster, cluster + 1, axis, scratch.quanta[axis]);
            for (int slot = cluster * Sites.CLUSTER; slot < (cluster + 1) * Sites.CLUSTER; slot++) {
                totals[axis][slot] += scratch.quanta[axis][slot];
            }
        }
        held[cluster] = 0;
    }
}
