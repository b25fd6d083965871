package akkagjf.engine.spi.model;

import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.core.sums.SlotSums;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A part of a step that a component brings. All cells go through the same list, so each must bring the same phases at
 * the same step. A phase that talks to other cells makes this one wait for them.
 */
public sealed interface StepPhase {
    /** Work within the cell. */
    record Local(Runnable work) implements StepPhase {}

    /** Gives the ghosts their owners' present values of one of the component's {@code ghostColumns()}. */
    record Forward(Column column) implements StepPhase {}

    /** Adds what a cell has summed for its ghosts to the sums of their owners. */
    record Reverse(SlotSums sums) implements StepPhase {}

    /**
     * Has a message for each cell, itself included, and is given one from each. Its component must say that it {@link Component#talksToAllCells}. A message stays
     * as it is until the next such phase has been received.
     */
    record AllToAll(Supplier<List<ByteBuffer>> pack, Consumer<List<ByteBuffer>> unpack) implements StepPhase {}

    /** Adds up the shares of all cells, and gives each cell the totals. */
    record Sum(Supplier<ExactSum[]> share, Consumer<double[]> totals) implements StepPhase {}
}
