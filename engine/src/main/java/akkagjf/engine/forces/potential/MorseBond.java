package akkagjf.engine.forces.potential;

import akkagjf.engine.spi.potential.Smooth;

/** U = d0·(1 − exp(−α(r − r0)))². */
public record MorseBond(double d0, double alpha, double r0) implements Smooth {
    @Override
    public double at(double r) {
        double decay = StrictMath.exp(-alpha * (r - r0));
        return d0 * (1 - decay) * (1 - decay);
    }

    @Override
    public double slope(double r) {
        double decay = StrictMath.exp(-alpha * (r - r0));
        return 2 * alpha * d0 * decay * (1 - decay);
    }
}
