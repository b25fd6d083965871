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

    /** Stands in the place of a particle that {@link #place} is to leave where it is. */
    double STAYS = Double.MAX_VALUE;

    /**
     * Puts a block of particles at places along an axis, in ticks.
     *
     * @param count a multiple of 16
     * @param places each is replaced by how far its particle has gone
     * @return whether each of those is a number within a limit
     */
    boolean place(double[] places, int from, int count, int axis, Particles particles, double limit, int[] site);
}
