package akkagjf.actors.store;

import akkagjf.actors.codec.Blocks;
import akkagjf.engine.formats.FrameWriter;
import akkagjf.engine.output.AtomicFile;
import akkagjf.engine.output.StateHash;
import akkagjf.engine.output.StateSink;
import akkagjf.engine.particles.Particles;
import akkagjf.proto.CheckpointHeader;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.DigestOutputStream;
import java.security.MessageDigest;

/** Writes a checkpoint beside the current one, and makes it current once it is whole and on the disk. */
final class CheckpointWriter implements StateSink {

    private final Path folder;
    private final AtomicFile file;
    private final MessageDigest digest = StateHash.sha256();
    private final OutputStream out;

    CheckpointWriter(Path folder, CheckpointHeader header) throws IOException {
        this.folder = folder;
        file = new AtomicFile(folder.resolve(Checkpoint.CURRENT));
        out = new BufferedOutputStream(
                new DigestOutputStream(Channels.newOutputStream(file.channel()), digest), 1 << 16);
        out.write(Checkpoint.MAGIC.getBytes(StandardCharsets.US_ASCII));
        header.writeDelimitedTo(out);
    }

    @Override
    public void add(Particles batch) throws IOException {
        Blocks.encode(batch).writeDelimitedTo(out);
    }

    @Override
    public void commit() throws IOException {
        out.write(0);
        out.flush();
        FrameWriter.write(file.channel(), ByteBuffer.wrap(digest.digest()));
        // Before the last checkpoint makes way for it.
        file.channel().force(true);
        if (Files.exists(folder.resolve(Checkpoint.CURRENT))) {
            Files.move(
                    folder.resolve(Checkpoint.CURRENT),
                    folder.resolve(Checkpoint.PREVIOUS),
                    StandardCopyOption.ATOMIC_MOVE);
        }
        file.commit();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
