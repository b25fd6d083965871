package akkagjf.engine.forces.potential;

import akkagjf.engine.spi.potential.Radial;
import akkagjf.engine.spi.potential.Smooth;

/** Another potential moved outwards by Δ: U(r − Δ). It is not defined at or below Δ. */
public record Expanded(Radial base, double delta) implements Smooth {
    @Override
    public double at(double r) {
        return r > delta ? base.energy((r - delta) * (r - delta)) : Double.NaN;
    }

    @Override
    public double slope(double r) {
        return r > delta ? -base.virial((r - delta) * (r - delta)) / (r - delta) : Double.NaN;
    }
}
