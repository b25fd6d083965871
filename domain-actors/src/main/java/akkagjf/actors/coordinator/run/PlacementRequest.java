package akkagjf.actors.coordinator.run;

import akkagjf.engine.core.space.Shape;
import akkagjf.engine.spi.model.HeapEstimate;
import akkagjf.engine.spi.model.Model;
import java.util.Optional;

/**
 * Where the user wants a run's cells. None of it can change the result.
 *
 * @param threads the most to use on each node
 * @param minNodes how many nodes to wait for, and then to use
 * @param onlyNode the address of the one node to compute on while it lasts
 */
public record PlacementRequest(Optional<Shape> shape, int threads, int minNodes, Optional<String> onlyNode) {
    /**
     * Refuses a grid that is too fine, and a system that one node cannot hold if it gets no help.
     *
     * @param mayWait whether the run may wait for more nodes than it asks for
     */
    public void check(Model model, boolean mayWait) {
        shape.ifPresent(model::checkFits);
        if (minNodes == 1 && onlyNode.isEmpty() && !mayWait) {
            HeapEstimate.check(model, (double) Runtime.getRuntime().maxMemory());
        }
    }
}
