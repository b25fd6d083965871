package akkagjf.api;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Scheduler;
import akka.actor.typed.javadsl.AskPattern;
import akkagjf.actors.coordinator.Coordinator;
import akkagjf.actors.coordinator.run.Outcome;
import akkagjf.actors.coordinator.run.Progress;
import akkagjf.engine.io.output.Summary;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/** A simulation that has been started. Any thread may call these methods, and none of them blocks. */
public final class Run {
    /** Akka demands a timeout for every question. Here it is the asker who decides how long to wait. */
    static final Duration NO_HURRY = Duration.ofDays(7);

    final CompletableFuture<Outcome> outcome = new CompletableFuture<>();

    /** There is one once the input has been read. */
    private final CompletableFuture<ActorRef<Coordinator.Command>> coordinator = new CompletableFuture<>();

    private final Scheduler scheduler;
    private volatile Progress progress = new Progress(0, 0, List.of(), 0);

    Run(Scheduler scheduler) {
        this.scheduler = scheduler;
    }

    /** Completes when the output folder is written and closed, or fails with a {@link SimulationException}. */
    public CompletionStage<Result> result() {
        return outcome.thenCompose(how -> how instanceof Outcome.Done(Summary summary)
                        ? CompletableFuture.completedFuture(Result.of(summary))
                        : CompletableFuture.failedFuture(SimulationException.of(how)))
                .minimalCompletionStage();
    }

    /** Sends each later sample to an actor of this JVM. {@link Simulation#subscribe} misses none. */
    public void subscribe(ActorRef<Sample> subscriber) {
        tell(subscription(subscriber));
    }

    /** Where the run stood a fraction of a second ago. */
    public Status status() {
        Progress now = progress;
        return new Status(now.step(), now.lastStep(), now.nodes(), now.recoveries(), outcome.isDone());
    }

    /** Writes a checkpoint now, and gives its step. It fails if the run ends first. */
    public CompletionStage<Long> checkpoint() {
        return coordinator
                .thenCompose(actor -> AskPattern.ask(actor, Coordinator.TakeCheckpoint::new, NO_HURRY, scheduler))
                .applyToEither(
                        outcome.thenCompose(_ ->
                                CompletableFuture.<Long>failedFuture(new IllegalStateException("The run has ended"))),
                        step -> step)
                .minimalCompletionStage();
    }

    /** Stops at a checkpoint. The result then fails as {@link SimulationException.Kind#CANCELLED}. */
    public void cancel() {
        tell(new Coordinator.Cancel());
    }

    Coordinator.Command subscription(ActorRef<Sample> subscriber) {
        return new Coordinator.Subscribe<>(subscriber, row -> new Sample(row.step(), row.time(), row.values()));
    }

    void update(Progress now) {
        progress = now;
    }

    void attach(ActorRef<Coordinator.Command> actor) {
        coordinator.complete(actor);
    }

    void tell(Coordinator.Command command) {
        if (!outcome.isDone()) {
            CompletableFuture<Void> _ = coordinator.thenAccept(actor -> actor.tell(command));
        }
    }
}
