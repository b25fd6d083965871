package akkagjf.engine.forces.potential;

import akkagjf.engine.spi.potential.BondPotential;

/** U = −½k·r0²·ln(1 − (r/r0)²) plus a WCA core, as LAMMPS's {@code bond_style fene}. */
public record Fene(double k, double r0, double epsilon, double sigma) implements BondPotential.InBulk {
    @Override
    public double energy(double r2) {
        double s2 = sigma * sigma / r2;
        double s6 = s2 * s2 * s2;
        double core = s6 > 0.5 ? 4 * epsilon * s6 * (s6 - 1) + epsilon : 0;
        return core - 0.5 * k * r0 * r0 * StrictMath.log(1 - r2 / (r0 * r0));
    }

    @Override
    public double factor(double r2) {
        double inverse = 1 / r2;
        double s2 = sigma * sigma * inverse;
        double s6 = s2 * s2 * s2;
        double beyondMinimum = s6 - 0.5;
        // x + |x| is 2·max(x, 0) without a branch.
        return 24 * epsilon * s6 * (beyondMinimum + Math.abs(beyondMinimum)) * inverse - k * r0 * r0 / (r0 * r0 - r2);
    }

    @Override
    public void factors(double[] values, int count) {
        for (int nth = 0; nth < count; nth++) {
            values[nth] = factor(values[nth]);
        }
    }

    @Override
    public double virial(double r2) {
        return factor(r2) * r2;
    }

    @Override
    public double maxLength() {
        return r0;
    }
}
