package akkagjf.engine.spi.model;

import java.util.List;

/** A component that changes particles by sums over all cells. Its phases come once in a step, however often the forces are computed. */
public interface Correction extends Component {
    /** What follows the move, before any particle is handed over. */
    default List<StepPhase> afterMove(CellState cell) {
        return List.of();
    }

    /** What follows the forces, with the velocities complete. */
    default List<StepPhase> afterForces(CellState cell) {
        return List.of();
    }
}
