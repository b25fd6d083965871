package akkagjf.engine.potential;

/** The energy of a bond. */
public interface BondPotential extends Radial {
    /** A bond of this length is overstretched and stops the run. Halos are wide enough for any shorter one. */
    double maxLength();

    /** The factor that turns the separation into the force. */
    default double factor(double r2) {
        return virial(r2) / r2;
    }
}
