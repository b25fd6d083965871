package akkagjf.actors.coordinator;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akkagjf.actors.coordinator.run.Outcome;
import akkagjf.actors.coordinator.run.PlacementRequest;
import akkagjf.actors.coordinator.run.Progress;
import akkagjf.actors.coordinator.run.Seat;
import akkagjf.actors.store.OutputWriter;
import akkagjf.actors.store.RunOrigin;
import akkagjf.actors.worker.NodeHost;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * All that a coordinator starts with.
 *
 * @param writer makes the actor that takes the run's folder over
 * @param warnings what reading the input gave
 * @param coordinatorHost the host on the coordinator's own node
 * @param coordinatorComputes whether that node has the role that hosts cells
 * @param progress is told on the coordinator's thread
 * @param outcome is completed after the folder has been closed
 */
public record Launch(
        String name,
        RunOrigin origin,
        Function<ActorRef<OutputWriter.Reply>, Behavior<OutputWriter.Command>> writer,
        PlacementRequest request,
        List<String> warnings,
        ActorRef<NodeHost.Command> coordinatorHost,
        boolean coordinatorComputes,
        Optional<Seat> seat,
        Consumer<Progress> progress,
        CompletableFuture<Outcome> outcome) {}
