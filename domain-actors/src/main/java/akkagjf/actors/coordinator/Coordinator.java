package akkagjf.actors.coordinator;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.javadsl.TimerScheduler;
import akkagjf.actors.coordinator.output.Capture;
import akkagjf.actors.coordinator.output.Outbox;
import akkagjf.actors.coordinator.run.ControllerLoop;
import akkagjf.actors.coordinator.run.Outcome;
import akkagjf.actors.coordinator.run.Progress;
import akkagjf.actors.coordinator.run.RunEnvironment;
import akkagjf.actors.coordinator.run.Seat;
import akkagjf.actors.coordinator.stepping.Epoch;
import akkagjf.actors.coordinator.stepping.Instability;
import akkagjf.actors.coordinator.stepping.Watchdog;
import akkagjf.actors.log.EventLog;
import akkagjf.actors.store.OutputWriter;
import akkagjf.actors.store.RunFolder;
import akkagjf.actors.wire.FailureMessages;
import akkagjf.actors.wire.NodeContext;
import akkagjf.actors.wire.NodeSettings;
import akkagjf.actors.worker.CellActor;
import akkagjf.actors.worker.NodeHost;
import akkagjf.actors.worker.Piece;
import akkagjf.actors.worker.RunAgent;
import akkagjf.engine.io.output.Summary;
import akkagjf.engine.measure.observable.SampleTotal;
import akkagjf.engine.measure.observable.Thermo;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.RunState;
import akkagjf.proto.Event;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The one actor in charge of a run. It is not in the path of a step: it grants the cells steps ahead of time, gets the totals of their partial sums, and passes those to the {@link OutputWriter}. {@code Members} decides who takes part, {@link
 * RunLifecycle} on placement and recovery, {@code StepScheduler} on grants, {@link ControllerLoop} on the state, and {@link Outbox} orders the output.
 */
public final class Coordinator extends AbstractBehavior<Coordinator.Command> implements Outbox.Listener {
    /** What a coordinator is told. All of it comes from its own JVM; other nodes reach it through its adapters. */
    public sealed interface Command {}

    /** Has each later row of {@code thermo.csv} sent to an actor, as a message made from it. */
    public record Subscribe<T>(ActorRef<T> subscriber, Function<Row, T> message) implements Command {
        void send(Row row) {
            subscriber.tell(message.apply(row));
        }
    }

    /** A row of {@code thermo.csv}, with its values by column. */
    public record Row(long step, double time, Map<String, Double> values) {}

    /** Answered with the step of the next checkpoint, which is taken at once. */
    public record TakeCheckpoint(ActorRef<Long> replyTo) implements Command {}

    /** Stops the run at a checkpoint. */
    public record Cancel() implements Command {}

    /** The cluster has downed this node. The run fails, after a checkpoint. */
    public record Downed() implements Command {}

    /**
     * The other nodes' hosts that can be used now. A run does not start until it has been told.
     *
     * @param unlisted the members that should have a host, but whose host is not known yet
     */
    public record Hosts(Map<String, ActorRef<NodeHost.Command>> hosts, Set<String> unlisted) implements Command {}

    /** A node of another release cannot take part. */
    public record Refused(String address, String reason) implements Command {}

    /** The node that a member of an ensemble is to compute on from now on. */
    public record MoveTo(String address) implements Command {}

    /** A ladder's answer to a replica at a meeting, with the folder that it writes to from there on. */
    public record Answer(Order order, RunFolder folder, Optional<Seat.Adoption> adoption) implements Command {}

    /** What a replica is to do after a meeting. */
    public enum Order {
        GO_ON,

        /** Make one, and come to the same meeting again. */
        CHECKPOINT,

        STOP
    }

    private record FromAgent(RunAgent.Event event) implements Command {}

    private record FromCell(CellActor.Event event) implements Command {}

    private record FromWriter(OutputWriter.Reply reply) implements Command {}

    private record WriterStopped() implements Command {}

    private record CheckClocks() implements Command {}

    private record StopAlone() implements Command {}

    /** How long a downed node's run counts on the other nodes. Akka gives its shutdown five seconds by default. */
    private static final Duration LAST_HELP = Duration.ofMillis(1500);

    private final TimerScheduler<Command> timers;
    private final Launch launch;
    private final RunEnvironment run;
    private final Outbox outbox;
    private final RunLifecycle lifecycle;
    private final Watchdog watchdog;
    private final List<Subscribe<?>> subscriptions = new ArrayList<>();
    private final List<ActorRef<Long>> checkpointRequests = new ArrayList<>();
    private @Nullable Instability instability;
    private @Nullable Outcome outcome;
    private boolean downed;

    /** Whether the last state has been written, after which the cells no longer matter. */
    private boolean concluding;

    private Coordinator(
            ActorContext<Command> context, TimerScheduler<Command> timers, NodeContext node, Launch launch) {
        super(context);
        this.timers = timers;
        this.launch = launch;
        ActorRef<OutputWriter.Command> writer = context.spawn(
                launch.writer().apply(context.messageAdapter(OutputWriter.Reply.class, FromWriter::new)),
                "writer",
                DispatcherSelector.fromConfig(NodeSettings.OUTPUT_DISPATCHER));
        context.watchWith(writer, new WriterStopped());
        run = new RunEnvironment(
                launch.name(),
                node,
                launch.origin(),
                new ControllerLoop(
                        launch.origin().timeline(), launch.origin().model().state()),
                launch.request(),
                launch.coordinatorComputes(),
                launch.seat(),
                writer,
                context.messageAdapter(RunAgent.Event.class, FromAgent::new),
                context.messageAdapter(CellActor.Event.class, FromCell::new),
                new EventLog(launch.name(), node.address(), event -> writer.tell(new OutputWriter.Log(event))));
        outbox = new Outbox(run, this);
        lifecycle = new RunLifecycle(run, launch.coordinatorHost(), outbox, this::end);
        watchdog = new Watchdog(node.settings().stallTimeout(), run.model().particles(), node.clock());
        RunLogLines.make(run, launch.warnings());
        publishProgress();
        checkClocks();
    }

    public static Behavior<Command> create(NodeContext node, Launch launch) {
        return Behaviors.withTimers(
                timers -> Behaviors.setup(context -> new Coordinator(context, timers, node, launch)));
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onMessage(WriterStopped.class, _ -> Behaviors.stopped())
                .onAnyMessage(command -> {
                    FailureMessages.guard(
                            () -> on(command), run.node().address(), reason -> end(new Outcome.Broken(reason)));
                    return this;
                })
                .onSignal(PostStop.class, _ -> {
                    launch.outcome()
                            .complete(Objects.requireNonNullElse(outcome, new Outcome.Broken(OutputWriter.SHUT_DOWN)));
                    return this;
                })
                .build();
    }

    private void on(Command command) {
        if (concluding) {
            whileConcluding(command);
            return;
        }
        switch (command) {
            case FromCell(CellActor.Event event) ->
                lifecycle.epoch(event.epoch()).ifPresent(epoch -> onCell(epoch, event));
            case FromAgent(RunAgent.Event event) -> onAgent(event);
            case FromWriter(OutputWriter.Reply reply) -> onWriter(reply);
            case Hosts hosts -> lifecycle.members.onHosts(hosts.hosts, hosts.unlisted);
            case Refused(String address, String reason) ->
                run.log().log(EventLog.warning("refused", "The node " + address + " is turned away: " + reason));
            case MoveTo(String address) -> lifecycle.members.moveTo(address);
            case Answer answer -> {
                lifecycle.meetings.onAnswer(answer);
                if (answer.order == Order.STOP) {
                    lifecycle.stop();
                }
            }
            case Subscribe<?> subscription -> subscriptions.add(subscription);
            case TakeCheckpoint(ActorRef<Long> replyTo) -> {
                checkpointRequests.add(replyTo);
                lifecycle.stepScheduler.checkpointWanted = true;
            }
            case Cancel _ -> lifecycle.stop();
            case Downed _ -> {
                downed = true;
                timers.startSingleTimer(new StopAlone(), LAST_HELP);
                lifecycle.stop();
            }
            case StopAlone _ -> lifecycle.stopAlone();
            case CheckClocks _ -> checkClocks();
            case WriterStopped _ -> {}
        }
        proceed();
    }

    /** Just the log and the writer's last answers still count. */
    private void whileConcluding(Command command) {
        switch (command) {
            case FromAgent(RunAgent.Logged logged) when outcome == null -> onAgent(logged);
            case FromAgent(RunAgent.Enlisted late) -> run.node().wire().tell(late.agent(), new RunAgent.Dismiss());
            case FromWriter(OutputWriter.Finished finished) -> onWriter(finished);
            case FromWriter(OutputWriter.Failed failed) -> {
                // The writer may have failed at a checkpoint that the outcome counts on.
                outcome = outcome instanceof Outcome.Cancelled ? new Outcome.Broken(failed.reason()) : outcome;
                onWriter(failed);
            }
            default -> {}
        }
    }

    private void onCell(Epoch epoch, CellActor.Event event) {
        watchdog.feed();
        switch (event) {
            case CellActor.Loaded _ -> epoch.onLoaded();
            case CellActor.PartialSums all ->
                all.samples().forEach(sample -> outbox.add(sample.step(), SampleTotal.totals(sample.sums())));
            case CellActor.Contribution _ ->
                throw new IllegalStateException("The root of the reducers answers contributions");
            case CellActor.Reports reports -> {
                lifecycle.onReports(epoch, reports);
                publishProgress();
            }
            case CellActor.Outrun outrun -> lifecycle.onOutrun(outrun.step());
            case CellActor.Stretched stretched -> lifecycle.onStretched(stretched.step());
            case CellActor.Unstable unstable -> {
                instability =
                        instability != null && instability.isOf(epoch) ? instability : new Instability(unstable, epoch);
                instability.add(unstable);
            }
            case CellActor.Halted _ -> requireNonNull(instability).onHalted();
        }
    }

    private void onAgent(RunAgent.Event event) {
        switch (event) {
            case RunAgent.NodeEvent ofNode -> lifecycle.members.on(ofNode);
            case RunAgent.CellsSpawned spawned ->
                lifecycle.epoch(spawned.epoch()).ifPresent(epoch -> epoch.onSpawned(spawned));
            case RunAgent.Mirrored(Piece piece) -> outbox.onMirrored(piece);
            case RunAgent.Slice slice -> outbox.onSlice(slice);
            case RunAgent.Logged(Event line) -> run.writer().tell(new OutputWriter.Log(line));
        }
    }

    private void onWriter(OutputWriter.Reply reply) {
        watchdog.feed();
        switch (reply) {
            case OutputWriter.Failed(String reason) -> end(new Outcome.Broken(reason));
            case OutputWriter.Warned(String message) -> run.log().log(EventLog.warning("warning", message));
            case OutputWriter.Finished(Summary summary) -> {
                summary.warnings().forEach(warning -> run.log().log(EventLog.warning("warning", warning)));
                end(new Outcome.Done(summary));
            }
            case OutputWriter.Recorded _ -> outbox.onRecorded();
            case OutputWriter.Opened opened -> lifecycle.onOpened(opened);
            case OutputWriter.Turned turned -> lifecycle.onTurned(turned);
            case OutputWriter.Rewound(RunState state, long step) -> outbox.rewind(state, step);
            case OutputWriter.Impasse(String reason) -> lifecycle.onImpasse(reason);
            case OutputWriter.Dealt dealt ->
                lifecycle.epoch(dealt.epoch()).ifPresent(epoch -> epoch.onDealt(dealt.shares()));
            case OutputWriter.Written(long export) -> outbox.onWritten(export);
        }
    }

    private void checkClocks() {
        timers.startSingleTimer(new CheckClocks(), run.settings().checkInterval());
        lifecycle.members.check();
        lifecycle.sayIfWaiting();
        if (watchdog.barks(lifecycle.isBusy() && !lifecycle.meetings.isWaiting())) {
            lifecycle.recover("a stall in which no cell made progress");
        }
    }

    private void proceed() {
        if (!concluding) {
            lifecycle.startIfReady();
        }
        lifecycle.epoch().filter(_ -> !concluding).ifPresent(epoch -> {
            if (instability == null || !instability.isOf(epoch)) {
                lifecycle.meetings.proceed();
                lifecycle.stepScheduler.fill(epoch);
            } else if (instability.isSettled() && outbox.isEmpty()) {
                if (!lifecycle.retrace(instability.goodStep(run.model()), instability.step())) {
                    end(instability.outcome(run.model(), run.origin(), outbox.lastCheckpoint(), run.isReplica()));
                }
            }
        });
    }

    @Override
    public void sampled(RunState state, long step, List<double[]> totals) {
        if (!subscriptions.isEmpty() && Thermo.hasRow(run.model(), step)) {
            Model model = run.controllers().timeline().at(state, step);
            List<String> columns = Thermo.columns(model);
            double[] numbers = Thermo.row(model, totals.getFirst());
            Map<String, Double> values = new LinkedHashMap<>();
            IntStream.range(0, numbers.length).forEach(column -> values.put(columns.get(column), numbers[column]));
            subscriptions.forEach(subscription ->
                    subscription.send(new Row(step, model.time(step), Collections.unmodifiableMap(values))));
        }
    }

    @Override
    public void written(Capture capture, OutputWriter.Product product) {
        switch (product) {
            case FRAME -> {}
            case FINAL -> {
                concluding = true;
                run.writer().tell(new OutputWriter.Finish(lifecycle.accounts.ledger()));
            }
            case HELD_CHECKPOINT -> lifecycle.onCheckpoint(capture);
            case CHECKPOINT, LATE_CHECKPOINT -> {
                lifecycle.stepScheduler.checkpointWritten();
                run.log().log(EventLog.detail("checkpoint", "Wrote a checkpoint")
                        .setStep(capture.step)
                        .putNumbers("seconds", capture.lap()));
                checkpointRequests.forEach(replyTo -> replyTo.tell(capture.step));
                checkpointRequests.clear();
                lifecycle.onCheckpoint(capture);
            }
        }
    }

    @Override
    public void snapshotTaken(Capture capture) {
        if (!concluding) {
            lifecycle.onSnapshot(capture);
        }
    }

    private void publishProgress() {
        List<String> nodes = lifecycle.epoch().stream()
                .flatMap(epoch -> epoch.placement.nodes().stream())
                .map(each -> each.address)
                .toList();
        launch.progress()
                .accept(new Progress(
                        lifecycle.accounts.furthest(),
                        run.controllers().lastStep(),
                        nodes,
                        lifecycle.accounts.ledger().getRecoveries()));
    }

    private void end(Outcome how) {
        if (outcome == null) {
            outcome = downed && how instanceof Outcome.Cancelled
                    ? new Outcome.Broken("The cluster has downed this node. " + how.message())
                    : how;
            concluding = true;
            lifecycle.members.dismissAll();
            RunLogLines.end(run, outcome, lifecycle.accounts.furthest());
            if (outcome instanceof Outcome.BlownUp(String message, long step, int particle)) {
                run.writer().tell(new OutputWriter.NoteFailure(message, step, particle));
            } else if (outcome instanceof Outcome.Refused(String message)) {
                run.writer().tell(new OutputWriter.NoteFailure(message, lifecycle.accounts.furthest(), 0));
            }
            run.writer().tell(new OutputWriter.Close());
        }
    }
}
