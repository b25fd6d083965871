package akkagjf.api;

import akka.actor.typed.ActorRef;
import akkagjf.actors.coordinator.Outcome;
import akkagjf.actors.coordinator.Progress;
import akkagjf.actors.coordinator.Request;
import akkagjf.actors.wire.Signal;
import akkagjf.engine.observe.Thermo;
import akkagjf.engine.output.Summary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A simulation that has been started. Any thread may call these methods, and none of them blocks. */
public final class Run {
    final CompletableFuture<Outcome> outcome = new CompletableFuture<>();
    volatile double dt;

    private final List<Signal> early = new ArrayList<>();
    private @Nullable ActorRef<Signal> coordinator;
    private volatile Progress progress = new Progress(0, 0, List.of(), 0);

    Run() {}

    /** Completes when the output folder is written and closed, or fails with a {@link SimulationException}. */
    public CompletionStage<Result> result() {
        return outcome.thenCompose(how -> how instanceof Outcome.Done(Summary summary)
                        ? CompletableFuture.completedFuture(Result.of(summary))
                        : CompletableFuture.failedFuture(SimulationException.of(how)))
                .minimalCompletionStage();
    }

    /** Sends each later sample to an actor of this JVM. {@link Simulation#subscribe} misses none. */
    public void subscribe(ActorRef<Sample> subscriber) {
        tell(listener(subscriber));
    }

    /** Where the run stood a fraction of a second ago. */
    public Status status() {
        Progress now = progress;
        return new Status(now.step(), now.lastStep(), now.nodes(), now.recoveries(), outcome.isDone());
    }

    /** Writes a checkpoint now, and gives its step. It fails if the run ends first. */
    public CompletionStage<Long> checkpoint() {
        CompletableFuture<Long> written = new CompletableFuture<>();
        tell(new Request.TakeCheckpoint(written));
        return written.applyToEither(
                        outcome.thenCompose(_ ->
                                CompletableFuture.<Long>failedFuture(new IllegalStateException("The run has ended"))),
                        step -> step)
                .minimalCompletionStage();
    }

    /** Stops at a checkpoint. The result then fails as {@link SimulationException.Kind#CANCELLED}. */
    public void cancel() {
        tell(new Request.Cancel());
    }

    Request listener(ActorRef<Sample> subscriber) {
        return new Request.Listen((step, row) -> {
            Map<String, Double> values = new LinkedHashMap<>();
            IntStream.range(0, row.length).forEach(column -> values.put(Thermo.COLUMNS.get(column), row[column]));
            subscriber.tell(new Sample(step, step * dt, Collections.unmodifiableMap(values)));
        });
    }

    void update(Progress now) {
        progress = now;
    }

    synchronized void attach(ActorRef<Signal> actor) {
        coordinator = actor;
        early.forEach(actor::tell);
        early.clear();
    }

    private synchronized void tell(Signal request) {
        if (coordinator == null) {
            early.add(request);
        } else if (!outcome.isDone()) {
            coordinator.tell(request);
        }
    }
}
