package akkagjf.engine.spi.potential;

/** The energy of an angle θ between two bonds, as a function of c = cos θ. */
public interface AnglePotential {
    double energy(double c);

    /** dU/dc. */
    double slope(double c);

    /** d²U/dc². */
    double curvature(double c);

    /** A straight angle has no plane to bend in; the floor keeps its force finite. */
    static double sine(double c) {
        return Math.max(1e-6, Math.sqrt((1 - c) * (1 + c)));
    }
}
