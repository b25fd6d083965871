package akkagjf.actors.coordinator;

import akka.actor.typed.ActorRef;
import akkagjf.actors.store.RunFolder;
import akkagjf.actors.wire.Signal;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/**
 * All that a coordinator starts with.
 *
 * @param warnings what reading the input gave
 * @param homeHost the host on the coordinator's own node
 * @param progress is told on the coordinator's thread
 * @param outcome is completed after the folder has been closed
 */
public record Launch(
        String name,
        RunFolder folder,
        Wishes wishes,
        List<String> warnings,
        ActorRef<Signal> homeHost,
        boolean homeComputes,
        Consumer<Progress> progress,
        CompletableFuture<Outcome> outcome) {}
