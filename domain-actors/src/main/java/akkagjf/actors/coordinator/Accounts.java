package akkagjf.actors.coordinator;

import akkagjf.actors.store.Checkpoint;
import akkagjf.actors.store.RunFolder;
import akkagjf.engine.model.Arithmetic;
import akkagjf.engine.model.Schedule;
import akkagjf.proto.Ledger;
import akkagjf.proto.Report;
import java.util.List;

/** Keeps the {@link Ledger}. Steps that a rollback repeats cost time, but are credited to a node just once. */
final class Accounts {
    private final Schedule schedule;
    private final Ledger.Builder ledger;
    private long furthest;
    private long mark = System.nanoTime();
    private boolean started;

    Accounts(RunFolder folder) {
        schedule = folder.model.schedule();
        ledger = folder.resumed
                .map(checkpoint -> checkpoint.header().getLedger().toBuilder())
                .orElseGet(Ledger::newBuilder);
        furthest = folder.resumed.map(Checkpoint::step).orElse(0L);
        folder.resumed
                .filter(checkpoint -> checkpoint.arithmeticVersion() != Arithmetic.VERSION)
                .ifPresent(older ->
                        ledger.setEarlierArithmetic(older.arithmeticVersion()).setEarlierUntil(older.step()));
    }

    void bookForceError(long step, double share) {
        ledger.setForceError(share);
        if (step == 0) {
            ledger.setForceErrorAtStart(share);
        }
    }

    /** The furthest step that all cells have reached. */
    long furthest() {
        return furthest;
    }

    Ledger ledger() {
        return ledger.build();
    }

    void countRecovery() {
        ledger.setRecoveries(ledger.getRecoveries() + 1);
    }

    /** Books a finished stretch, and returns the wall time since the one before. */
    double book(Placement placement, List<Report> reports) {
        long now = System.nanoTime();
        double seconds = started ? (now - mark) / 1e9 : 0;
        mark = now;
        started = true;
        long step = reports.getFirst().getStep();
        boolean measured = Math.max(step, furthest) > schedule.measuredFrom();
        ledger.setSeconds(ledger.getSeconds() + (measured ? seconds : 0));
        for (Report report : reports) {
            String address = placement.nodeOfCell().get(report.getCell()).address;
            long credit = measured ? Math.max(0, step - furthest) * report.getParticles() : 0;
            ledger.putParticleSteps(address, ledger.getParticleStepsOrDefault(address, 0) + credit);
            report.getNanosMap()
                    .forEach((phase, nanos) -> ledger.putPhaseSeconds(
                            phase,
                            ledger.getPhaseSecondsOrDefault(phase, 0) + (measured ? nanos / 1e9 / reports.size() : 0)));
        }
        furthest = Math.max(furthest, step);
        return seconds;
    }
}
