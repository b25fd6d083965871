package akkagjf.engine.spi.model;

import akkagjf.engine.core.space.Box;

/** A component that stretches the box. */
public interface BoxChange extends Component {
    /** The box when a share of the stage is done, if that is known beforehand. */
    default Box at(Box box, double share) {
        return box;
    }

    /** The smallest box that cells which start in a given one must be ready for. */
    Box tightest(Box box);

    boolean changes(int axis);
}
