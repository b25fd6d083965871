package akkagjf.engine.spi.model;

/** A component that adds forces. */
public interface Force extends Component {
    ForceTerm actOn(CellState cell);
}
