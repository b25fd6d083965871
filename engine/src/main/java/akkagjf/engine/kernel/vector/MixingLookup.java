package akkagjf.engine.kernel.vector;

import static akkagjf.engine.kernel.lanes.Lanes.COUNT;
import static akkagjf.engine.kernel.lanes.Lanes.FLOATS;
import static akkagjf.engine.kernel.lanes.Lanes.FOUR_INTS;
import static akkagjf.engine.kernel.lanes.Lanes.INTS;

import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.pairlist.Tile;
import akkagjf.engine.kernel.form.TileColumns;
import akkagjf.engine.kernel.lanes.Lanes;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;

/** Computes a constant in the lanes from a value of each site, by a mixing rule. */
final class MixingLookup implements TypeLookup {
    /** What a site brings to it. */
    interface OfSite {
        float at(Sites sites, int slot);
    }

    private final boolean summed;
    private final OfSite value;
    private final TileColumns columns;
    private final int column;
    private int[] bySite = {};

    /** The two values are summed, or else multiplied. */
    MixingLookup(boolean summed, OfSite value, TileColumns columns, int column) {
        this.summed = summed;
        this.value = value;
        this.columns = columns;
        this.column = column;
    }

    @Override
    public void prepare(Sites sites) {
        bySite = bySite.length < sites.id.length ? new int[sites.id.length] : bySite;
        for (int slot = 0; slot < sites.count; slot++) {
            bySite[slot] = Float.floatToRawIntBits(value.at(sites, slot));
        }
    }

    @Override
    public void fill(int[] partner, int cluster, int from) {
        for (int part = 0; part < Tile.LANES; part += COUNT) {
            fill(partner, cluster, from, part, summed);
        }
    }

    private void fill(int[] partner, int cluster, int from, int part, boolean sum) {
        int[] sites = bySite;
        float[] values = columns.values;
        FloatVector own = IntVector.fromArray(INTS, Lanes.FIRST_SITES, part)
                .selectFrom(IntVector.fromArray(INTS, sites, cluster * Sites.CLUSTER))
                .reinterpretAsFloats();
        // One multiply-add serves either rule.
        VectorMask<Float> summing = FLOATS.maskAll(sum);
        FloatVector factor = own.blend(1f, summing);
        FloatVector addend = FloatVector.zero(FLOATS).blend(own, summing);
        IntVector second = IntVector.fromArray(INTS, Lanes.SECOND_SITES, 0);
        for (int tile = 0, tiles = columns.lanes() / Tile.LANES; tile < tiles; tile++) {
            IntVector four = IntVector.fromArray(FOUR_INTS, sites, partner[from + tile] * Sites.CLUSTER);
            second.selectFrom((IntVector) four.reinterpretShape(INTS, 0))
                    .reinterpretAsFloats()
                    .fma(factor, addend)
                    .intoArray(values, (column + part & 0xFFFF) + tile * Tile.LANES);
        }
    }
}
