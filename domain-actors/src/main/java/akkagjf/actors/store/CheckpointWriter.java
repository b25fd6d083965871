package akkagjf.actors.store;

import akkagjf.actors.codec.Blocks;
import akkagjf.engine.formats.Chunk;
import akkagjf.engine.formats.FrameWriter;
import akkagjf.engine.output.AtomicFile;
import akkagjf.engine.output.StateHash;
import akkagjf.engine.output.StateSink;
import akkagjf.engine.particles.Particles;
import akkagjf.proto.CheckpointHeader;
import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.MessageLite;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;

/** Writes a checkpoint beside the current one, and makes it current once it is whole and on the disk. */
final class CheckpointWriter implements StateSink {

    private final Path folder;
    private final AtomicFile file;
    private final MessageDigest digest = StateHash.sha256();

    CheckpointWriter(Path folder, CheckpointHeader header) throws IOException {
        this.folder = folder;
        file = new AtomicFile(folder.resolve(Checkpoint.CURRENT));
        try {
            put(Checkpoint.MAGIC.getBytes(StandardCharsets.US_ASCII));
            put(delimited(header));
        } catch (IOException e) {
            file.close();
            throw e;
        }
    }

    @Override
    public Chunk format(Particles batch) {
        byte[] bytes = delimited(Blocks.encode(batch));
        return () -> put(bytes);
    }

    @Override
    public void commit() throws IOException {
        put(new byte[1]);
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

    private void put(byte[] bytes) throws IOException {
        digest.update(bytes);
        FrameWriter.write(file.channel(), ByteBuffer.wrap(bytes));
    }

    private static byte[] delimited(MessageLite message) {
        byte[] bytes = new byte[CodedOutputStream.computeMessageSizeNoTag(message)];
        try {
            CodedOutputStream.newInstance(bytes).writeMessageNoTag(message);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes;
    }
}
