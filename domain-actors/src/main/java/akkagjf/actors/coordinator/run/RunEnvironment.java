package akkagjf.actors.coordinator.run;

import akka.actor.typed.ActorRef;
import akkagjf.actors.log.EventLog;
import akkagjf.actors.store.OutputWriter;
import akkagjf.actors.store.RunOrigin;
import akkagjf.actors.wire.NodeContext;
import akkagjf.actors.wire.NodeSettings;
import akkagjf.actors.worker.CellActor;
import akkagjf.actors.worker.RunAgent;
import akkagjf.engine.spi.model.Model;

/** What the parts of a coordinator share. They all run inside the one actor. */
public record RunEnvironment(
        String name,
        NodeContext node,
        RunOrigin origin,
        ControllerLoop controllers,
        PlacementRequest request,
        boolean coordinatorComputes,
        ActorRef<OutputWriter.Command> writer,
        ActorRef<RunAgent.Event> agentEvents,
        ActorRef<CellActor.Event> cellEvents,
        EventLog log) {
    /** That of the present stage. */
    public Model model() {
        return controllers.model();
    }

    public NodeSettings settings() {
        return node.settings();
    }

    public long now() {
        return node.now();
    }

    public void tell(Node to, RunAgent.RemoteCommand command) {
        node.wire().tell(to.agent, command);
    }
}
