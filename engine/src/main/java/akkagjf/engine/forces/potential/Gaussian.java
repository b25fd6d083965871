package akkagjf.engine.forces.potential;

import akkagjf.engine.spi.potential.PairPotential;

/** U = −a·exp(−b·r²). As in LAMMPS, a positive a attracts. */
public record Gaussian(double a, double b, double cutoff) implements PairPotential {
    @Override
    public double energy(double r2) {
        return -a * StrictMath.exp(-b * r2);
    }

    @Override
    public double virial(double r2) {
        return 2 * b * r2 * energy(r2);
    }
}
