package akkagjf.api;

import akka.actor.typed.ActorRef;
import akkagjf.actors.coordinator.run.Outcome;
import akkagjf.actors.ensemble.Ensemble;
import akkagjf.actors.ensemble.SweepLaunch;
import akkagjf.engine.sweep.results.Conclusions;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/** A sweep that has been started. Any thread may call these methods, and none of them blocks. */
public final class SweepRun {
    final CompletableFuture<SweepLaunch.Ending> ending = new CompletableFuture<>();

    /** There is one once the input has been read. */
    final CompletableFuture<ActorRef<Ensemble.Command>> ensemble = new CompletableFuture<>();

    private volatile int points;
    private volatile double done;

    SweepRun() {}

    /** Completes when no point is left to run and the folder is closed, or fails with a {@link SimulationException}. A point that is unstable or refused does not fail it. */
    public CompletionStage<SweepResult> result() {
        return ending.thenCompose(how -> switch (how) {
                    case SweepLaunch.Complete(Conclusions conclusions) ->
                        CompletableFuture.completedFuture(new SweepResult(conclusions));
                    case SweepLaunch.CutShort(Outcome why) ->
                        CompletableFuture.<SweepResult>failedFuture(SimulationException.of(why));
                })
                .minimalCompletionStage();
    }

    /** How many points it has; zero while the input is being read. */
    public int points() {
        return points;
    }

    /** How many of them are done, with the share that each running one has made. */
    public double pointsDone() {
        return done;
    }

    /** Stops the points at checkpoints. The result then fails as {@link SimulationException.Kind#CANCELLED}. */
    public void cancel() {
        if (!ending.isDone()) {
            CompletableFuture<Void> _ = ensemble.thenAccept(actor -> actor.tell(new Ensemble.Cancel()));
        }
    }

    void update(int all, double finished) {
        points = all;
        done = finished;
    }
}
