package akkagjf.actors.ensemble;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akkagjf.actors.coordinator.run.Outcome;
import akkagjf.actors.coordinator.run.PlacementRequest;
import akkagjf.actors.store.OutputWriter;
import akkagjf.actors.worker.NodeHost;
import akkagjf.engine.input.runfile.RunSpec;
import akkagjf.engine.sweep.results.Conclusions;
import akkagjf.engine.sweep.results.Finding;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;

/**
 * All that an ensemble starts with.
 *
 * @param someRun one that it is to make, unless it has none. Nodes prove their arithmetic on it
 * @param host that of the ensemble's own node
 * @param computes whether that node has the role that hosts cells
 * @param cellThreads may format for the writers
 * @param writers is applied to each run's writer, so that a test can watch it
 * @param progress is told, on any thread, how many points' work is done
 * @param finished is told of each point that has ended
 * @param ending is completed after the folder has been closed
 */
public record SweepLaunch(
        String name,
        SweepFolder folder,
        Optional<RunSpec> someRun,
        PlacementRequest request,
        ActorRef<NodeHost.Command> host,
        boolean computes,
        Executor cellThreads,
        UnaryOperator<Behavior<OutputWriter.Command>> writers,
        DoubleConsumer progress,
        Consumer<Finding> finished,
        CompletableFuture<Ending> ending) {
    /** How a sweep has ended. */
    public sealed interface Ending {}

    /** No point is left to run, though some may be unstable or refused. */
    public record Complete(Conclusions conclusions) implements Ending {}

    public record CutShort(Outcome why) implements Ending {}
}
