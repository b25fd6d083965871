package akkagjf.engine.cell;

import akkagjf.engine.failure.UnstableException;
import akkagjf.engine.failure.Words;
import akkagjf.engine.force.Forces;
import akkagjf.engine.model.Model;
import akkagjf.engine.model.Schedule;
import akkagjf.engine.neighbor.Sites;
import akkagjf.engine.noise.Noise;
import akkagjf.engine.noise.Purpose;
import akkagjf.engine.particles.Particles;
import akkagjf.engine.simd.Kernels;
import akkagjf.engine.thermostat.Mover;
import akkagjf.engine.thermostat.ScalarMover;
import akkagjf.engine.thermostat.StepBlock;

/** Applies the GJF step to a cell's particles, block by block. */
final class Integrator {
    private final Model model;
    private final Noise noise;
    private final Mover mover;
    private final StepBlock block;

    Integrator(Model model, Kernels kernels) {
        this.model = model;
        noise = kernels.noise(model.seed());
        mover = kernels.mover();
        block = new StepBlock(model.thermostat().steps(), model.longestMove());
    }

    /** Takes the particles from a step to the next. Their velocities then lack the kick of the new forces. */
    void move(long step, Particles particles, Forces forces, Sites sites) {
        Schedule.Relax relax = model.schedule().relax();
        Mover chosen = step < relax.steps() ? new ScalarMover(relax.maxMove()) : mover;
        double limit = block.longestMove;
        int runaway = Integer.MAX_VALUE;
        block.setTemperature(model.kT(step));
        for (int from = 0; from < particles.count; from += Noise.BLOCK) {
            block.select(particles, from);
            noise.draw(Purpose.THERMOSTAT, step, particles.id, from, block.count, block.sigma);
            for (int axis = 0; axis < 3; axis++) {
                double perLength = 1 / model.box().tick(axis);
                if (!chosen.move(block, axis, particles, forces, perLength, sites.position[axis])) {
                    runaway = Math.min(runaway, lowestIdBeyond(limit, particles));
                }
            }
        }
        block.kickOwed = 1;
        if (runaway != Integer.MAX_VALUE) {
            throw new UnstableException(
                    runaway, "particle " + runaway + " moved more than " + Words.number(limit) + " in one step");
        }
    }

    /** Gives the kick now that the next move would give, for whoever needs on-site velocities. The bits are the same. */
    void completeVelocities(Particles particles, Forces forces) {
        for (int from = 0; from < particles.count && block.kickOwed != 0; from += Noise.BLOCK) {
            block.select(particles, from);
            for (int axis = 0; axis < 3; axis++) {
                double[] velocity = particles.velocity[axis];
                for (int i = 0; i < block.count; i++) {
                    velocity[from + i] = Math.fma(block.kick[i], forces.total(axis, from + i), velocity[from + i]);
                }
            }
        }
        block.kickOwed = 0;
    }

    private int lowestIdBeyond(double limit, Particles particles) {
        int lowest = Integer.MAX_VALUE;
        for (int i = 0; i < block.count; i++) {
            if (!(Math.abs(block.displacement[i]) <= limit)) {
                lowest = Math.min(lowest, particles.id[block.from + i]);
            }
        }
        return lowest;
    }
}
