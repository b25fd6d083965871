package akkagjf.actors.coordinator;

import akkagjf.engine.failure.UnstableException;
import akkagjf.engine.failure.Words;
import akkagjf.engine.model.Model;
import akkagjf.proto.Envelope;
import akkagjf.proto.Unstable;
import java.util.Comparator;

/**
 * A blow-up that a cell has reported. All cells are let finish the step before it, so that the rows on disk are complete
 * and an even earlier blow-up elsewhere is not missed.
 */
final class Instability {
    private final Epoch epoch;
    private Unstable earliest;
    private int running;

    Instability(Unstable report, Epoch epoch) {
        earliest = report;
        this.epoch = epoch;
        running = epoch.placement.grid().cells();
        halt();
    }

    void add(Unstable report) {
        if (Comparator.comparingLong(Unstable::getStep)
                        .thenComparingInt(Unstable::getParticle)
                        .compare(report, earliest)
                < 0) {
            earliest = report;
            halt();
        }
    }

    private void halt() {
        epoch.tellCells(Envelope.newBuilder().setHalt(earliest.getStep() - 1));
    }

    /** A rollback voids it; the new cells will meet the blow-up again. */
    boolean isOf(Epoch current) {
        return current.number == epoch.number;
    }

    void onHalted() {
        running--;
    }

    boolean isSettled() {
        return running == 0;
    }

    Outcome outcome(Model model) {
        if (earliest.getStep() == 0) {
            return new Outcome.Refused(UnstableException.atStart(earliest.getReason()));
        }
        return new Outcome.BlownUp("The run became unstable at step " + earliest.getStep() + ": " + earliest.getReason()
                + ". Lower dt (run.dt is "
                + Words.number(model.thermostat().dt()) + ")"
                + (earliest.getStep() < 20 ? ", or add run.relax if particles start with overlaps" : "")
                + ". The rows written so far are kept.");
    }
}
