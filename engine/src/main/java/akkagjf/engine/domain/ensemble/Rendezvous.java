package akkagjf.engine.domain.ensemble;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.kernel.Kernels;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Controller;
import akkagjf.engine.spi.model.Measurement;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Schedule;
import akkagjf.engine.spi.model.TermSums;
import java.util.ArrayList;
import java.util.List;

/**
 * Stops a replica at regular steps, where it meets the others of its ladder. The ladder decides in the place of this controller.
 *
 * @param neighbours the forces of the points that it may swap with, where they are not its own. They need all particles in one cell
 * @param objection why the stage cannot swap, or empty
 * @param seed is added to the model's, for the draws of the swaps
 */
public record Rendezvous(
        long every, Duty duty, Distribution distribution, List<OtherForces> neighbours, String objection, long seed)
        implements Controller, Measurement {
    /** What a stage is to do at its meetings, besides checkpoints. */
    public enum Duty {
        NONE,
        SWAP_IF_POSSIBLE,
        SWAP
    }

    /** Why a replica cannot run by itself. */
    public static final String ALONE =
            "This run exchanges replicas, and cannot go on without the others. Use gjf sweep on its file, or gjf resume on the sweep's folder.";

    @Override
    public long nextDue(Model model, long from) {
        long first = model.schedule().firstStep();
        long due = first + every * Math.max(1, Math.ceilDiv(from - first, every));
        return due < model.schedule().lastStep() ? due : Long.MAX_VALUE;
    }

    /** Nothing is swapped before the bath has the temperature that it keeps. */
    public Duty dutyAt(Model model, long step) {
        Schedule schedule = model.schedule();
        boolean early = step < schedule.relaxedFrom() + schedule.melt().steps()
                || (objection.isEmpty() && model.kT(step) != distribution.kT());
        return early ? Duty.NONE : duty;
    }

    /** After the sums of a sample come two for each neighbour: its energy, and 1 if that is infinite or 2 if it is unknown. */
    @Override
    public ExactSum[] measure(CellState cell) {
        if (dutyAt(cell.model, cell.step) == Duty.NONE) {
            return ExactSum.zeros(1);
        }
        List<ExactSum> sums = new ArrayList<>(List.of(Distribution.sums(cell, cell.measure(TermSums.Detail.ENERGY))));
        for (OtherForces other : neighbours) {
            Particles all = cell.particles.sortedById();
            double energy = all.count == cell.model.particles()
                    ? other.energy(cell.model, cell.step, all, Kernels.of(cell))
                    : Double.NaN;
            ExactSum[] both = ExactSum.zeros(2);
            both[0].add(Double.isFinite(energy) ? energy : 0);
            both[1].add(Double.isFinite(energy) ? 0 : Double.isNaN(energy) ? 2 : 1);
            sums.addAll(List.of(both));
        }
        return sums.toArray(ExactSum[]::new);
    }

    /** By how many kT the state of some totals is less likely in another distribution than in this one; NaN if that is not known. */
    double work(Model now, double[] totals, Distribution other) {
        double[] sample = Distribution.sample(now, totals);
        double energy = other.forces().equals(distribution.forces()) ? sample[Distribution.ENERGY] : Double.NaN;
        for (int nth = 0; nth < neighbours.size(); nth++) {
            int at = totals.length - 2 * (neighbours.size() - nth);
            if (neighbours.get(nth).digest().equals(other.forces())) {
                energy = totals[at + 1] == 0 ? totals[at] : totals[at + 1] == 1 ? Double.POSITIVE_INFINITY : Double.NaN;
            }
        }
        return other.reduced(energy, sample) - distribution.reduced(sample[Distribution.ENERGY], sample);
    }

    @Override
    public Verdict decide(Model model, long step, double[] totals) {
        throw new BadInputException(ALONE);
    }
}
