package akkagjf.engine.forces.potential;

import akkagjf.engine.spi.potential.PairPotential;

/**
 * U = ε·α·((σ/r)^2μ − 1)·((r<sub>c</sub>/r)^2μ − 1)^2ν, where α makes the depth ε. X. Wang, S. Ramírez-Hinestrosa,
 * J. Dobnikar and D. Frenkel, Phys. Chem. Chem. Phys. 22, 10624 (2020).
 *
 * @param amplitude ε·α
 */
public record WangFrenkel(double amplitude, double sigma, int nu, int mu, double cutoff) implements PairPotential {
    public static WangFrenkel of(double epsilon, double sigma, int nu, int mu, double cutoff) {
        double ratio = StrictMath.pow(cutoff / sigma, 2 * mu);
        return new WangFrenkel(
                epsilon * 2 * nu * ratio * StrictMath.pow((1 + 2.0 * nu) / (2 * nu * (ratio - 1)), 2 * nu + 1),
                sigma,
                nu,
                mu,
                cutoff);
    }

    @Override
    public double energy(double r2) {
        return amplitude * (power(sigma * sigma / r2, mu) - 1) * power(power(cutoff * cutoff / r2, mu) - 1, 2 * nu);
    }

    @Override
    public double virial(double r2) {
        double s = power(sigma * sigma / r2, mu);
        double c = power(cutoff * cutoff / r2, mu);
        return 2 * mu * amplitude * power(c - 1, 2 * nu - 1) * (s * (c - 1) + 2 * nu * c * (s - 1));
    }

    private static double power(double base, int exponent) {
        double result = 1;
        for (int nth = 0; nth < exponent; nth++) {
            result *= base;
        }
        return result;
    }
}
