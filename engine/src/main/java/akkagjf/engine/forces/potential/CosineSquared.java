package akkagjf.engine.forces.potential;

import akkagjf.engine.spi.potential.PairPotential;

/**
 * A well of depth ε up to σ, which rises as −ε·cos²(π(r − σ)/2(r<sub>c</sub> − σ)) to the cutoff. I. R. Cooke, K. Kremer
 * and M. Deserno, Phys. Rev. E 72, 011506 (2005).
 *
 * @param wall whether ε·((σ/r)⁶ − 1)² is added inside σ. If σ is the cutoff, that is all.
 */
public record CosineSquared(double epsilon, double sigma, double cutoff, boolean wall) implements PairPotential {
    @Override
    public double energy(double r2) {
        if (r2 > sigma * sigma) {
            return cutoff > sigma ? -epsilon * (1 + StrictMath.cos(phase(r2))) / 2 : 0;
        }
        double s6 = sixthPower(r2);
        return (cutoff > sigma ? -epsilon : 0) + (wall ? epsilon * (s6 - 1) * (s6 - 1) : 0);
    }

    @Override
    public double virial(double r2) {
        if (r2 > sigma * sigma) {
            return cutoff > sigma
                    ? -Math.sqrt(r2) * epsilon * Math.PI / (2 * (cutoff - sigma)) * StrictMath.sin(phase(r2))
                    : 0;
        }
        return wall ? 12 * epsilon * sixthPower(r2) * (sixthPower(r2) - 1) : 0;
    }

    @Override
    public double joint() {
        return sigma;
    }

    private double phase(double r2) {
        return Math.PI * (Math.sqrt(r2) - sigma) / (cutoff - sigma);
    }

    private double sixthPower(double r2) {
        double s2 = sigma * sigma / r2;
        return s2 * s2 * s2;
    }
}
