package akkagjf.engine.spi.model;

/** A component that says where particles may be. */
public interface Constraint extends Component {
    /** After each move, brings particles back or throws an {@code UnstableException}. */
    void enforce(CellState cell);

    /** Before a stage's first forces, throws an {@code UnstableException} if a particle is out of bounds. */
    default void checkStart(CellState cell) {
        enforce(cell);
    }
}
