package akkagjf.engine.spi.potential;

import java.util.Optional;

/** U = 4ε·((σ/r)¹² − (σ/r)⁶). */
public record LennardJones(double epsilon, double sigma, double cutoff) implements PairPotential {
    /** The distance of the minimum in units of σ. */
    public static final double MINIMUM = StrictMath.pow(2, 1.0 / 6);

    @Override
    public double energy(double r2) {
        double s6 = sixthPower(r2);
        return 4 * epsilon * s6 * (s6 - 1);
    }

    @Override
    public double virial(double r2) {
        double s6 = sixthPower(r2);
        return 48 * epsilon * s6 * (s6 - 0.5);
    }

    @Override
    public Optional<LennardJones> lennardJones() {
        return Optional.of(this);
    }

    /** The energy beyond the cutoff in a uniform fluid, per N²/V. */
    public double tailEnergy() {
        double s3 = cubeAtCutoff();
        return 8 * Math.PI * epsilon * sigma * sigma * sigma * s3 * (s3 * s3 / 9 - 1.0 / 3);
    }

    /** The virial beyond the cutoff in a uniform fluid, per N²/V. */
    public double tailVirial() {
        double s3 = cubeAtCutoff();
        return 16 * Math.PI * epsilon * sigma * sigma * sigma * s3 * (2 * s3 * s3 / 3 - 1);
    }

    /** A cutoff of zero switches a pair off altogether. */
    private double cubeAtCutoff() {
        return cutoff == 0 ? 0 : StrictMath.pow(sigma / cutoff, 3);
    }

    private double sixthPower(double r2) {
        double s2 = sigma * sigma / r2;
        return s2 * s2 * s2;
    }
}
