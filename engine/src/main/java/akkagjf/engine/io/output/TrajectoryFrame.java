package akkagjf.engine.io.output;

import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.io.formats.Chunk;
import akkagjf.engine.io.formats.FrameWriter;
import java.io.IOException;
import java.nio.channels.FileChannel;

/** Appends one frame to the trajectory. */
final class TrajectoryFrame implements StateSink {
    private final FileChannel file;
    private final FrameWriter writer;
    private long keep;

    TrajectoryFrame(FileChannel file, FrameWriter writer, long step) throws IOException {
        this.file = file;
        this.writer = writer;
        keep = file.size();
        writer.begin(file.position(keep), step);
    }

    @Override
    public Chunk format(Particles batch) {
        return writer.format(file, batch);
    }

    @Override
    public void commit() throws IOException {
        writer.end(file);
        keep = file.size();
    }

    @Override
    public void close() throws IOException {
        file.truncate(keep);
    }
}
