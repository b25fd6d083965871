package akkagjf.engine.kernel.scalar;

import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.spi.model.Forces;

/** Applies {@code GjfStep} along one axis to a block of particles. Every implementation gives the same bits. */
public interface Mover {
    /**
     * Advances positions to r' and velocities to all of v' but its last term, which needs the new force.
     *
     * @param site receives the new places in the box
     * @return whether every displacement is a number within {@link StepBlock#longestMove}
     */
    boolean move(StepBlock block, int axis, Particles particles, Forces forces, double ticksPerLength, int[] site);
}
