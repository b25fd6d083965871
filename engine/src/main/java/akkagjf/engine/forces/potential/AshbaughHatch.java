package akkagjf.engine.forces.potential;

import akkagjf.engine.spi.potential.LennardJones;
import akkagjf.engine.spi.potential.PairPotential;

/**
 * Lennard-Jones whose attraction is scaled by λ while its wall stays: U = LJ + ε·(1 − λ) up to the minimum, and λ·LJ
 * beyond. H. S. Ashbaugh and H. W. Hatch, J. Am. Chem. Soc. 130, 9536 (2008).
 */
public record AshbaughHatch(LennardJones full, double lambda) implements PairPotential {
    @Override
    public double energy(double r2) {
        return isInside(r2) ? full.energy(r2) + full.epsilon() * (1 - lambda) : lambda * full.energy(r2);
    }

    @Override
    public double virial(double r2) {
        return (isInside(r2) ? 1 : lambda) * full.virial(r2);
    }

    @Override
    public double cutoff() {
        return full.cutoff();
    }

    @Override
    public double joint() {
        return LennardJones.MINIMUM * full.sigma();
    }

    private boolean isInside(double r2) {
        return r2 <= LennardJones.MINIMUM * LennardJones.MINIMUM * full.sigma() * full.sigma();
    }
}
