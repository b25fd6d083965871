package akkagjf.engine.forces.potential;

import akkagjf.engine.spi.potential.PairPotential;

/** U = d0·(exp(−2α(r − r0)) − 2·exp(−α(r − r0))). */
public record Morse(double d0, double alpha, double r0, double cutoff) implements PairPotential {
    @Override
    public double energy(double r2) {
        double decay = StrictMath.exp(-alpha * (Math.sqrt(r2) - r0));
        return d0 * decay * (decay - 2);
    }

    @Override
    public double virial(double r2) {
        double r = Math.sqrt(r2);
        double decay = StrictMath.exp(-alpha * (r - r0));
        return 2 * alpha * d0 * r * decay * (decay - 1);
    }
}
