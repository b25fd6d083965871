package akkagjf.actors.coordinator.stepping;

import akkagjf.actors.coordinator.placement.Placement;
import akkagjf.actors.coordinator.run.RunEnvironment;
import akkagjf.actors.log.EventLog;
import akkagjf.actors.worker.CellActor;
import akkagjf.engine.domain.cell.Costs;
import akkagjf.engine.forces.coulomb.EwaldCheck;
import akkagjf.engine.forces.pair.ForceError;
import akkagjf.engine.measure.observable.SampleTotal;
import akkagjf.proto.Ledger;
import java.util.Optional;

/** Keeps the {@link Ledger}. Steps that a rollback repeats cost time, but are credited to a node just once. */
public final class TimeAccounting {
    private final RunEnvironment run;
    private final Ledger.Builder ledger;
    private long furthest;
    private long mark;
    private boolean started;

    public TimeAccounting(RunEnvironment run) {
        this.run = run;
        ledger = run.origin()
                .resumed()
                .map(checkpoint -> checkpoint.header().getLedger().toBuilder())
                .orElseGet(Ledger::newBuilder);
        furthest = run.origin().firstStep();
        run.origin()
                .otherArithmetic()
                .ifPresent(older ->
                        ledger.setEarlierArithmetic(older.arithmeticVersion()).setEarlierUntil(older.step()));
    }

    /** The furthest step that all cells have reached. */
    public long furthest() {
        return furthest;
    }

    public Ledger ledger() {
        return ledger.build();
    }

    public void countRecovery() {
        ledger.setRecoveries(ledger.getRecoveries() + 1);
    }

    /** The time until the next report is not the run's. */
    public void pause() {
        started = false;
    }

    /** Books a check of the forces, and returns why the run cannot go on if it cannot. */
    public Optional<String> bookCheck(CellActor.Reports reports) {
        long step = reports.step();
        ForceError error = ForceError.of(SampleTotal.totals(reports.check()).getFirst());
        ledger.setForceError(error.share());
        double[] ofEwald = SampleTotal.totals(reports.check()).getLast();
        if (ofEwald.length > 0) {
            ledger.setEwaldError(EwaldCheck.errorOf(ofEwald));
        }
        if (step == 0) {
            ledger.setForceErrorAtStart(error.share());
        }
        run.log().log(
                EventLog.detail("check", "Checked the forces").setStep(step).putNumbers("force_error", error.share()));
        return error.objection(run.model(), step);
    }

    /** Books a grant that all cells have used up, and returns the wall time since the one before. */
    public double book(Placement placement, CellActor.Reports reports) {
        long now = run.now();
        double seconds = started ? (now - mark) / 1e9 : 0;
        mark = now;
        started = true;
        long step = reports.step();
        boolean measured = run.model().schedule().isMeasured(Math.max(step, furthest));
        ledger.setSeconds(ledger.getSeconds() + (measured ? seconds : 0));
        for (CellActor.Report report : reports.cells()) {
            String address = placement.nodeOfCell().get(report.cell()).address;
            long credit = measured ? Math.max(0, step - furthest) * report.particles() : 0;
            ledger.putParticleSteps(address, ledger.getParticleStepsOrDefault(address, 0) + credit);
            for (Costs.Phase phase : Costs.Phase.values()) {
                double spent = measured
                        ? report.costs().nanos(phase) / 1e9 / reports.cells().size()
                        : 0;
                ledger.putPhaseSeconds(phase.label(), ledger.getPhaseSecondsOrDefault(phase.label(), 0) + spent);
            }
        }
        furthest = Math.max(furthest, step);
        return seconds;
    }
}
