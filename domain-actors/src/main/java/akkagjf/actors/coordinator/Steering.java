package akkagjf.actors.coordinator;

import static java.util.Objects.requireNonNull;

import akkagjf.actors.log.EventLog;
import akkagjf.actors.store.Scribe;
import akkagjf.engine.model.HeapEstimate;
import akkagjf.proto.Event;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a run's cells are placed, where, and from which state. Joining, leaving, rebalancing and recovery are all
 * the same act: start a new {@link Epoch} from the snapshot. A planned change takes a fresh snapshot first.
 */
final class Steering {
    final Roster roster;
    final Timetable timetable;
    final Accounts accounts;

    private final RunEnvironment run;
    private final Outbox outbox;
    private final Planner planner;
    private final Balancer balancer;
    private @Nullable Epoch epoch;
    private int epochs;

    /** Whether the snapshot is this epoch's, which shows that all its cells have fetched their particles. */
    private boolean hasOwnSnapshot;

    private String reason = "";

    Steering(RunEnvironment run, Outbox outbox) {
        this.run = run;
        this.outbox = outbox;
        roster = new Roster(run);
        timetable = new Timetable(run, outbox);
        accounts = new Accounts(run.folder());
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

    boolean hasStarted() {
        return epochs > 0;
    }

    void onJoined(Node node) {
        if (!node.home) {
            log(EventLog.info("join", "The node " + node.address + " has joined with " + node.threads + " threads")
                    .setNode(node.address));
        }
        balancer.nodesChanged();
        reconsider("a node joined");
        startIfReady();
    }

    void onLeaving(Node node) {
        if (!node.home) {
            node.leaving = true;
            log(EventLog.info("leave", "The node " + node.address + " is leaving, and hands over what it holds")
                    .setNode(node.address));
            dismissLeavers();
            if (!node.gone) {
                wantHandover("a node is leaving");
            }
        }
    }

    void onLost(String address) {
        roster.remove(address).ifPresent(node -> {
            balancer.nodesChanged();
            boolean loadingFromIt = !hasOwnSnapshot
                    && outbox.snapshot().filter(held -> held.isHeldBy(node)).isPresent();
            log(EventLog.warning("loss", "The node " + address + " is lost").setNode(address));
            if (epoch != null && (epoch.placement.nodes().contains(node) || loadingFromIt)) {
                recover("the loss of " + address);
            } else {
                outbox.pump();
            }
        });
        startIfReady();
    }

    void recover(String cause) {
        accounts.countRecovery();
        rollBack(cause);
    }

    void onOutrun(long step) {
        timetable.pacer.outrun(step);
        rollBack("a particle outran the halo margin at step " + step);
    }

    void onStretchFinished(Epoch current, Epoch.Grant grant) {
        double seconds = accounts.book(current.placement, grant.reports());
        timetable.observe(grant.reports(), seconds);
        balancer.observe(current.placement, grant.reports(), seconds).ifPresent(this::wantHandover);
        grant.capture().ifPresent(capture -> {
            capture.ledger = accounts.ledger();
            capture.lap();
            if (capture.snapshot) {
                capture.mirror(roster, run.wire());
            }
            outbox.add(capture);
        });
    }

    void onSnapshot(Capture snapshot) {
        run.log().log(EventLog.detail("snapshot", "Took a snapshot")
                .setStep(snapshot.step)
                .putNumbers("seconds", snapshot.lap()));
        hasOwnSnapshot = true;
        Epoch current = requireNonNull(epoch);
        if (timetable.isClosed()
                && snapshot.step == current.granted()
                && current.unfinishedStretches() == 0
                && outbox.isEmpty()) {
            restart();
        }
        dismissLeavers();
    }

    /** The scribe has opened the last checkpoint, or the start. */
    void onOpened(Scribe.Opened opened) {
        if (opened.token() == epochs) {
            place(opened.step(), Optional.empty());
        }
    }

    private void startIfReady() {
        if (!hasStarted() && roster.isReady()) {
            HeapEstimate.check(
                    run.model(),
                    roster.workers().stream()
                            .mapToDouble(node -> (double) node.heapBytes)
                            .sum());
            restart();
        }
    }

    private void reconsider(String why) {
        if (epoch != null && planner.select(roster.workers()).equals(epoch.placement.nodes())) {
            planner.explain(roster.workers(), epoch.placement);
        } else if (epoch != null) {
            wantHandover(why);
        }
    }

    private void wantHandover(String why) {
        reason = why;
        timetable.handoverWanted = true;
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
        epoch().ifPresent(Epoch::disconnect);
        epoch = null;
        hasOwnSnapshot = false;
        outbox.beginEpoch(++epochs);

        outbox.snapshot()
                .ifPresentOrElse(
                        snapshot -> place(snapshot.step, Optional.of(snapshot)),
                        () -> run.scribe().tell(new Scribe.OpenStored(epochs)));
    }

    private void place(long step, Optional<Capture> source) {
        // With no worker left, the home node computes whatever its role.
        List<Node> workers = roster.workers().isEmpty() ? roster.all().subList(0, 1) : roster.workers();
        Placement placement = planner.place(workers, balancer.profile());
        run.log().log(EventLog.info(
                        reason.isEmpty() ? "placement" : "rebalance",
                        (reason.isEmpty() ? "Running in " : "Rebalanced, as " + reason + ": now ")
                                + placement.describe())
                .setStep(step)
                .putNumbers("cells", placement.grid().cells())
                .putNumbers("nodes", placement.nodes().size()));
        planner.explain(workers, placement);
        timetable.beginEpoch();
        balancer.begin(placement);
        epoch = new Epoch(run, epochs, placement, step, source, timetable.pacer.next(step), roster.all());
    }

    private void dismissLeavers() {
        for (Node node : roster.all()) {
            if (node.leaving
                    && !outbox.involves(node)
                    && (epoch == null || !epoch.placement.nodes().contains(node))) {
                roster.remove(node.address);
                log(EventLog.info("left", "The node " + node.address + " has handed everything over")
                        .setNode(node.address));
            }
        }
    }

    private void log(Event.Builder event) {
        run.log().log(event.setStep(accounts.furthest()));
    }
}
