package akkagjf.engine.spi.model;

/**
 * The forces that every model has a place for.
 *
 * @param pairs by site type
 * @param tailEnergy that of the pairs beyond the cutoff in the stage's first box, or zero if it is not corrected for
 * @param external on all particles
 */
public record Interactions(PairMatrix pairs, double tailEnergy, double tailVirial, Bonded bonded, External external) {
    /** The range of the forces between particles. */
    public double range() {
        return Math.max(pairs.cutoff(), bonded.longestBond());
    }
}
