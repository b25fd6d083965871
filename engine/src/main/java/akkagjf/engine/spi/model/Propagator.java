package akkagjf.engine.spi.model;

import java.util.OptionalDouble;

/** The component that moves the particles. A stage has one. */
public interface Propagator extends Component {
    /** Its work in one cell. */
    interface Stepper {
        /** Takes the particles and their sites from the cell's step to the next. */
        void move();

        /** Finishes what the last move left for the new forces. The bits are the same whether or not it is called. */
        default void completeVelocities() {}
    }

    Stepper start(CellState cell);

    /** A bound on the distance of one move, if there is one. */
    default OptionalDouble longestMove() {
        return OptionalDouble.empty();
    }
}
