package akkagjf.engine.output;

import akkagjf.engine.particles.Particles;
import java.io.Closeable;
import java.io.IOException;

/** Takes a whole state as batches in id order. Closing it before the commit undoes what it wrote. */
public interface StateSink extends Closeable {
    void add(Particles batch) throws IOException;

    void commit() throws IOException;
}
