package akkagjf.engine.forces.potential;

import akkagjf.engine.spi.potential.AnglePotential;

/** U = k·(1 + cos θ). */
public record CosineAngle(double k) implements AnglePotential {
    @Override
    public double energy(double c) {
        return k * (1 + c);
    }

    @Override
    public double slope(double c) {
        return k;
    }

    @Override
    public double curvature(double c) {
        return 0;
    }
}
