package akkagjf.actors.coordinator.stepping;

import akkagjf.actors.coordinator.run.Outcome;
import akkagjf.actors.store.RunOrigin;
import akkagjf.actors.worker.CellActor;
import akkagjf.engine.core.failure.UnstableException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.io.output.RunFiles;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Schedule;
import com.typesafe.config.ConfigUtil;
import java.util.Comparator;

/**
 * A blow-up that a cell has reported. All cells are let finish the step before it, so that the rows on disk are complete
 * and an even earlier blow-up elsewhere is not missed.
 */
public final class Instability {
    /** So many steps before a blow-up, a state shows nothing of it yet. */
    private static final int SAFE_STEPS = 100;

    /** One that comes sooner than this in its stage is the fault of how the stage begins. */
    private static final int EARLY = 20;

    private final Epoch epoch;
    private CellActor.Unstable earliest;
    private int running;

    public Instability(CellActor.Unstable report, Epoch epoch) {
        earliest = report;
        this.epoch = epoch;
        running = epoch.placement.grid().cells();
        halt();
    }

    public void add(CellActor.Unstable report) {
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
    public boolean isOf(Epoch current) {
        return current.number == epoch.number;
    }

    public void onHalted() {
        running--;
    }

    public boolean isSettled() {
        return running == 0;
    }

    public long step() {
        return earliest.step();
    }

    /** The step of its stage from which it is worth going on with other keys. */
    public long goodStep(Model model) {
        long made = earliest.step() - model.schedule().firstStep();
        return earliest.step() - (made < EARLY ? made : Math.min(SAFE_STEPS, made / 2));
    }

    /** The run's last checkpoint is of the given step. */
    public Outcome outcome(Model model, RunOrigin origin, long checkpoint, boolean replica) {
        boolean scripted = origin.spec().isScripted();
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
        boolean dynamic = schedule.frame().dynamic();
        String usual = !dynamic
                ? (scripted ? "Lower the dmax of min_modify." : "Lower minimize.max-move.")
                : "Lower dt (" + (stage.isEmpty() ? "run.dt" : "it") + " is "
                        + Words.number(model.thermostat().dt()) + ")"
                        + (earliest.step() - schedule.firstStep() >= EARLY
                                ? "."
                                : stage.isEmpty()
                                        ? ", or add run.relax if particles start with overlaps."
                                        : ", or minimise first if particles start with overlaps.");
        String cure = earliest.cure().isEmpty()
                ? usual
                : scripted
                        ? earliest.cure()
                                .replace("growing in system.boundary", "m or s with boundary")
                                .replace(" with side = below", "")
                        : earliest.cure();
        String way = earliest.cure().isEmpty() && dynamic
                ? "Go on from there with: gjf resume " + origin.path() + " --set run.dt="
                        + Words.number(model.thermostat().dt() / 2)
                : scripted
                        ? "Write it as a data file with: gjf export " + origin.path() + " last.data"
                        : "gjf resume " + origin.path()
                                + " --set KEY=VALUE goes on from there with other keys, and system.file = "
                                + ConfigUtil.quoteString(origin.path()
                                        .resolve(RunFiles.CHECKPOINT)
                                        .toString()) + " starts another run from it.";
        return new Outcome.BlownUp(
                "The run became unstable at step " + earliest.step()
                        + (stage.isEmpty() ? "" : ", in the stage " + stage) + ": " + earliest.reason() + ". " + cure
                        + " The rows written so far are kept"
                        + (replica
                                ? ". The other replicas of its ladder cannot go on without it."
                                : ", and the checkpoint holds step " + checkpoint + ". " + way),
                earliest.step(),
                earliest.particle() == Integer.MAX_VALUE ? 0 : earliest.particle());
    }
}
