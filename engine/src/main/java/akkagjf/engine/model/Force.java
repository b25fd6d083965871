package akkagjf.engine.model;

import akkagjf.engine.force.ForceTerm;

/** A component that adds forces. */
public interface Force extends Component {
    ForceTerm actOn(Scene cell);
}
