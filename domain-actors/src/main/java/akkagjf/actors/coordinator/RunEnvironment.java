package akkagjf.actors.coordinator;

import akka.actor.typed.ActorRef;
import akkagjf.actors.log.EventLog;
import akkagjf.actors.store.OutputWriter;
import akkagjf.actors.store.RunOrigin;
import akkagjf.actors.wire.NodeContext;
import akkagjf.actors.wire.NodeSettings;
import akkagjf.actors.worker.CellActor;
import akkagjf.actors.worker.RunAgent;
import akkagjf.engine.model.Model;

/** What the parts of a coordinator share. They all run inside the one actor. */
record RunEnvironment(
        String name,
        NodeContext node,
        RunOrigin origin,
        Course course,
        PlacementRequest request,
        boolean homeComputes,
        ActorRef<OutputWriter.Command> writer,
        ActorRef<RunAgent.Event> agentEvents,
        ActorRef<CellActor.Event> cellEvents,
        EventLog log) {
    /** That of the present stage. */
    Model model() {
        return course.model();
    }

    NodeSettings settings() {
        return node.settings();
    }

    long now() {
        return node.now();
    }

    void tell(Node to, RunAgent.RemoteCommand command) {
        node.wire().tell(to.agent, command);
    }
}
