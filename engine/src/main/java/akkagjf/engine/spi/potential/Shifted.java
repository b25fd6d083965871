package akkagjf.engine.spi.potential;

import java.util.Optional;

/** U(r) − U(r<sub>c</sub>) + (r − r<sub>c</sub>)·slope: a potential whose energy, or also force, ends at zero. */
public record Shifted(PairPotential base, double offset, double slope) implements PairPotential {
    public static Shifted inEnergy(PairPotential base) {
        return new Shifted(base, base.energy(base.cutoff() * base.cutoff()), 0);
    }

    public static Shifted inForce(PairPotential base) {
        double r2 = base.cutoff() * base.cutoff();
        return new Shifted(base, base.energy(r2), base.virial(r2) / base.cutoff());
    }

    @Override
    public double energy(double r2) {
        return base.energy(r2) - offset + (slope == 0 ? 0 : (Math.sqrt(r2) - cutoff()) * slope);
    }

    @Override
    public double virial(double r2) {
        return base.virial(r2) - (slope == 0 ? 0 : Math.sqrt(r2) * slope);
    }

    @Override
    public double cutoff() {
        return base.cutoff();
    }

    @Override
    public double joint() {
        return base.joint();
    }

    @Override
    public double innerLimit() {
        return base.innerLimit();
    }

    @Override
    public Optional<LennardJones> lennardJones() {
        return base.lennardJones();
    }

    /** What is made to end at zero at the cutoff. */
    public enum Shift {
        NONE,
        ENERGY,
        FORCE;

        public PairPotential applyTo(PairPotential potential) {
            return switch (potential.cutoff() > 0 ? this : NONE) {
                case ENERGY -> potential instanceof Shifted ? potential : inEnergy(potential);
                case FORCE -> inForce(potential);
                case NONE -> potential;
            };
        }
    }
}
