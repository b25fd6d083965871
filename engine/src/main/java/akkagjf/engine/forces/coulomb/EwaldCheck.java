package akkagjf.engine.forces.coulomb;

import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.forces.mesh.MeshForces;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.ForceTerm;
import akkagjf.engine.spi.model.Forces;
import akkagjf.engine.spi.model.Schedule;
import akkagjf.engine.spi.model.StepPhase;
import java.util.ArrayList;
import java.util.List;

/**
 * Compares the forces of an Ewald sum with those of a far more accurate one, at the end of a stage. That has another splitting and another mesh, so the two
 * share none of their errors.
 */
public final class EwaldCheck {
    /** It costs some tens of steps, which a later stage of fewer than these is spared. */
    private static final long SHORTEST_STAGE = 1000;

    private final CellState cell;
    private ExactSum[] sums = ExactSum.zeros(0);
    private long step = -1;

    public EwaldCheck(CellState cell) {
        this.cell = cell;
    }

    /** The rms error of the force on a charge, over the one that was asked for, from the totals of {@link #share}. There must be some. */
    public static double errorOf(double[] totals) {
        return Math.sqrt(totals[0]);
    }

    /** What comes after the forces of the present step. */
    public List<StepPhase> phases() {
        Schedule schedule = cell.model.schedule();
        if (cell.step != schedule.lastStep()
                || (cell.model.state().stage() > 0 && cell.step - schedule.firstStep() < SHORTEST_STAGE)) {
            return List.of();
        }
        return cell.model.components(Ewald.class).stream()
                .filter(ewald -> Double.isFinite(ewald.accuracy()))
                .flatMap(ewald -> phases(ewald).stream())
                .toList();
    }

    /** The cell's share of the sums, which has none unless the present step was checked. */
    public ExactSum[] share() {
        return step == cell.step ? sums : ExactSum.zeros(0);
    }

    private List<StepPhase> phases(Ewald ewald) {
        Ewald finer = ewald.finer(cell.box());
        Splitting splitting = finer.splitting();
        ForceTerm mesh =
                new MeshForces(cell, splitting.mesh(cell.box()), splitting.order(), splitting.alpha(), finer.bare());
        List<StepPhase> phases = new ArrayList<>(mesh.phases());
        phases.add(new StepPhase.Local(() -> {
            double reach = cell.model.components(Coulomb.class).getFirst().reach();
            CoulombForces pairs =
                    new CoulombForces(Coulomb.ofEwald(finer.bare(), splitting, reach, finer.accuracy()), cell);
            pairs.list();
            compare(
                    ewald,
                    sum(List.of(pairs, mesh)),
                    sum(cell.terms.stream()
                            .filter(term -> term instanceof CoulombForces || term instanceof MeshForces)
                            .toList()));
        }));
        return phases;
    }

    private Forces sum(List<ForceTerm> terms) {
        Forces forces = new Forces(0);
        forces.begin(cell.particles.count);
        terms.forEach(term -> term.addTo(forces));
        return forces;
    }

    private void compare(Ewald ewald, Forces expected, Forces found) {
        double allowed = ewald.bare() * ewald.demand().error();
        sums = ExactSum.zeros(1);
        step = cell.step;
        cell.forEach(slot -> {
            for (int axis = 0; axis < 3; axis++) {
                double error = (found.total(axis, slot) - expected.total(axis, slot)) / allowed;
                sums[0].add(error * error / (double) ewald.demand().charges().count());
            }
        });
    }
}
