package akkagjf.engine.io.formats;

import akkagjf.engine.core.particles.Particles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;

/** Appends frames to a file. A frame arrives as batches in rising order of id, so no writer holds all of it. */
public interface FrameWriter {
    void begin(FileChannel file, long step) throws IOException;

    /** Does the work that needs no order. Several threads may do so at once. */
    Chunk format(FileChannel file, Particles batch);

    default void end(FileChannel file) throws IOException {}

    /** Is called after the file has been cut back to an earlier frame. */
    default void truncated(FileChannel file) throws IOException {}

    static void write(FileChannel file, ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            file.write(bytes);
        }
    }

    static void write(FileChannel file, CharSequence text) throws IOException {
        chunk(file, text).write();
    }

    static Chunk chunk(FileChannel file, CharSequence text) {
        ByteBuffer bytes = ByteBuffer.wrap(text.toString().getBytes(StandardCharsets.UTF_8));
        return () -> write(file, bytes);
    }
}
