package akkagjf.engine.cell;

import akkagjf.engine.model.Model;

/**
 * How lazily cells keep their books. No choice here can change the result.
 *
 * @param skin what the pair list includes beyond the cutoff
 * @param interval the steps between two regroupings, at which all cells hand over particles and choose their halos
 * @param margin how far a particle may move between two regroupings; halos are wider by twice this
 */
public record Pace(double skin, int interval, double margin) {
    /** The margin never exceeds this, which fixes who a cell's neighbours are. */
    public static double widestMargin(Model model) {
        return 0.6 * model.reach();
    }
}
