package akkagjf.engine.io.formats;

import java.io.IOException;
import java.util.List;

/** A batch of particles in a file's format. One thread writes a file's chunks, in the order of their ids. */
public interface Chunk {
    void write() throws IOException;

    static Chunk inTurn(List<Chunk> chunks) {
        return () -> {
            for (Chunk chunk : chunks) {
                chunk.write();
            }
        };
    }
}
