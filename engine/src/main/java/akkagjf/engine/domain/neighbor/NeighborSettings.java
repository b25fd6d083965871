package akkagjf.engine.domain.neighbor;

import akkagjf.engine.core.space.Grid;
import akkagjf.engine.spi.model.Model;

/**
 * How lazily cells keep their books. No choice here can change the result.
 *
 * @param skin what the pair list includes beyond the cutoff
 * @param interval the steps between two migrations, at which all cells hand over particles and choose their halos
 * @param margin how far a particle may move between two migrations; halos are wider by twice this
 */
public record NeighborSettings(double skin, int interval, double margin) {
    /** The margin never exceeds this, which fixes who a cell's neighbours are. */
    public static double widestMargin(Model model) {
        return 0.6 * model.reach();
    }

    /** The particles of both cells may overhang, and the reach counts those of one. */
    private static double furthestNeighbour(Model model) {
        return model.reach() + model.overhang() + 2 * widestMargin(model);
    }

    /** Whether each cell has the same {@link #neighbours} in two grids of one shape. */
    public static boolean haveSameNeighbours(Model model, Grid one, Grid other) {
        return one.hasNeighboursOf(other, model.tightestBox(), furthestNeighbour(model));
    }

    /** The cells that a cell exchanges with with any settings, in rising order. */
    public static int[] neighbours(Model model, Grid grid, int cell) {
        return model.reach() > 0 ? grid.neighbours(cell, model.tightestBox(), furthestNeighbour(model)) : new int[0];
    }
}
