package akkagjf.actors.coordinator;

import akkagjf.engine.space.Grid;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A grid, and the node of each of its cells. */
record Placement(Grid grid, List<Node> nodeOfCell) {
    List<Node> nodes() {
        return nodeOfCell.stream().distinct().toList();
    }

    List<Integer> cellsOf(Node node) {
        return IntStream.range(0, nodeOfCell.size())
                .filter(cell -> nodeOfCell.get(cell) == node)
                .boxed()
                .toList();
    }

    String describe() {
        return grid.shape() + " cells on "
                + nodes().stream()
                        .map(node -> node.address + " (" + cellsOf(node).size() + ")")
                        .collect(Collectors.joining(", "));
    }
}
