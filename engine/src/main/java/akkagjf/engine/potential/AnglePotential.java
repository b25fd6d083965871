package akkagjf.engine.potential;

/** The energy of an angle θ between two bonds, as a function of c = cos θ. */
public interface AnglePotential {
    double energy(double c);

    /** dU/dc. */
    double slope(double c);

    /** d²U/dc². */
    double curvature(double c);
}
