package akkagjf.engine.spi.model;

import akkagjf.engine.core.gjf.Velocity;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.space.Triple;
import akkagjf.engine.core.sums.ExactSum;
import java.util.BitSet;
import java.util.List;

/** A component that moves or turns some particles in its own way, beside the stage's {@link Propagator}. */
public interface Integrator extends Component {
    /** Its work in one cell. Its {@code move} comes before the propagator's. */
    interface Stepper extends Propagator.Stepper {
        /** Comes when all steppers have made their moves. */
        default void finishMove() {}

        /** What follows the forces, each time that they are computed. It must change no particle. */
        default List<StepPhase> phases() {
            return List.of();
        }

        /** The box has been stretched, and the particles with it. */
        default void followBox(Box before) {}

        /** Puts all that it holds into the particles' columns, since their slots are about to change or to be copied. */
        default void store() {}

        /** Gives its particles the velocities of the state as it is, with or without the kick of the last forces. */
        default void showVelocities() {}

        /** Replaces the forces on its particles, and their σ, by those which would make free particles move alike. */
        default void project(double[][] force, double[][] sigma) {}

        /** Adds the virial of the forces that hold its bodies together. */
        default void measure(TermSums sums) {}

        /** Adds twice the energy of rotation by some velocity, and its degrees of freedom. */
        default void addRotation(Velocity velocity, ExactSum twiceEnergy, ExactSum freedom) {}

        /** Some kinds of particle have been moved by a distance. */
        default void followShift(BitSet kinds, Triple shift) {}

        /** The velocity v of each particle of some kinds has become factor·(v − drift − spin × r), where r is its unwrapped position. */
        default void followBraking(BitSet kinds, Triple drift, Triple spin, double factor) {}
    }

    /** The kinds that the propagator must leave to it. */
    default BitSet moved() {
        return new BitSet();
    }

    /** Whether it makes something rotate. */
    default boolean turns() {
        return false;
    }

    Stepper start(CellState cell);
}
