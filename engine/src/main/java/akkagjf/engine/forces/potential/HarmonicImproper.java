package akkagjf.engine.forces.potential;

import akkagjf.engine.spi.potential.Smooth;

/** U = k·(|χ| − χ0)², where χ is the dihedral angle of the four particles in their order. */
public record HarmonicImproper(double k, double chi0) implements Smooth {
    @Override
    public double at(double chi) {
        return k * (Math.abs(chi) - chi0) * (Math.abs(chi) - chi0);
    }

    @Override
    public double slope(double chi) {
        return 2 * k * (Math.abs(chi) - chi0) * Math.signum(chi);
    }
}
