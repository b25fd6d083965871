package akkagjf.actors.store;

import akkagjf.engine.core.particles.Particles;
import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;

/** A stored state, read a batch at a time. */
interface StoredStateReader extends Closeable {

    /** Empty after the last batch. */
    Optional<Particles> next() throws IOException;
}
