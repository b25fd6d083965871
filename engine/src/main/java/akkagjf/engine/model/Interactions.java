package akkagjf.engine.model;

import akkagjf.engine.force.External;
import akkagjf.engine.potential.Bonded;
import akkagjf.engine.potential.PairMatrix;

/**
 * All forces of a run.
 *
 * @param tailEnergy the energy of the pairs beyond the cutoff, or zero if it is not corrected for
 */
public record Interactions(PairMatrix pairs, double tailEnergy, double tailVirial, Bonded bonded, External external) {
    /** The range of the forces between particles. */
    public double range() {
        return Math.max(pairs.cutoff(), bonded.longestBond());
    }
}
