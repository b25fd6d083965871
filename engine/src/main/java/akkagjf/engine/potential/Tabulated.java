package akkagjf.engine.potential;

import java.util.Arrays;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;

/** Cubic splines through tabulated energies and forces. Below the first distance both are NaN. */
public final class Tabulated implements PairPotential {
    private final UnivariateFunction energy;
    private final UnivariateFunction force;
    private final double first;
    private final double last;
    private final double cutoff;
    private final double scale;

    /** @param r at least three distances, rising */
    public Tabulated(double[] r, double[] energies, double[] forces, double cutoff) {
        energy = new SplineInterpolator().interpolate(r, energies);
        force = new SplineInterpolator().interpolate(r, forces);
        first = r[0];
        last = r[r.length - 1];
        this.cutoff = cutoff;
        double depth = -Arrays.stream(energies).min().orElse(0);
        scale = depth > 0 ? depth : Math.abs(energy.value(first + 0.75 * (cutoff - first)));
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
    public double energyScale() {
        return scale;
    }

    @Override
    public double innerLimit() {
        return first;
    }
}
