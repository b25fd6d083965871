package akkagjf.actors.coordinator.placement;

import akkagjf.actors.coordinator.run.Node;
import akkagjf.engine.core.space.Grid;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A grid, and the node of each of its cells.
 *
 * @param shares the part of the particles that each node was meant to get
 * @param full the nodes that would have got more but for their memory
 */
public record Placement(Grid grid, List<Node> nodeOfCell, Map<Node, Double> shares, Set<Node> full) {
    public List<Node> nodes() {
        return nodeOfCell.stream().distinct().toList();
    }

    public List<Integer> cellsOf(Node node) {
        return IntStream.range(0, nodeOfCell.size())
                .filter(cell -> nodeOfCell.get(cell) == node)
                .boxed()
                .toList();
    }

    public double shareOf(Node node) {
        return shares.getOrDefault(node, 0.0);
    }

    public String describe() {
        return grid.shape() + " cells on "
                + nodes().stream()
                        .map(node -> node.address + " (" + cellsOf(node).size() + ")")
                        .collect(Collectors.joining(", "));
    }
}
