package akkagjf.engine.spi.model;

import akkagjf.engine.core.sums.ExactSum;

/**
 * A component that turns sums over all cells into a new {@link RunState}. It decides after a step's samples and states
 * have been taken, and from nothing but its arguments, so a run that goes back to a step decides the same again.
 */
public interface Controller extends Component {
    /**
     * A decision.
     *
     * @param trial whether the controller is to measure and decide again at the same step, in the new state
     */
    record Verdict(RunState state, boolean trial) {}

    /** The first step, from a given one, at which it decides; {@code Long.MAX_VALUE} if there is none. */
    long nextDue(Model model, long from);

    /** One cell's share of its sums. */
    ExactSum[] measure(CellState cell);

    /** Throws a {@code BadInputException} if the run cannot go on, which then ends at a checkpoint. */
    Verdict decide(Model model, long step, double[] totals);
}
