package akkagjf.engine.spi.potential;

/** The energy of a bond. */
public interface BondPotential extends Radial {
    /** The length that halos allow for, until a bond grows longer. */
    double maxLength();

    /** Where the style ends. A bond of this length is overstretched and stops the run. */
    default double range() {
        return maxLength();
    }

    /** The factor that turns the separation into the force. */
    default double factor(double r2) {
        return virial(r2) / r2;
    }

    /** One that is plain arithmetic, so that C2 turns a loop over it into vector code. */
    interface InBulk extends BondPotential {
        /** Replaces each of the first values, an r² above zero, by its {@link #factor}. */
        void factors(double[] values, int count);
    }
}
