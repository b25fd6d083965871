package akkagjf.engine.forces.potential;

import akkagjf.engine.spi.potential.BondPotential;

/** U = k·(r − r0)². As in LAMMPS, k includes the usual ½. */
public record HarmonicBond(double k, double r0, double maxLength) implements BondPotential.InBulk {
    @Override
    public double range() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public double energy(double r2) {
        double stretch = Math.sqrt(r2) - r0;
        return k * stretch * stretch;
    }

    @Override
    public double virial(double r2) {
        double r = Math.sqrt(r2);
        return -2 * k * r * (r - r0);
    }

    @Override
    public double factor(double r2) {
        return r2 == 0 ? 0 : virial(r2) / r2;
    }

    @Override
    public void factors(double[] values, int count) {
        for (int nth = 0; nth < count; nth++) {
            values[nth] = virial(values[nth]) / values[nth];
        }
    }
}
