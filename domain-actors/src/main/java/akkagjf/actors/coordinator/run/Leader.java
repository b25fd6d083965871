package akkagjf.actors.coordinator.run;

import akka.actor.typed.ActorRef;
import akkagjf.actors.log.EventLog;
import akkagjf.actors.wire.NodeContext;
import akkagjf.actors.wire.NodeSettings;
import akkagjf.actors.worker.RunAgent;
import akkagjf.engine.spec.stage.SimulationSpec;

/** An actor that nodes enlist with: a run's coordinator, or an ensemble. */
public interface Leader {
    String name();

    NodeContext node();

    /** What the nodes are told of the work, and prove their arithmetic on. */
    SimulationSpec description();

    PlacementRequest request();

    /** Whether its own node has the role that hosts cells. */
    boolean coordinatorComputes();

    /** Whether an ensemble chooses its nodes. */
    boolean isSeated();

    ActorRef<RunAgent.Event> agentEvents();

    EventLog log();

    default NodeSettings settings() {
        return node().settings();
    }

    default long now() {
        return node().now();
    }

    default void tell(Node to, RunAgent.RemoteCommand command) {
        node().wire().tell(to.agent, command);
    }
}
