package akkagjf.engine.spi.model;

import akkagjf.engine.core.particles.Particles;
import java.util.function.Consumer;

/** A component that changes the particles once, as its stage begins. */
public interface Preparation extends Component {
    /** Those of a lower order come first, and those of the same in the order of their features. */
    default int order() {
        return 0;
    }

    /** Gives what is to be done to each batch. It may first go through all of them, any number of times. */
    Consumer<Particles> prepare(Model model, Iterable<Particles> batches);
}
