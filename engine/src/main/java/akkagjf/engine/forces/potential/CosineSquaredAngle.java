package akkagjf.engine.forces.potential;

import akkagjf.engine.spi.potential.AnglePotential;

/** U = k·(cos θ − cos θ0)². */
public record CosineSquaredAngle(double k, double cosine0) implements AnglePotential {
    @Override
    public double energy(double c) {
        return k * (c - cosine0) * (c - cosine0);
    }

    @Override
    public double slope(double c) {
        return 2 * k * (c - cosine0);
    }

    @Override
    public double curvature(double c) {
        return 2 * k;
    }
}
