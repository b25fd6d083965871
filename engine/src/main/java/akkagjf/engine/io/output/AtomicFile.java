package akkagjf.engine.io.output;

import akkagjf.engine.io.formats.FrameWriter;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** A file that takes its name when it is complete, so that nobody ever reads half of it. Closing it sooner drops it. */
public final class AtomicFile implements Closeable {
    private final Path target;
    private final Path part;
    private final FileChannel channel;

    public AtomicFile(Path target) throws IOException {
        this.target = target;
        part = target.resolveSibling(target.getFileName() + RunFiles.PART);
        channel = FileChannel.open(
                part, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING);
    }

    public static void write(Path target, CharSequence text) throws IOException {
        try (AtomicFile file = new AtomicFile(target)) {
            FrameWriter.write(file.channel, text);
            file.commit();
        }
    }

    public FileChannel channel() {
        return channel;
    }

    public void commit() throws IOException {
        if (Files.isRegularFile(part)) {
            channel.force(true);
        }
        channel.close();
        Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
        channel.close();
        Files.deleteIfExists(part);
    }
}
