package akkagjf.actors.coordinator;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.javadsl.ActorContext;
import akkagjf.actors.log.EventLog;
import akkagjf.actors.store.Scribe;
import akkagjf.actors.wire.NodeContext;
import akkagjf.actors.wire.NodeSettings;
import akkagjf.actors.wire.Signal;
import akkagjf.actors.wire.WiredActor;
import akkagjf.engine.failure.BadInputException;
import akkagjf.engine.force.ForceError;
import akkagjf.engine.observe.SampleTotal;
import akkagjf.engine.observe.Thermo;
import akkagjf.engine.output.Summary;
import akkagjf.proto.Enlisted;
import akkagjf.proto.Envelope;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The one actor in charge of a run. It is not in the path of a step: it grants the cells stretches of steps ahead of
 * time, adds up their partial sums, and passes results to the {@link Scribe}.
 *
 * <pre>
 *   owner   → Request                 cluster → Membership
 *   hosts   ← Enlist → Refusal        agents  → Enlisted, Leaving, Spawned, Mirrored, Slice
 *   cells   → Loaded, Share, Report, Outrun, Unstable, Halted
 *   anyone  → Event, Breakdown        scribe  → Scribe.Reply
 * </pre>
 *
 * {@link Steering} decides on placement and recovery, {@link Timetable} on stretches, and {@link Outbox} orders output.
 */
public final class Coordinator extends WiredActor implements Outbox.Listener {
    private record ScribeGone() implements Signal {}

    private final Launch launch;
    private final RunEnvironment run;
    private final Outbox outbox;
    private final Steering steering;
    private final List<BiConsumer<Long, double[]>> listeners = new ArrayList<>();
    private final List<CompletableFuture<Long>> checkpointRequests = new ArrayList<>();
    private final Watchdog watchdog;
    private @Nullable Instability instability;
    private @Nullable Outcome outcome;

    /** Whether the last state has been written, after which the cells no longer matter. */
    private boolean concluding;

    private Coordinator(ActorContext<Signal> context, NodeContext node, Launch launch) {
        super(context, node);
        this.launch = launch;
        ActorRef<Scribe.Command> scribe = context.spawn(
                Scribe.create(launch.folder(), launch.name(), context.getSelf()),
                "scribe",
                DispatcherSelector.fromConfig(NodeSettings.OUTPUT_DISPATCHER));
        context.watchWith(scribe, new ScribeGone());
        EventLog log = new EventLog(launch.name(), node.address(), event -> scribe.tell(new Scribe.Log(event)));
        run = new RunEnvironment(
                launch.name(), node, wire, launch.folder(), launch.wishes(), launch.homeComputes(), scribe, log);
        outbox = new Outbox(run, this);
        steering = new Steering(run, outbox);
        watchdog = new Watchdog(node.settings().stallTimeout(), run.model().particles());
        // The stored recipe must say how long the run now is.
        steering.timetable.checkpointWanted = launch.folder().isExtended();
        steering.roster.invite(new Membership.Up(node.address(), launch.homeHost()));
        Announcement.make(run, launch.warnings());
        publishProgress();
    }

    /** If it is clustered, the coordinator takes nodes from the ActorSystem's cluster. */
    public static Behavior<Signal> create(NodeContext node, Launch launch, boolean clustered) {
        return behavior(context -> {
            if (clustered) {
                ClusterWatcher.offerPresent(context.getSystem(), node.settings().role(), context.getSelf());
                context.spawn(ClusterWatcher.create(node.settings().role(), context.getSelf()), "cluster");
            }
            return new Coordinator(context, node, launch);
        });
    }

    @Override
    protected void onEnvelope(String from, Envelope envelope) {
        if (envelope.hasEvent()) {
            run.scribe().tell(new Scribe.Log(envelope.getEvent()));
        } else if (!concluding) {
            switch (envelope.getBodyCase()) {
                case ENLISTED -> onEnlisted(from, envelope.getEnlisted());
                case REFUSAL ->
                    steering.roster
                            .withdraw(envelope.getRefusal().getTicket())
                            .ifPresent(address -> run.log().log(EventLog.warning(
                                    "refused",
                                    "The node " + address + " is turned away: "
                                            + envelope.getRefusal().getReason())));
                case LEAVING -> steering.roster.byAgent(from).ifPresent(steering::onLeaving);
                case MIRRORED -> outbox.onMirrored(envelope.getMirrored());
                case BREAKDOWN -> onBreakdown(envelope.getBreakdown().getReason());
                default -> steering.epoch(envelope.getEpoch()).ifPresent(epoch -> onEpochMessage(epoch, envelope));
            }
            proceed();
        }
    }

    private void onEnlisted(String agent, Enlisted enlisted) {
        try {
            steering.roster.admit(agent, enlisted).ifPresent(steering::onJoined);
        } catch (BadInputException e) {
            end(new Outcome.Refused(String.valueOf(e.getMessage())));
        }
    }

    private void onEpochMessage(Epoch epoch, Envelope envelope) {
        watchdog.feed();
        switch (envelope.getBodyCase()) {
            case SPAWNED -> epoch.onSpawned(envelope.getSpawned());
            case LOADED -> epoch.onLoaded();
            case SHARE ->
                epoch.onShare(envelope.getShare())
                        .ifPresent(totals -> outbox.add(envelope.getShare().getStep(), totals));
            case REPORT ->
                epoch.onReport(envelope.getReport()).ifPresent(grant -> {
                    if (forcesAreRight(grant)) {
                        steering.onStretchFinished(epoch, grant);
                    }
                    publishProgress();
                });
            case SLICE -> outbox.onSlice(envelope.getSlice());
            case OUTRUN -> steering.onOutrun(envelope.getOutrun());
            case UNSTABLE -> {
                instability = instability != null && instability.isOf(epoch)
                        ? instability
                        : new Instability(envelope.getUnstable(), epoch);
                instability.add(envelope.getUnstable());
            }
            case HALTED -> requireNonNull(instability).onHalted();
            default -> throw new IllegalStateException("The coordinator got " + envelope.getBodyCase());
        }
    }

    private boolean forcesAreRight(Epoch.Grant grant) {
        if (grant.reports().getFirst().getCheckCount() == 0) {
            return true;
        }
        SampleTotal total = new SampleTotal();
        grant.reports()
                .forEach(report -> total.add(report.getCheckList().stream()
                        .mapToLong(Long::longValue)
                        .toArray()));
        ForceError error = ForceError.of(total.totals().getFirst());
        steering.accounts.bookForceError(grant.to(), error.share());
        run.log().log(EventLog.detail("check", "Checked the forces")
                .setStep(grant.to())
                .putNumbers("force_error", error.share()));
        Optional<String> objection = run.model().objection(error, grant.to());
        objection.ifPresent(reason -> end(grant.to() == 0 ? new Outcome.Refused(reason) : new Outcome.BlownUp(reason)));
        return objection.isEmpty();
    }

    @Override
    protected void onSignal(Signal signal) {
        switch (signal) {
            case ScribeGone _ -> stop();
            case Scribe.Reply reply -> onScribe(reply);
            case Request request -> onRequest(request);
            case Membership.Up up when !concluding -> steering.roster.invite(up);
            case Membership.Lost(String address) when !concluding -> steering.onLost(address);
            default -> {}
        }
        proceed();
    }

    private void onRequest(Request request) {
        switch (request) {
            case Request.Listen listen -> listeners.add(listen.listener());
            case Request.TakeCheckpoint take -> {
                checkpointRequests.add(take.written());
                steering.timetable.checkpointWanted = true;
            }
            case Request.Cancel _
            when !steering.hasStarted() -> end(new Outcome.Cancelled("Stopped before the first step."));
            case Request.Cancel _ -> steering.timetable.stopWanted = true;
        }
    }

    private void onScribe(Scribe.Reply reply) {
        watchdog.feed();
        switch (reply) {
            case Scribe.Failed(String reason) -> onBreakdown(reason);
            case Scribe.Warned(String message) -> run.log().log(EventLog.warning("warning", message));
            case Scribe.Finished(Summary summary) -> {
                summary.warnings().forEach(warning -> run.log().log(EventLog.warning("warning", warning)));
                end(new Outcome.Done(summary));
            }
            case Scribe.Recorded _ -> outbox.onRecorded();
            case Scribe.Opened opened when !concluding -> steering.onOpened(opened);
            case Scribe.Dealt dealt
            when !concluding -> steering.epoch(dealt.token()).ifPresent(epoch -> epoch.onDealt(dealt.blocks()));
            case Scribe.Written written
            when !concluding -> steering.epoch(written.token()).ifPresent(_ -> outbox.onWritten());
            default -> {}
        }
    }

    @Override
    protected void onTick(int resent) {
        if (!concluding) {
            steering.roster.remind();
            if (watchdog.barks(steering.epoch().isPresent())) {
                steering.recover("a stall in which no cell made progress");
            }
        }
    }

    private void proceed() {
        steering.epoch().filter(_ -> !concluding).ifPresent(epoch -> {
            if (instability == null || !instability.isOf(epoch)) {
                steering.timetable.fill(epoch);
            } else if (instability.isSettled() && outbox.isEmpty()) {
                end(instability.outcome(run.model()));
            }
        });
    }

    @Override
    public void sampled(long step, List<double[]> totals) {
        if (!listeners.isEmpty() && step % run.model().measures().thermoEvery() == 0) {
            double[] row = Thermo.row(run.model(), totals.getFirst());
            listeners.forEach(listener -> listener.accept(step, row));
        }
    }

    @Override
    public void written(Capture capture, Scribe.Product product) {
        if (product == Scribe.Product.FINAL) {
            concluding = true;
            run.scribe().tell(new Scribe.Finish(steering.accounts.ledger()));
        } else if (product == Scribe.Product.CHECKPOINT) {
            run.log().log(EventLog.detail("checkpoint", "Wrote a checkpoint")
                    .setStep(capture.step)
                    .putNumbers("seconds", capture.lap()));
            checkpointRequests.forEach(request -> request.complete(capture.step));
            checkpointRequests.clear();
            steering.timetable.checkpointWritten();
            if (steering.timetable.stopWanted
                    && capture.products.isEmpty()
                    && capture.step == steering.epoch().orElseThrow().granted()) {
                end(new Outcome.Cancelled("Stopped with a checkpoint at step " + capture.step
                        + ". Carry on with: gjf resume " + run.folder().path));
            }
        }
    }

    @Override
    public void snapshotTaken(Capture capture) {
        if (!concluding) {
            steering.onSnapshot(capture);
        }
    }

    @Override
    protected void onBreakdown(String reason) {
        end(new Outcome.Broken(reason));
    }

    private void publishProgress() {
        List<String> nodes = steering.epoch().stream()
                .flatMap(epoch -> epoch.placement.nodes().stream())
                .map(each -> each.address)
                .toList();
        launch.progress()
                .accept(new Progress(
                        steering.accounts.furthest(),
                        run.model().schedule().lastStep(),
                        nodes,
                        steering.accounts.ledger().getRecoveries()));
    }

    private void end(Outcome how) {
        if (outcome == null) {
            outcome = how;
            concluding = true;
            Announcement.end(run, how, steering.accounts.furthest());
            run.scribe().tell(new Scribe.Close());
        }
    }

    @Override
    protected void onStop() {
        checkpointRequests.forEach(request -> request.cancel(false));
        launch.outcome()
                .complete(Objects.requireNonNullElse(
                        outcome,
                        new Outcome.Broken(
                                "The ActorSystem shut down during the run. Resume it from its last checkpoint.")));
    }
}
