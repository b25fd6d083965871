package akkagjf.engine.forces.potential;

import akkagjf.engine.spi.potential.PairPotential;

/** U = C·ε·((σ/r)ⁿ − (σ/r)ᵐ), where C makes the depth ε. */
public record Mie(double epsilon, double sigma, double n, double m, double cutoff) implements PairPotential {
    @Override
    public double energy(double r2) {
        return amplitude() * (power(r2, n) - power(r2, m));
    }

    @Override
    public double virial(double r2) {
        return amplitude() * (n * power(r2, n) - m * power(r2, m));
    }

    private double amplitude() {
        return epsilon * n / (n - m) * StrictMath.pow(n / m, m / (n - m));
    }

    private double power(double r2, double exponent) {
        return StrictMath.pow(sigma * sigma / r2, exponent / 2);
    }
}
