package akkagjf.engine.simd;

import akkagjf.engine.force.PairTerms;
import akkagjf.engine.neighbor.Tile;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * Every lane mask as a vector of least r² values, which costs the kernel one load and one maximum. A run's cells share
 * the table; of its 4 MB they touch a few lines.
 */
final class LaneFloors {
    private static final Map<PairTerms, int[]> TABLES = Collections.synchronizedMap(new WeakHashMap<>());

    private LaneFloors() {}

    static int[] of(PairTerms terms) {
        return TABLES.computeIfAbsent(terms, LaneFloors::build);
    }

    private static int[] build(PairTerms terms) {
        int[] table = new int[ClusterBlocks.ALIGNMENT + (Tile.ALL + 1) * Tile.LANES];
        Arrays.fill(
                table,
                0,
                ClusterBlocks.ALIGNMENT + Tile.LANES,
                Arrays.stream(terms.cutoffBits).max().orElse(0));
        // With one type, a lane that counts is also raised to the core here.
        int live = terms.types == 1 ? terms.coreBits[0] : 0;
        for (int lane = 0; lane < Tile.LANES; lane++) {
            int done = Tile.LANES << lane;
            System.arraycopy(table, ClusterBlocks.ALIGNMENT, table, ClusterBlocks.ALIGNMENT + done, done);
            for (int at = done + lane; at < 2 * done; at += Tile.LANES) {
                table[ClusterBlocks.ALIGNMENT + at] = live;
            }
        }
        return table;
    }
}
