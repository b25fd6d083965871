package akkagjf.engine.forces.potential;

import akkagjf.engine.spi.potential.PairPotential;

/** U = a·exp(−κr)/r. */
public record Yukawa(double a, double kappa, double cutoff) implements PairPotential {
    @Override
    public double energy(double r2) {
        double r = Math.sqrt(r2);
        return a * StrictMath.exp(-kappa * r) / r;
    }

    @Override
    public double virial(double r2) {
        return energy(r2) * (1 + kappa * Math.sqrt(r2));
    }
}
