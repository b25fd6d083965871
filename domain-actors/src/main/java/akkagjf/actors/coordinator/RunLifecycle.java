package akkagjf.actors.coordinator;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akkagjf.actors.coordinator.membership.Members;
import akkagjf.actors.coordinator.output.Capture;
import akkagjf.actors.coordinator.output.Outbox;
import akkagjf.actors.coordinator.placement.Balancer;
import akkagjf.actors.coordinator.placement.Placement;
import akkagjf.actors.coordinator.placement.Planner;
import akkagjf.actors.coordinator.run.Node;
import akkagjf.actors.coordinator.run.Outcome;
import akkagjf.actors.coordinator.run.RunEnvironment;
import akkagjf.actors.coordinator.stepping.Epoch;
import akkagjf.actors.coordinator.stepping.StepScheduler;
import akkagjf.actors.coordinator.stepping.TimeAccounting;
import akkagjf.actors.log.EventLog;
import akkagjf.actors.store.OutputWriter;
import akkagjf.actors.worker.CellActor;
import akkagjf.actors.worker.NodeHost;
import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.measure.observable.SampleTotal;
import akkagjf.engine.spi.model.HeapEstimate;
import akkagjf.engine.spi.model.RunState;
import akkagjf.proto.Event;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a run's cells are placed, where, and from which state. Joining, leaving, rebalancing and recovery are all
 * the same act: start a new {@link Epoch} from the snapshot. A planned change takes a fresh snapshot first. If no epoch
 * can or should follow, the snapshot is written as a checkpoint instead. The cells take a new stage as they are, unless it changes
 * particles or needs another placement. It then starts from the checkpoint of the one before, which as a rule is held in
 * memory.
 */
final class RunLifecycle implements Members.Listener {
    private enum Phase {
        /** Before the first epoch. */
        GATHERING,
        /** There is an epoch, or the writer is opening the state for one. */
        COMPUTING,
        /** The snapshot is being written. */
        SAVING,
        /** The nodes have too little memory. */
        WAITING
    }

    private static final Duration WAITING_NOTICE = Duration.ofSeconds(10);

    final Members members;
    final StepScheduler stepScheduler;
    final TimeAccounting accounts;
    final Meetings meetings;

    private final RunEnvironment run;
    private final Outbox outbox;
    private final Planner planner;
    private final Balancer balancer;
    private final Consumer<Outcome> end;
    private final long created;
    private Phase phase = Phase.GATHERING;
    private @Nullable Epoch epoch;
    private int epochs;

    /** Whether the snapshot is this epoch's, which shows that all its cells have fetched their particles. */
    private boolean hasOwnSnapshot;

    private String reason = "";
    private long saidWaiting;

    RunLifecycle(RunEnvironment run, ActorRef<NodeHost.Command> coordinatorHost, Outbox outbox, Consumer<Outcome> end) {
        this.run = run;
        this.outbox = outbox;
        this.end = end;
        created = run.now();
        saidWaiting = created;
        stepScheduler = new StepScheduler(run, outbox);
        accounts = new TimeAccounting(run);
        meetings = new Meetings(run, outbox, stepScheduler);
        members = new Members(run, coordinatorHost, accounts::furthest, this);
        planner = new Planner(run);
        balancer = new Balancer(run, planner);
    }

    /** The current epoch if it has this number. */
    Optional<Epoch> epoch(int number) {
        return epoch().filter(current -> current.number == number);
    }

    Optional<Epoch> epoch() {
        return Optional.ofNullable(epoch);
    }

    /** Whether something should be moving. */
    @Override
    public boolean isBusy() {
        return epoch != null || phase == Phase.SAVING;
    }

    void startIfReady() {
        boolean resumed = run.origin().resumed().isPresent();
        long patience = run.settings().minNodesPatience().toNanos();
        boolean enough = members.workers().size() >= run.request().minNodes()
                || (resumed && patience > 0 && run.now() - created > patience);
        if (phase != Phase.GATHERING || !members.isSettled() || !enough) {
            return;
        }
        try {
            // A run that has begun is worth waiting with, but a new one that does not fit is a mistake.
            HeapEstimate.checkShare(run.model(), resumed ? Double.MAX_VALUE : planner.room(workers()));
            restart();
        } catch (BadInputException e) {
            end.accept(new Outcome.Refused(String.valueOf(e.getMessage())));
        }
    }

    /** Is called at short intervals. */
    void sayIfWaiting() {
        if (isBusy()) {
            saidWaiting = run.now();
        } else if (run.now() - saidWaiting >= WAITING_NOTICE.toNanos()) {
            saidWaiting = run.now();
            run.log().log(EventLog.info(
                    "listening",
                    EventLog.waiting(
                            phase == Phase.GATHERING
                                    ? members.workers().size() + " of "
                                            + run.request().minNodes() + " nodes are there"
                                    : "the nodes have too little memory",
                            run.settings(),
                            run.node().address(),
                            members.heard())));
        }
    }

    /** Has the run end at a checkpoint. Cells that are repeating steps after a rollback are not waited for. */
    void stop() {
        if (run.isReplica()) {
            end.accept(new Outcome.Cancelled("Stopped with its ladder."));
            return;
        }
        stepScheduler.stopWanted = true;
        if (phase != Phase.SAVING && (epoch == null || !epoch.isRunning() || !outbox.isCurrent(epoch.granted()))) {
            restart();
        }
    }

    /** Ends the run at a checkpoint without help from any other node. */
    void stopAlone() {
        stepScheduler.stopWanted = true;
        members.onHosts(Map.of(), Set.of());
    }

    @Override
    public void joined(Node node) {
        balancer.nodesChanged();
        if (phase == Phase.WAITING) {
            restart();
        } else if (epoch != null && planner.select(workers()).equals(epoch.placement.nodes())) {
            planner.explain(workers(), epoch.placement);
        } else if (epoch != null) {
            wantHandover("a node joined");
        }
    }

    @Override
    public void leaving(Node node) {
        dismissLeavers();
        if (!node.gone) {
            wantHandover("a node is leaving");
        }
    }

    @Override
    public void lost(Node node) {
        balancer.nodesChanged();
        boolean readingFromIt = !hasOwnSnapshot
                && outbox.snapshot().filter(held -> held.isHeldBy(node)).isPresent();
        if (isBusy()
                && (readingFromIt || (epoch != null && epoch.placement.nodes().contains(node)))) {
            recover("the loss of " + node.address);
        } else {
            outbox.pump();
        }
    }

    @Override
    public void coordinatorBrokeDown(String why) {
        end.accept(new Outcome.Broken(why));
    }

    void recover(String cause) {
        accounts.countRecovery();
        rollBack(cause);
    }

    void onOutrun(long step) {
        stepScheduler.tuner.outrun(step);
        rollBack("a particle outran the halo margin at step " + step);
    }

    /**
     * Repeats the steps up to a blow-up, to leave a checkpoint of a good step before it. The bits are the same, so the run
     * then meets the same blow-up. Returns false if that has been done, or is not needed.
     */
    boolean retrace(long goodStep, long blowUp) {
        if (run.isReplica()
                || stepScheduler.isRetracing()
                || outbox.lastCheckpoint() < 0
                || outbox.lastCheckpoint() == goodStep) {
            return false;
        }
        reason = "";
        log(EventLog.warning(
                "rollback",
                "The run is unstable at step " + blowUp + ". Going back to its checkpoint, to leave one of step "
                        + goodStep));
        stepScheduler.retrace(goodStep, blowUp);
        outbox.releaseSnapshot();
        run.writer().tell(new OutputWriter.Rewind(goodStep));
        restart();
        return true;
    }

    void onStretched(long step) {
        run.controllers().widenHalos();
        rollBack("a bond grew longer than the halos allowed for at step " + step);
    }

    void onReports(Epoch current, CellActor.Reports reports) {
        boolean settled = !current.isMovingCuts();
        Epoch.Grant grant = current.onReports(reports);
        Optional<String> objection = grant.checked() ? accounts.bookCheck(reports) : Optional.empty();
        if (objection.isPresent()) {
            end.accept(
                    grant.to() == 0
                            ? new Outcome.Refused(objection.get())
                            : new Outcome.BlownUp(objection.get(), grant.to(), 0));
            return;
        }
        double seconds = accounts.book(current.placement, reports);
        stepScheduler.observe(reports.cells(), seconds);
        balancer.observe(current.placement, reports.cells(), seconds).ifPresent(this::wantHandover);
        if (settled) {
            balancer.moveCuts(current.placement, reports.cells(), current::moveCuts);
        }
        grant.capture().ifPresent(capture -> {
            capture.ledger = accounts.ledger();
            capture.lap();
            if (capture.snapshot) {
                // A member of an ensemble has its copy on the one node that it cannot lose.
                capture.mirror(members.all().stream()
                        .filter(node -> !run.isSeated()
                                || node.coordinatorNode
                                || current.placement.nodes().contains(node))
                        .toList());
            }
            outbox.add(capture);
        });
        if (grant.polled()) {
            decide(reports);
        }
    }

    private void decide(CellActor.Reports reports) {
        double[] totals = SampleTotal.totals(reports.poll()).getFirst();
        run.controllers()
                .offer(totals)
                .filter(_ -> run.isReplica())
                .ifPresentOrElse(meetings::onOffer, () -> run.controllers().answer(totals));
        stepScheduler.stopWanted |= run.controllers().impasse().isPresent();
        if (run.controllers().hasOutgrownCells()) {
            wantHandover("the box has shrunk");
        }
    }

    void onSnapshot(Capture snapshot) {
        run.log().log(EventLog.detail("snapshot", "Took a snapshot")
                .setStep(snapshot.step)
                .putNumbers("seconds", snapshot.lap()));
        hasOwnSnapshot = true;
        meetings.onSnapshot(snapshot.step);
        Epoch current = requireNonNull(epoch);
        if (stepScheduler.isClosed()
                && snapshot.step == current.granted()
                && current.unfinishedGrants() == 0
                && outbox.isEmpty()) {
            restart();
        }
        dismissLeavers();
    }

    void onCheckpoint(Capture capture) {
        if (phase == Phase.SAVING) {
            onSaved();
        } else if (stepScheduler.stopWanted
                && capture.products.isEmpty()
                && capture.step == requireNonNull(epoch).granted()) {
            endStopped();
        } else if (capture.products.isEmpty()
                && stepScheduler.isClosed()
                && capture.state.equals(run.controllers().state())
                && run.controllers().turnsAt(capture.step)) {
            reason = "";
            outbox.releaseSnapshot();
            run.writer().tell(new OutputWriter.Turn(epochs));
        }
    }

    void onTurned(OutputWriter.Turned turned) {
        if (turned.epoch() != epochs) {
            return;
        }
        Epoch current = requireNonNull(epoch);
        RunState before = run.controllers().state();
        run.controllers().restart(turned.state());
        RunLogLines.turn(run, before, current.granted());
        if (turned.inPlace()
                && !stepScheduler.handoverWanted
                && canCompute()
                && planner.suits(current.placement, workers())
                && current.enterStage()) {
            stepScheduler.beginStage();
        } else {
            restart();
        }
    }

    /** The writer has opened the last checkpoint, or the start. */
    void onOpened(OutputWriter.Opened opened) {
        if (opened.epoch() != epochs) {
            return;
        }
        RunState before = run.controllers().state();
        run.controllers().restart(opened.state());
        RunLogLines.turn(run, before, opened.step());
        if (canCompute()) {
            balancer.assume(opened.survey());
            place(opened.step(), Optional.empty());
        } else {
            restart();
        }
    }

    /** The writer has found that the run cannot go on. */
    void onImpasse(String why) {
        end.accept(new Outcome.Refused(why
                + (outbox.lastCheckpoint() < 0
                        ? ""
                        : " The run has stopped, with a checkpoint at step " + outbox.lastCheckpoint() + ".")));
    }

    private void wantHandover(String why) {
        reason = why;
        stepScheduler.handoverWanted = true;
    }

    private void rollBack(String cause) {
        reason = "";
        Optional<Capture> snapshot = outbox.snapshot().filter(Capture::isWhole);
        log(EventLog.warning(
                "rollback",
                "Going back to "
                        + snapshot.map(held -> "the snapshot of step " + held.step)
                                .orElse("the last checkpoint") + " after " + cause));
        restart();
    }

    private void restart() {
        boolean computes = canCompute();
        epoch().filter(_ -> !computes).ifPresent(Epoch::stop);
        epoch = null;
        epochs++;
        hasOwnSnapshot = false;
        outbox.endEpoch();
        meetings.onEpochEnd();
        phase = computes ? Phase.COMPUTING : Phase.SAVING;
        if (computes) {
            outbox.snapshot()
                    .ifPresentOrElse(
                            snapshot -> place(snapshot.step, Optional.of(snapshot)),
                            () -> run.writer().tell(new OutputWriter.OpenStored(epochs)));
        } else if (!outbox.saveSnapshot(accounts.ledger().getRecoveries())) {
            onSaved();
        }
    }

    private void onSaved() {
        if (stepScheduler.stopWanted) {
            endStopped();
        } else if (canCompute()) {
            restart();
        } else {
            phase = Phase.WAITING;
            accounts.pause();
            run.writer().tell(new OutputWriter.WriteHeld());
            outbox.releaseSnapshot();
            dismissLeavers();
            log(EventLog.warning(
                    "waiting",
                    "The nodes have memory for " + Words.number(100 * planner.room(workers()), 2)
                            + "% of the particles. Waiting for more, to go on from the checkpoint of step "
                            + Math.max(0, outbox.lastCheckpoint())
                            + ". Add one with: "
                            + run.settings().nodeCommand("--join", run.node().address())));
        }
    }

    private void endStopped() {
        if (run.controllers().impasse().isPresent()) {
            onImpasse(run.controllers().impasse().get());
            return;
        }
        end.accept(new Outcome.Cancelled(
                outbox.lastCheckpoint() < 0
                        ? "Stopped before the first step."
                        : "Stopped with a checkpoint at step " + outbox.lastCheckpoint()
                                + ". Carry on with: gjf resume " + run.origin().path()));
    }

    private boolean canCompute() {
        return !stepScheduler.stopWanted && planner.room(workers()) >= 1;
    }

    /** With no worker left, the coordinator node computes whatever its role. */
    private List<Node> workers() {
        return members.workers().isEmpty()
                ? members.all().stream().filter(node -> node.coordinatorNode).toList()
                : members.workers();
    }

    private void place(long step, Optional<Capture> source) {
        source.ifPresent(snapshot -> run.controllers().restart(snapshot.state, snapshot.settings));
        Placement placement = planner.place(workers(), balancer.profile());
        run.log().log(EventLog.info(
                        reason.isEmpty() ? "placement" : "rebalance",
                        (reason.isEmpty() ? "Running in " : "Rebalanced, as " + reason + ": now ")
                                + placement.describe())
                .setStep(step)
                .putNumbers("cells", placement.grid().cells())
                .putNumbers("nodes", placement.nodes().size()));
        planner.explain(workers(), placement);
        stepScheduler.beginEpoch();
        balancer.begin(placement);
        epoch = new Epoch(run, epochs, placement, step, source, stepScheduler.tuner.next(step), members.all());
    }

    private void dismissLeavers() {
        for (Node node : members.all()) {
            if (members.isSpare(node)
                    && !outbox.involves(node)
                    && (epoch == null || !epoch.placement.nodes().contains(node))) {
                members.dismiss(node);
                log(EventLog.info("left", "The node " + node.address + " has handed everything over")
                        .setNode(node.address));
            }
        }
    }

    private void log(Event.Builder event) {
        run.log().log(event.setStep(accounts.furthest()));
    }
}
