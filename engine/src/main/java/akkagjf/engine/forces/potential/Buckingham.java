package akkagjf.engine.forces.potential;

import akkagjf.engine.spi.potential.PairPotential;

/** U = a·exp(−r/ρ) − c/r⁶. */
public record Buckingham(double a, double rho, double c, double cutoff) implements PairPotential {
    @Override
    public double energy(double r2) {
        return a * StrictMath.exp(-Math.sqrt(r2) / rho) - (c == 0 ? 0 : c / (r2 * r2 * r2));
    }

    @Override
    public double virial(double r2) {
        double r = Math.sqrt(r2);
        return a * r / rho * StrictMath.exp(-r / rho) - (c == 0 ? 0 : 6 * c / (r2 * r2 * r2));
    }
}
