package akkagjf.engine.spi.potential;

/** An energy that depends on one distance. The argument is the square of the distance, which spares a root. */
public interface Radial {
    double energy(double r2);

    /** r·f = −r·dU/dr. Divided by r², it is the factor that turns the separation into the force. */
    double virial(double r2);

    /** ∇²U with respect to one of the two particles. */
    default double laplacian(double r2) {
        double h = 1e-5 * r2;
        return -(virial(r2) / r2 + (virial(r2 + h) - virial(r2 - h)) / h);
    }
}
