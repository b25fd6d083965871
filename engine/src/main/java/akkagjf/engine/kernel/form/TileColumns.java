package akkagjf.engine.kernel.form;

import akkagjf.engine.core.pairlist.Tile;
import akkagjf.engine.kernel.lanes.Lanes;

/** What the passes of the vector kernel hand each other: columns with a value for each lane of a run of tiles. */
public final class TileColumns {
    /** The most tiles in a run. They stay in the first-level cache. */
    public static final int TILES = 63;

    /** The distance of two columns is no multiple of 4 kB, at which a load would be taken to depend on a store. */
    public static final int STRIDE = (TILES + 6) * Tile.LANES;

    // Where the columns begin. The factors take the place of r².
    public static final int R2 = Lanes.ALIGNMENT;
    public static final int DX = R2 + STRIDE;
    public static final int DY = DX + STRIDE;
    public static final int DZ = DY + STRIDE;

    /** For a form's own use. */
    public static final int SPARE = DZ + STRIDE;

    public static final int CUTOFF = SPARE + STRIDE;
    public static final int CORE = CUTOFF + STRIDE;

    /** The first of the {@linkplain PairForm#constants form's constants}. The others follow it. */
    public static final int CONSTANTS = CORE + STRIDE;

    public final float[] values;

    /** Room for the indices of a gather. */
    public final int[] index = new int[Tile.LANES];

    private int tiles;

    public TileColumns(int constants) {
        values = new float[CONSTANTS + constants * STRIDE];
    }

    public void begin(int tilesInRun) {
        tiles = tilesInRun;
    }

    /** The lanes in use. The mask tells C2 that adding to an index cannot overflow, so offsets cost nothing. */
    public int lanes() {
        return (tiles & TILES) * Tile.LANES;
    }
}
