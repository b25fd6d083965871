package akkagjf.engine.io.output;

import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.io.formats.Chunk;
import java.io.Closeable;
import java.io.IOException;

/** Takes a whole state as batches in id order. Closing it before the commit undoes what it wrote. */
public interface StateSink extends Closeable {
    /** Does the work that needs no order. Several threads may do so at once. */
    Chunk format(Particles batch);

    void commit() throws IOException;
}
