package akkagjf.deploy.cli;

import akkagjf.api.Simulation;
import akkagjf.deploy.cluster.Systems;
import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.space.Shape;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that coordinates runs. */
final class PlacementOptions {
    @Option(names = "--cells", paramLabel = "2x2x1", description = "The cell grid. Default: one cell for each thread.")
    private @Nullable String cells;

    @Option(
            names = "--min-nodes",
            paramLabel = "N",
            description = "Wait for this many nodes, this one included. Needs --listen.")
    private int minNodes = 1;

    @Mixin
    private NodeOptions node = new NodeOptions();

    @Option(names = "--trace", description = "Log every step of every cell to run.log.")
    private boolean trace;

    private int minNodes() {
        if (minNodes < 1 || (minNodes > 1 && node.binding().isEmpty())) {
            throw new BadInputException(
                    "--min-nodes must be at least 1, and above 1 it needs --listen HOST:PORT for the other nodes to join.");
        }
        return minNodes;
    }

    Simulation place(Simulation simulation) {
        return Optional.ofNullable(cells)
                .map(Shape::parse)
                .map(shape -> simulation.cells(shape.x(), shape.y(), shape.z()))
                .orElse(simulation)
                .minNodes(minNodes());
    }

    Session open() {
        return prepare(Map.of()).get();
    }

    /** Checks the options now, and opens the port later. Nodes that a run began with may be gone for good, and nobody is there to lower --min-nodes. */
    Supplier<Session> prepareToContinue() {
        return prepare(Map.of("gjf.min-nodes-patience", "8s"));
    }

    private Supplier<Session> prepare(Map<String, Object> overrides) {
        Map<String, Object> settings = new HashMap<>(overrides);
        if (trace) {
            settings.put("gjf.trace", true);
        }
        Systems systems = node.systems(settings);
        node.binding().ifPresent(systems::check);
        return () -> new Session(node.binding().map(systems::founder).orElseGet(systems::local));
    }
}
