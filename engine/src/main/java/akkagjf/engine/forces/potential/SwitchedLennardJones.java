package akkagjf.engine.forces.potential;

import akkagjf.engine.spi.potential.LennardJones;
import akkagjf.engine.spi.potential.PairPotential;

/** Lennard-Jones whose energy is taken smoothly to zero between an inner distance and the cutoff, as in CHARMM. */
public record SwitchedLennardJones(LennardJones plain, double inner) implements PairPotential {
    @Override
    public double energy(double r2) {
        return plain.energy(r2) * share(r2);
    }

    @Override
    public double virial(double r2) {
        double fall = r2 > inner * inner ? 12 * r2 * (cutoff() * cutoff() - r2) * (r2 - inner * inner) / width() : 0;
        return plain.virial(r2) * share(r2) + plain.energy(r2) * fall;
    }

    @Override
    public double cutoff() {
        return plain.cutoff();
    }

    @Override
    public double joint() {
        return inner;
    }

    private double share(double r2) {
        double left = cutoff() * cutoff() - r2;
        return r2 > inner * inner ? left * left * (cutoff() * cutoff() + 2 * r2 - 3 * inner * inner) / width() : 1;
    }

    private double width() {
        double squares = cutoff() * cutoff() - inner * inner;
        return squares * squares * squares;
    }
}
