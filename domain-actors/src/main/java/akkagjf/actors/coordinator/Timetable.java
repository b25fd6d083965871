package akkagjf.actors.coordinator;

import akkagjf.actors.store.Scribe;
import akkagjf.engine.cell.Costs;
import akkagjf.engine.cell.Pacer;
import akkagjf.engine.model.Schedule;
import akkagjf.proto.Report;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** Chooses how far each stretch goes, at what pace, and whether it ends in a capture. */
final class Timetable {
    /** Long enough for reports to cost nothing, and short enough for a join or a Ctrl-C to be served soon. */
    private static final double STRETCH_SECONDS = 0.1;

    /** With very many cells stretches are longer, so that the coordinator gets no more reports a second than this. */
    private static final double REPORTS_PER_SECOND = 10_000;

    private static final int STRETCHES_AHEAD = 3;

    /** Snapshots are spaced so that capturing takes no more than this share of the time. */
    private static final double SNAPSHOT_SHARE = 0.01;

    final Pacer pacer;

    /** A checkpoint is owed out of turn. */
    boolean checkpointWanted;

    /** The epoch should end with a snapshot, for a new placement. */
    boolean handoverWanted;

    /** The run should end at the next checkpoint. */
    boolean stopWanted;

    private final RunEnvironment run;
    private final Outbox outbox;
    private long length = 1;
    private long lastSnapshot = System.nanoTime();
    private double captureNanos;
    private boolean checkpointOrdered;
    private boolean closed;

    Timetable(RunEnvironment run, Outbox outbox) {
        this.run = run;
        this.outbox = outbox;
        pacer = new Pacer(run.model());
    }

    void beginEpoch() {
        closed = false;
        handoverWanted = false;
        checkpointOrdered = false;
        length = Math.max(1, length / 8);
    }

    /** Whether the epoch's last stretch has been granted. */
    boolean isClosed() {
        return closed;
    }

    void checkpointWritten() {
        checkpointWanted &= !checkpointOrdered;
        checkpointOrdered = false;
    }

    /** Grants as many stretches as the output has room for. */
    void fill(Epoch epoch) {
        Schedule schedule = run.model().schedule();
        while (epoch.isRunning() && !closed && epoch.unfinishedStretches() < STRETCHES_AHEAD) {
            long from = epoch.granted();
            long phaseEnd = from < schedule.measuredFrom() ? schedule.measuredFrom() : schedule.lastStep();
            // An epoch opens with a snapshot of its own, so that it no longer depends on the nodes of the one before.
            long to = epoch.isFresh()
                    ? from
                    : Math.min(
                            from + length,
                            Math.min(phaseEnd, run.model().output().nextState(from)));
            Set<Scribe.Product> products = outbox.due(to, stopWanted || (checkpointWanted && !checkpointOrdered));
            boolean checkpoint = products.contains(Scribe.Product.CHECKPOINT);
            boolean last = to == schedule.lastStep() || (stopWanted && checkpoint);
            boolean snapshot = !last && (epoch.isFresh() || handoverWanted || isSnapshotDue());
            if (!outbox.hasRoom(!products.isEmpty() || handoverWanted)) {
                return;
            }
            snapshot &= outbox.hasRoom(true);
            closed = last || handoverWanted;
            checkpointOrdered |= checkpoint && checkpointWanted;
            lastSnapshot = snapshot ? System.nanoTime() : lastSnapshot;
            epoch.grant(
                    to,
                    pacer.next(from),
                    snapshot || !products.isEmpty()
                            ? Optional.of(outbox.order(to, epoch.placement, snapshot, products))
                            : Optional.empty());
        }
    }

    /** Learns from a finished stretch. */
    void observe(List<Report> reports, double seconds) {
        long steps = reports.getFirst().getSteps();
        ToDoubleFunction<Costs.Phase> slowest = phase -> reports.stream()
                .mapToDouble(report -> report.getNanosOrDefault(phase.label(), 0))
                .max()
                .orElse(0);
        double capture = slowest.applyAsDouble(Costs.Phase.SNAPSHOT);
        captureNanos = capture > 0 ? capture : captureNanos;
        if (steps > 0) {
            double perStep = Math.max(1e-7, seconds - capture / 1e9) / steps;
            double wanted = Math.max(STRETCH_SECONDS, reports.size() / REPORTS_PER_SECOND);
            length = Math.clamp((long) (wanted / perStep), 1, 2 * length);
        }
        reports.stream()
                .filter(report -> report.getTravelSteps() > 0 && report.getSteps() > 0)
                .max(Comparator.comparingDouble(report -> report.getTravel() / report.getTravelSteps()))
                .ifPresent(fastest -> pacer.observe(
                        fastest.getTravel() / fastest.getTravelSteps(),
                        (slowest.applyAsDouble(Costs.Phase.LIST) / fastest.getSorts())
                                / (1 + slowest.applyAsDouble(Costs.Phase.FORCE) / steps)));
    }

    private boolean isSnapshotDue() {
        return System.nanoTime() - lastSnapshot
                > Math.max((double) run.node().settings().snapshotInterval().toNanos(), captureNanos / SNAPSHOT_SHARE);
    }
}
