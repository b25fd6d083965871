package akkagjf.actors.store;

import akkagjf.engine.particles.Particles;
import java.io.Closeable;
import java.io.IOException;
import java.util.Iterator;
import java.util.Optional;

/** A stored state, read a batch at a time. */
interface Feed extends Closeable {
    static Feed of(Iterator<Particles> batches) {
        return () -> batches.hasNext() ? Optional.of(batches.next()) : Optional.empty();
    }

    /** Empty after the last batch. */
    Optional<Particles> next() throws IOException;

    @Override
    default void close() throws IOException {}
}
