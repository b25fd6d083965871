package akkagjf.engine.kernel.vector;

import static akkagjf.engine.kernel.lanes.Lanes.COUNT;
import static akkagjf.engine.kernel.vector.ClusterBlocks.PACKED;

import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.pairlist.Tile;
import akkagjf.engine.kernel.form.TileColumns;
import akkagjf.engine.kernel.form.TypeConstant;
import akkagjf.engine.kernel.lanes.Lanes;
import java.util.Arrays;

/** The pass that gives each lane the value of a constant for its pair of types. */
interface TypeLookup {
    /** Is told of each sort. */
    default void prepare(Sites sites) {}

    /** Fills a column for a run of a cluster's entries. */
    void fill(int[] partner, int cluster, int from);

    /** The cheapest for a constant and a number of types. All give the same bits. */
    static TypeLookup of(TypeConstant constant, int types, ClusterBlocks blocks, TileColumns columns, int column) {
        int[] byPair = constant.byPair();
        if (byPair.length <= COUNT && COUNT > Sites.CLUSTER) {
            return new MatrixLookup(Arrays.copyOf(byPair, COUNT), types, blocks, columns, column);
        } else if (constant.rule() == TypeConstant.Rule.MULTIPLE) {
            return new MultipleLookup(constant.byType()[0], columns, column);
        } else if (constant.rule() != TypeConstant.Rule.NONE) {
            return new MixingLookup(
                    constant.rule() == TypeConstant.Rule.SUM,
                    (sites, slot) -> constant.byType()[sites.type[slot]],
                    columns,
                    column);
        } else if (PACKED && types <= RowLookup.WIDTH) {
            int[] rows = new int[Lanes.ALIGNMENT + types * RowLookup.WIDTH];
            for (int type = 0; type < types; type++) {
                System.arraycopy(byPair, type * types, rows, Lanes.ALIGNMENT + type * RowLookup.WIDTH, types);
            }
            return new RowLookup(rows, blocks, columns, column);
        }
        return new BlendingLookup(
                byPair, types, new int[Lanes.ALIGNMENT + types * Tile.LANES], blocks, columns, column);
    }
}
