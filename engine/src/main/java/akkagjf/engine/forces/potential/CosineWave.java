package akkagjf.engine.forces.potential;

import akkagjf.engine.spi.potential.Smooth;

/** U = level + amplitude·cos(n·x − phase). It serves the harmonic dihedral, and the shifted cosine angles. */
public record CosineWave(double level, double amplitude, int n, double phase) implements Smooth {
    @Override
    public double at(double x) {
        return level + amplitude * StrictMath.cos(n * x - phase);
    }

    @Override
    public double slope(double x) {
        return -amplitude * n * StrictMath.sin(n * x - phase);
    }
}
