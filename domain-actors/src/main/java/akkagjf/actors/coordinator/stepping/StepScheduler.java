package akkagjf.actors.coordinator.stepping;

import akkagjf.actors.coordinator.output.Outbox;
import akkagjf.actors.coordinator.run.ControllerLoop;
import akkagjf.actors.coordinator.run.RunEnvironment;
import akkagjf.actors.store.OutputWriter;
import akkagjf.actors.worker.CellActor;
import akkagjf.engine.domain.cell.Costs;
import akkagjf.engine.domain.neighbor.NeighborTuner;
import akkagjf.engine.spi.model.HeapEstimate;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Schedule;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** Chooses how far each grant of steps goes, with what neighbour settings, and whether it ends in a capture. */
public final class StepScheduler {
    /** Long enough for reports to cost nothing, and short enough for a join or a Ctrl-C to be served soon. */
    private static final double GRANT_SECONDS = 0.1;

    /** A point of a sweep is not cut up when a node joins, and many report to one node. */
    private static final double POINT_GRANT_SECONDS = 0.3;

    /** A point of so few particle-steps is made again in about a second, so its start need not go to the disk. */
    private static final double BRIEF = 1e7;

    /** With very many cells grants are longer, so that the coordinator gets no more reports a second than this. */
    private static final double REPORTS_PER_SECOND = 10_000;

    private static final int GRANTS_AHEAD = 3;

    /** Snapshots are spaced so that capturing takes no more than this share of the time. */
    private static final double SNAPSHOT_SHARE = 0.01;

    public NeighborTuner tuner;

    /** A checkpoint is owed out of turn. */
    public boolean checkpointWanted;

    /** The step of a meeting at which a replica's ladder wants one. */
    public long checkpointAt = -1;

    /** The epoch should end with a snapshot, for a new placement. */
    public boolean handoverWanted;

    /** The run should end at the next checkpoint. */
    public boolean stopWanted;

    private final RunEnvironment run;
    private final Outbox outbox;
    private long length = 1;
    private long lastSnapshot;
    private long lastCheckpoint;
    private double captureNanos;
    private boolean checkpointOrdered;
    private boolean closed;
    private int stage;

    /** On the way to a known blow-up: the last step that is to have a checkpoint, and the step of the blow-up. */
    private long goodStep = -1;

    private long blowUp = -1;

    public StepScheduler(RunEnvironment run, Outbox outbox) {
        this.run = run;
        this.outbox = outbox;
        tuner = new NeighborTuner(run.model());
        stage = run.controllers().state().stage();
        lastSnapshot = run.now();
        lastCheckpoint = lastSnapshot;
        // The stored spec must say how long the run now is.
        checkpointWanted = run.origin().extended() && !run.isReplica();
    }

    /** The cells go on into the next stage, and what has been learnt of their pace still holds. */
    public void beginStage() {
        stage = run.controllers().state().stage();
        tuner = tuner.in(run.model());
        closed = false;
    }

    public void beginEpoch() {
        if (stage != run.controllers().state().stage()) {
            stage = run.controllers().state().stage();
            tuner = new NeighborTuner(run.model());
            length = 1;
        }
        closed = false;
        handoverWanted = false;
        checkpointOrdered = false;
        length = Math.max(1, length / 8);
    }

    /** Whether the epoch's last steps have been granted. */
    public boolean isClosed() {
        return closed;
    }

    public void retrace(long good, long unstable) {
        goodStep = good;
        blowUp = unstable;
    }

    public boolean isRetracing() {
        return blowUp >= 0;
    }

    public void checkpointWritten() {
        checkpointWanted &= !checkpointOrdered;
        checkpointOrdered = false;
        lastCheckpoint = run.now();
    }

    /** Makes as many grants as the output has room for. */
    public void fill(Epoch epoch) {
        ControllerLoop controllers = run.controllers();
        double interval = run.model().output().checkpointSeconds();
        checkpointWanted |= interval > 0 && !run.isReplica() && (run.now() - lastCheckpoint) / 1e9 >= interval;
        while (epoch.isRunning() && !closed && !controllers.isWaiting() && epoch.unfinishedGrants() < GRANTS_AHEAD) {
            if (controllers.pending().isPresent()) {
                epoch.grant(epoch.granted(), tuner.next(epoch.granted()), Optional.empty(), controllers.pending());
            } else if (!grantSteps(epoch)) {
                return;
            }
        }
    }

    /** Returns false if the output has no room. A capture is of the state before the controllers of its step decide. */
    private boolean grantSteps(Epoch epoch) {
        ControllerLoop controllers = run.controllers();
        Schedule schedule = run.model().schedule();
        long from = epoch.granted();
        long phaseEnd = Math.min(
                from < goodStep ? goodStep : Long.MAX_VALUE,
                from < schedule.measuredFrom() ? schedule.measuredFrom() : schedule.lastStep());
        // An epoch opens with a snapshot of its own, so that it no longer depends on the nodes of the one before.
        long to = epoch.isAtStart() || controllers.isHalted() || controllers.isRepeating()
                ? from
                : Math.min(
                        Math.min(from + length, controllers.nextDue(from + 1)),
                        Math.min(phaseEnd, run.model().nextState(from)));
        boolean turns = controllers.turnsAt(to);
        boolean wanted = stopWanted
                || (checkpointWanted && !checkpointOrdered)
                || (to == goodStep && to > from)
                || (to == checkpointAt && !outbox.hasStored(to));
        Set<OutputWriter.Product> products = outbox.due(to, wanted);
        if (turns && !controllers.endsAt(to) && !products.contains(OutputWriter.Product.CHECKPOINT)) {
            if (!outbox.isCurrent(to)) {
                throw new IllegalStateException(
                        "The run went back to a checkpoint of an earlier stage. Carry on with gjf resume");
            }
            // The coordinator node may be too small for a copy of the whole system beside its own share.
            products.add(
                    run.isReplica()
                                    || HeapEstimate.share(run.model(), (double)
                                                    run.node().heapBytes())
                                            >= 2
                            ? OutputWriter.Product.HELD_CHECKPOINT
                            : OutputWriter.Product.CHECKPOINT);
        }
        if (to == 0 && !wanted && !turns && isBriefPoint() && products.remove(OutputWriter.Product.CHECKPOINT)) {
            products.add(OutputWriter.Product.HELD_CHECKPOINT);
        }
        if (to > goodStep && to <= blowUp && !turns && !stopWanted) {
            products.remove(OutputWriter.Product.CHECKPOINT);
        }
        boolean checkpoint = products.contains(OutputWriter.Product.CHECKPOINT);

        boolean last = turns || (stopWanted && checkpoint);
        // A replica cannot go back to the start of its stage in a folder that it has left.
        boolean snapshot =
                !last && (epoch.isNew() || (epoch.isAtStart() && run.isReplica()) || handoverWanted || isSnapshotDue());
        if (!outbox.hasRoom(!products.isEmpty() || handoverWanted)) {
            return false;
        }
        snapshot &= outbox.hasRoom(true);
        closed = last || handoverWanted;
        checkpointOrdered |= checkpoint && checkpointWanted;
        lastSnapshot = snapshot ? run.now() : lastSnapshot;
        epoch.grant(
                to,
                tuner.next(from),
                snapshot || !products.isEmpty()
                        ? Optional.of(outbox.order(to, epoch.placement, snapshot, products))
                        : Optional.empty(),
                closed ? OptionalInt.empty() : controllers.due(to, 0));
        return true;
    }

    /** Learns from a grant that all cells have used up. */
    public void observe(List<CellActor.Report> reports, double seconds) {
        List<Costs.Tally> costs = reports.stream().map(CellActor.Report::costs).toList();
        long steps = costs.getFirst().steps();
        ToDoubleFunction<Costs.Phase> slowest = phase -> costs.stream()
                .mapToDouble(cell -> (double) cell.nanos(phase))
                .max()
                .orElse(0);
        double capture = slowest.applyAsDouble(Costs.Phase.SNAPSHOT);
        captureNanos = capture > 0 ? capture : captureNanos;
        if (steps > 0) {
            double perStep = Math.max(1e-7, seconds - capture / 1e9) / steps;
            double wanted =
                    Math.max(run.isSeated() ? POINT_GRANT_SECONDS : GRANT_SECONDS, reports.size() / REPORTS_PER_SECOND);
            length = Math.clamp((long) (wanted / perStep), 1, 2 * length);
        }
        costs.stream()
                .filter(cell -> cell.travelSteps() > 0 && cell.steps() > 0)
                .max(Comparator.comparingDouble(cell -> cell.travel() / cell.travelSteps()))
                .ifPresent(fastest -> tuner.observe(
                        fastest.travel() / fastest.travelSteps(),
                        (slowest.applyAsDouble(Costs.Phase.LIST) / fastest.sorts())
                                / (1 + slowest.applyAsDouble(Costs.Phase.FORCE) / steps)));
    }

    private boolean isBriefPoint() {
        Model model = run.model();
        return run.isSeated()
                && !run.isReplica()
                && run.origin().timeline().isLast(model.state())
                && (double) model.particles() * model.schedule().lastStep() <= BRIEF;
    }

    private boolean isSnapshotDue() {
        return run.now() - lastSnapshot
                > Math.max((double) run.settings().snapshotInterval().toNanos(), captureNanos / SNAPSHOT_SHARE);
    }
}
