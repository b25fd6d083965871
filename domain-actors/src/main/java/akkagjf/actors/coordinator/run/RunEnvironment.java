package akkagjf.actors.coordinator.run;

import akka.actor.typed.ActorRef;
import akkagjf.actors.log.EventLog;
import akkagjf.actors.store.OutputWriter;
import akkagjf.actors.store.RunOrigin;
import akkagjf.actors.wire.NodeContext;
import akkagjf.actors.worker.CellActor;
import akkagjf.actors.worker.RunAgent;
import akkagjf.engine.spec.stage.SimulationSpec;
import akkagjf.engine.spi.model.Model;
import java.util.Optional;

/** What the parts of a coordinator share. They all run inside the one actor. */
public record RunEnvironment(
        String name,
        NodeContext node,
        RunOrigin origin,
        ControllerLoop controllers,
        PlacementRequest request,
        boolean coordinatorComputes,
        Optional<Seat> seat,
        ActorRef<OutputWriter.Command> writer,
        ActorRef<RunAgent.Event> agentEvents,
        ActorRef<CellActor.Event> cellEvents,
        EventLog log)
        implements Leader {
    /** That of the present stage. */
    public Model model() {
        return controllers.model();
    }

    @Override
    public SimulationSpec description() {
        return origin.spec().description();
    }

    @Override
    public boolean isSeated() {
        return seat.isPresent();
    }

    /** Whether it swaps settings and folders with other runs. Its ladder then says when it makes checkpoints. */
    public boolean isReplica() {
        return seat.flatMap(Seat::ladder).isPresent();
    }
}
