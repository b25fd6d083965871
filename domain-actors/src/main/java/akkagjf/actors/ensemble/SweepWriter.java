package akkagjf.actors.ensemble;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.javadsl.TimerScheduler;
import akkagjf.actors.coordinator.run.Outcome;
import akkagjf.actors.store.OutputWriter;
import akkagjf.actors.wire.FailureMessages;
import akkagjf.actors.wire.NodeContext;
import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.sweep.plan.Point;
import akkagjf.engine.sweep.results.Conclusions;
import akkagjf.engine.sweep.results.Discard;
import akkagjf.engine.sweep.results.Finding;
import akkagjf.engine.sweep.results.Survey;
import akkagjf.proto.Event;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Writes a sweep's own files, on a dispatcher that may block: its log, its tables as the points end, and its conclusions. */
final class SweepWriter extends AbstractBehavior<SweepWriter.Command> {
    /** What the ensemble asks. */
    sealed interface Command {}

    record Log(Event event) implements Command {}

    record Found(List<Finding> findings) implements Command {}

    /** Writes the conclusions, closes the folder and stops. */
    record Finish(Optional<Outcome> cutShort) implements Command {}

    private record Refresh() implements Command {}

    /** The tables are written no more often than leaves this many times as long for other work. */
    private static final int PAUSE = 200;

    private final TimerScheduler<Command> timers;
    private final SweepLaunch launch;
    private final SweepFolder folder;
    private final NodeContext node;
    private final ActorRef<Ensemble.Command> ensemble;
    private final Map<Point, Finding> findings = new LinkedHashMap<>();
    private SweepLaunch.Ending ending = new SweepLaunch.CutShort(new Outcome.Broken(OutputWriter.SHUT_DOWN));
    private Duration pause = Duration.ZERO;
    private boolean failed;

    private SweepWriter(
            ActorContext<Command> context,
            TimerScheduler<Command> timers,
            SweepLaunch launch,
            NodeContext node,
            ActorRef<Ensemble.Command> ensemble) {
        super(context);
        this.timers = timers;
        this.launch = launch;
        this.node = node;
        this.ensemble = ensemble;
        folder = launch.folder();
        folder.findings.forEach(finding -> findings.put(finding.point(), finding));
    }

    static Behavior<Command> create(SweepLaunch launch, NodeContext node, ActorRef<Ensemble.Command> ensemble) {
        return Behaviors.withTimers(
                timers -> Behaviors.setup(context -> new SweepWriter(context, timers, launch, node, ensemble)));
    }

    static String cannotWrite(Path sweep, IOException failure) {
        return "Cannot write to " + sweep + ": " + Words.reason(failure) + ". " + Words.cure(failure)
                + " Then carry on with: gjf resume " + sweep;
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onAnyMessage(command -> {
                    FailureMessages.guard(() -> attempt(command), node.address(), this::fail);
                    return command instanceof Finish ? Behaviors.stopped() : this;
                })
                .onSignal(PostStop.class, _ -> {
                    try {
                        folder.close();
                    } catch (IOException e) {
                        getContext().getLog().warn("Cannot close the files in {}: {}", folder.path, Words.reason(e));
                    }
                    launch.ending().complete(ending);
                    return this;
                })
                .build();
    }

    private void attempt(Command command) {
        try {
            if (!folder.lock.isOurs()) {
                fail("Another process has taken over " + folder.path + ", so this one writes no more.");
            } else if (!failed) {
                on(command);
            }
        } catch (BadInputException e) {
            fail(String.valueOf(e.getMessage()));
        } catch (IOException e) {
            fail(cannotWrite(folder.path, e));
        }
    }

    private void on(Command command) throws IOException {
        switch (command) {
            case Log(Event event) -> folder.log.append(launch.name(), event);
            case Found found -> {
                found.findings.forEach(finding -> findings.put(finding.point(), finding));
                found.findings.stream()
                        .filter(finding -> finding.status() != Finding.Status.PENDING)
                        .forEach(launch.finished());
                if (!timers.isTimerActive(new Refresh())) {
                    timers.startSingleTimer(new Refresh(), pause);
                }
            }
            case Refresh _ -> {
                long began = node.now();
                survey().writeTables();

                pause = Duration.ofSeconds(Math.min(60, 1 + PAUSE * (node.now() - began) / 1_000_000_000));
            }
            case Finish(Optional<Outcome> cutShort) -> {
                Conclusions conclusions = Conclusions.of(survey());
                conclusions.write();
                ending = cutShort.<SweepLaunch.Ending>map(SweepLaunch.CutShort::new)
                        .orElse(new SweepLaunch.Complete(conclusions));
            }
        }
    }

    private Survey survey() {
        return Survey.of(folder.keys.plan, folder.path, Discard.NONE, List.copyOf(findings.values()));
    }

    private void fail(String reason) {
        if (!failed) {
            ending = new SweepLaunch.CutShort(new Outcome.Broken(reason));
            ensemble.tell(new Ensemble.WriterFailed(reason));
        }
        failed = true;
    }
}
