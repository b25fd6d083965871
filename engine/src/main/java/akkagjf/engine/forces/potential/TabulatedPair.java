package akkagjf.engine.forces.potential;

import akkagjf.engine.spi.potential.PairPotential;
import org.apache.commons.math3.analysis.UnivariateFunction;

/** TabulatedPair energies and forces, each interpolated as a {@link TableColumn}. Below the first distance both are NaN. */
public final class TabulatedPair implements PairPotential {
    private final UnivariateFunction energy;
    private final UnivariateFunction force;
    private final double first;
    private final double last;
    private final double cutoff;

    /** @param r at least three distances, rising */
    public TabulatedPair(double[] r, double[] energies, double[] forces, double cutoff) {
        energy = TableColumn.interpolate(r, energies);
        force = TableColumn.interpolate(r, forces);
        first = r[0];
        last = r[r.length - 1];
        this.cutoff = cutoff;
    }

    @Override
    public double energy(double r2) {
        double r = Math.sqrt(r2);
        return r < first ? Double.NaN : energy.value(Math.min(r, last));
    }

    @Override
    public double virial(double r2) {
        double r = Math.sqrt(r2);
        return r < first ? Double.NaN : r * force.value(Math.min(r, last));
    }

    @Override
    public double cutoff() {
        return cutoff;
    }

    @Override
    public double innerLimit() {
        return first;
    }
}
