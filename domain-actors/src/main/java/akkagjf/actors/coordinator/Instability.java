package akkagjf.actors.coordinator;

import akkagjf.actors.worker.CellActor;
import akkagjf.engine.failure.UnstableException;
import akkagjf.engine.failure.Words;
import akkagjf.engine.model.Model;
import akkagjf.engine.model.Schedule;
import java.util.Comparator;

/**
 * A blow-up that a cell has reported. All cells are let finish the step before it, so that the rows on disk are complete
 * and an even earlier blow-up elsewhere is not missed.
 */
final class Instability {
    private final Epoch epoch;
    private CellActor.Unstable earliest;
    private int running;

    Instability(CellActor.Unstable report, Epoch epoch) {
        earliest = report;
        this.epoch = epoch;
        running = epoch.placement.grid().cells();
        halt();
    }

    void add(CellActor.Unstable report) {
        if (Comparator.comparingLong(CellActor.Unstable::step)
                        .thenComparingInt(CellActor.Unstable::particle)
                        .compare(report, earliest)
                < 0) {
            earliest = report;
            halt();
        }
    }

    private void halt() {
        epoch.tellCells(new CellActor.Halt(earliest.step() - 1));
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
        if (earliest.step() == 0) {
            return new Outcome.Refused(UnstableException.atStart(earliest.reason(), earliest.cure()));
        }
        Schedule schedule = model.schedule();
        String stage = schedule.frame().name();
        if (earliest.step() == schedule.firstStep() && !stage.isEmpty()) {
            return new Outcome.Refused(
                    "As the stage " + stage + " begins, at step " + earliest.step() + ", " + earliest.reason() + ". "
                            + (earliest.cure().isEmpty() ? "Correct its parameters." : earliest.cure())
                            + " The checkpoint holds the end of the stage before.");
        }
        boolean early = earliest.step() - schedule.firstStep() < 20;
        String usual = !schedule.frame().dynamic()
                ? "Lower minimize.max-move."
                : "Lower dt (" + (stage.isEmpty() ? "run.dt" : "it") + " is "
                        + Words.number(model.thermostat().dt()) + ")"
                        + (!early
                                ? "."
                                : stage.isEmpty()
                                        ? ", or add run.relax if particles start with overlaps."
                                        : ", or minimise first if particles start with overlaps.");
        return new Outcome.BlownUp("The run became unstable at step " + earliest.step()
                + (stage.isEmpty() ? "" : ", in the stage " + stage) + ": " + earliest.reason() + ". "
                + (earliest.cure().isEmpty() ? usual : earliest.cure()) + " The rows written so far are kept.");
    }
}
