package akkagjf.engine.integrate.dynamics;

import akkagjf.engine.core.failure.UnstableException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.random.Noise;
import akkagjf.engine.kernel.Kernels;
import akkagjf.engine.kernel.scalar.Mover;
import akkagjf.engine.kernel.scalar.ScalarMover;
import akkagjf.engine.kernel.scalar.StepBlock;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Propagator;
import akkagjf.engine.spi.model.Schedule;
import java.util.List;

/** Applies the {@code GjfStep} to a cell's particles, block by block. */
public record Langevin() implements Propagator {
    /** It moves the particles of every stage that does not minimise. */
    public static final Feature<Feature.NoKeys> FEATURE =
            Feature.implied(model -> model.schedule().frame().dynamic() ? List.of(new Langevin()) : List.of());

    @Override
    public Stepper start(CellState cell) {
        return new Steps(cell);
    }

    private static final class Steps implements Stepper {
        private final CellState cell;
        private final Noise noise;
        private final Mover mover;
        private final StepBlock block;
        private final int dimension;
        private final boolean overdamped;

        /** Whether any particle is no part of a body. */
        private final boolean hasWork;

        Steps(CellState cell) {
            Model model = cell.model;
            this.cell = cell;
            noise = Kernels.of(cell).noise(model.seed());
            mover = Kernels.of(cell).mover();
            dimension = model.box().dimension();
            block = new StepBlock(
                    model.population().motions(),
                    model.inBodies(),
                    dimension,
                    model.units().boltzmann,
                    model.longestMove());
            block.massRatio = model.hasUnequalInertia() ? slot -> model.massRatio(cell.particles, slot) : null;
            overdamped = model.thermostat().overdamped();
            hasWork = !model.inBodies().equals(model.population().all());
        }

        /** The velocities then lack the kick of the new forces. */
        @Override
        public void move() {
            Particles particles = cell.particles;
            Schedule schedule = cell.model.schedule();
            Mover chosen = cell.step < schedule.relaxedFrom()
                    ? new ScalarMover(schedule.relax().maxMove())
                    : mover;
            int runaway = Integer.MAX_VALUE;
            block.setTemperature(schedule.temperatureAt(cell.step));
            block.kickOwed = cell.kicks() - 1;
            boolean keepsThird = cell.thirdSigma.length >= particles.count;
            for (int from = 0; from < particles.count && (hasWork || keepsThird); from += Noise.BLOCK) {
                block.select(particles, from);
                cell.draw(noise, from, block.count, block.sigma);
                if (keepsThird) {
                    System.arraycopy(block.sigma[2], 0, cell.thirdSigma, from, block.count);
                }
                for (int axis = 0; axis < dimension; axis++) {
                    block.turnTo(particles, axis);
                    if (!chosen.move(
                            block,
                            axis,
                            particles,
                            cell.forces,
                            1 / cell.box().tick(axis),
                            cell.sites.position[axis])) {
                        runaway = Math.min(runaway, lowestRunaway());
                    }
                }
            }
            cell.kickOwed = !overdamped;
            if (runaway != Integer.MAX_VALUE) {
                throw new UnstableException(
                        runaway,
                        "particle " + runaway + " moved more than " + Words.number(block.longestMove) + " in one step");
            }
        }

        @Override
        public void completeVelocities() {
            Particles particles = cell.particles;
            block.setTemperature(cell.model.schedule().temperatureAt(cell.step));
            for (int from = 0; from < particles.count && cell.kickOwed && hasWork; from += Noise.BLOCK) {
                block.select(particles, from);
                for (int axis = 0; axis < dimension; axis++) {
                    block.turnTo(particles, axis);
                    double[] velocity = particles.velocity[axis];
                    for (int i = 0; i < block.count; i++) {
                        velocity[from + i] =
                                Math.fma(block.kick(i), cell.forces.total(axis, from + i), velocity[from + i]);
                    }
                }
            }
            cell.kickOwed = false;
        }

        private int lowestRunaway() {
            int lowest = Integer.MAX_VALUE;
            for (int i = 0; i < block.count; i++) {
                if (!(Math.abs(block.displacement(i)) <= block.longestMove)) {
                    lowest = Math.min(lowest, cell.particles.id[block.from + i]);
                }
            }
            return lowest;
        }
    }
}
