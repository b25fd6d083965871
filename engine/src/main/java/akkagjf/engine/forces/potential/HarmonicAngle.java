package akkagjf.engine.forces.potential;

import akkagjf.engine.spi.potential.AnglePotential;

/** U = k·(θ − θ0)², with θ0 in radians. As in LAMMPS, k includes the usual ½. */
public record HarmonicAngle(double k, double theta0) implements AnglePotential {
    @Override
    public double energy(double c) {
        double bend = StrictMath.acos(c) - theta0;
        return k * bend * bend;
    }

    @Override
    public double slope(double c) {
        return -2 * k * (StrictMath.acos(c) - theta0) / AnglePotential.sine(c);
    }

    @Override
    public double curvature(double c) {
        return (2 * k + slope(c) * c) / (AnglePotential.sine(c) * AnglePotential.sine(c));
    }
}
