package akkagjf.engine.spi.model;

import akkagjf.engine.core.particles.Particles;
import java.util.function.Consumer;

/** A component that changes the particles once, as its stage begins. */
public interface Preparation extends Component {
    /** Gives what is to be done to each batch. It may first go through all of them, any number of times. */
    Consumer<Particles> prepare(Model model, Iterable<Particles> batches);
}
