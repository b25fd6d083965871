package akkagjf.engine.forces.bonded;

import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.spi.potential.BondPotential;

/** Sums the bonds of particles that have at most two, all of one type, with a particle to a lane. */
public interface ChainKernel {
    /** Sets the forces to those of {@link BondForces}, unless a bond is overstretched or has next to no length.
     *
     * @param partners the slot at the other end of each owned slot's first and second bond, or else its own
     * @return how many of those partners are too near or too far. If any but a slot itself is, the forces are of no use.
     */
    int sum(BondPotential.InBulk potential, double longest2, Sites sites, int[][] partners, double[][] force);
}
