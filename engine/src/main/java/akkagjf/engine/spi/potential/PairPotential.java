package akkagjf.engine.spi.potential;

import java.util.Optional;

/** A pair potential. The formulas ignore the cutoff; the caller applies it. */
public interface PairPotential extends Radial {
    double cutoff();

    /** The Lennard-Jones potential whose wall and well this one has, if any. The sizes of its forces are then known. */
    default Optional<LennardJones> lennardJones() {
        return Optional.empty();
    }

    /** A distance at which one formula gives way to another without a jump in the force, or zero. */
    default double joint() {
        return 0;
    }

    /** The distance below which the potential is not defined. */
    default double innerLimit() {
        return 0;
    }

    /** The potential with the same force whose energy has no jump at any cutoff. */
    default PairPotential continuous() {
        return cutoff() > 0 ? Shifted.inEnergy(this) : this;
    }
}
