package akkagjf.engine.forces.potential;

import akkagjf.engine.spi.potential.PairPotential;

/** U = a·(1 + cos(πr/r<sub>c</sub>)), which stays finite where particles overlap. */
public record Soft(double a, double cutoff) implements PairPotential {
    @Override
    public double energy(double r2) {
        return a * (1 + StrictMath.cos(Math.PI * Math.sqrt(r2) / cutoff));
    }

    @Override
    public double virial(double r2) {
        double phase = Math.PI * Math.sqrt(r2) / cutoff;
        return a * phase * StrictMath.sin(phase);
    }
}
