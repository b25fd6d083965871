package akkagjf.engine.io.formats;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Files a reader's records by particle id, so that a particle's position, velocity and bonds can be brought together
 * without the whole system in memory. Small inputs stay in memory; large ones spill into a temporary file.
 */
final class Spool implements AutoCloseable {
    private static final int IDS_PER_BUCKET_BITS = 16;
    private static final long MEMORY_BUDGET =
            Math.min(16 << 20, Runtime.getRuntime().maxMemory() / 32);

    private record Extent(long offset, int length) {}

    private static final class Bucket {
        ByteBuffer pending = ByteBuffer.allocate(0);
        final List<Extent> spilled = new ArrayList<>();
    }

    private final NavigableMap<Integer, Bucket> buckets = new TreeMap<>();
    private @Nullable FileChannel file;
    private long held;

    /** The buffer to put a record of the given size into. */
    ByteBuffer append(int id, int bytes) {
        if (held > MEMORY_BUDGET) {
            spill();
        }
        held += bytes;
        Bucket bucket = buckets.computeIfAbsent(id >> IDS_PER_BUCKET_BITS, _ -> new Bucket());
        if (bucket.pending.remaining() < bytes) {
            bucket.pending =
                    ByteBuffer.allocate(2 * bucket.pending.capacity() + bytes).put(bucket.pending.flip());
        }
        return bucket.pending;
    }

    /** The records of each range of ids, in the order in which they were appended. */
    Iterator<ByteBuffer> ranges() {
        return buckets.values().stream().map(this::read).iterator();
    }

    private ByteBuffer read(Bucket bucket) {
        ByteBuffer all = ByteBuffer.allocate(bucket.pending.position()
                + bucket.spilled.stream().mapToInt(Extent::length).sum());
        try {
            for (Extent extent : bucket.spilled) {
                ByteBuffer part = all.slice(all.position(), extent.length);
                while (part.hasRemaining()) {
                    requireNonNull(file).read(part, extent.offset + part.position());
                }
                all.position(all.position() + extent.length);
            }
        } catch (IOException e) {
            throw failed(e);
        }
        return all.put(bucket.pending.duplicate().flip()).flip();
    }

    private void spill() {
        try {
            if (file == null) {
                file = FileChannel.open(
                        Files.createTempFile("gjf", ".spool"),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
            }
            for (Bucket bucket : buckets.values()) {
                if (bucket.pending.flip().hasRemaining()) {
                    bucket.spilled.add(new Extent(file.position(), bucket.pending.remaining()));
                }
                while (bucket.pending.hasRemaining()) {
                    file.write(bucket.pending);
                }
                bucket.pending = ByteBuffer.allocate(0);
            }
            held = 0;
        } catch (IOException e) {
            throw failed(e);
        }
    }

    @Override
    public void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw failed(e);
        }
    }

    private static BadInputException failed(IOException cause) {
        return new BadInputException(
                "Cannot sort the starting file in the temporary folder: " + Words.reason(cause)
                        + ". Free some space, or name another folder with JAVA_OPTS=-Djava.io.tmpdir=DIR.",
                cause);
    }
}
