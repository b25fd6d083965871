package akkagjf.actors.store;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.io.output.RunFiles;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;

/**
 * The right to write an output folder: a lock on a file of its own, which ends with the process that holds it.
 *
 * <p>POSIX drops a process's lock when the process closes any channel to the file. So nothing else reads that file, and a
 * second claim from this JVM is refused before it opens it. The file also holds its owner's name. That stops an owner
 * whose lock was taken from it, as a network file system does with a machine that has been away for long.
 */
public final class FolderLock implements Closeable {
    private static final String FILE = RunFiles.LOCK;
    private static final Duration POLL = Duration.ofMillis(200);

    /** This JVM's locks, by the folder's real path. It guards all of them. */
    private static final Map<Path, FolderLock> HELD = new HashMap<>();

    /** Channels to files that another class loader's copy of this class has locked, which must thus stay open. */
    private static final List<FileChannel> UNCLOSABLE = new ArrayList<>();

    private final Path folder;
    private final FileChannel channel;
    private final ByteBuffer owner =
            StandardCharsets.US_ASCII.encode(UUID.randomUUID().toString());
    private final boolean enforced;

    /** Whether the lock is waiting for the run that it was awaited for. */
    private boolean reserved;

    private FolderLock(Path folder, FileChannel channel, boolean enforced) throws IOException {
        this.folder = folder;
        this.channel = channel;
        this.enforced = enforced;
        channel.write(owner.duplicate(), 0);
    }

    static Optional<FolderLock> ifFree(Path folder) throws IOException {
        synchronized (HELD) {
            return attempt(folder.toRealPath());
        }
    }

    /** Takes a folder, or the lock that {@link #await} has reserved for it. */
    public static FolderLock acquire(Path folder) throws IOException {
        synchronized (HELD) {
            FolderLock held = HELD.get(folder.toRealPath());
            if (held != null && held.reserved) {
                held.reserved = false;
                return held;
            }
            return attempt(folder.toRealPath()).orElseThrow(() -> inUse(folder));
        }
    }

    /**
     * Waits until a folder is free, and reserves it for the next run that this JVM starts in it.
     *
     * @param onWait is run once, if the folder is in use
     */
    public static FolderLock await(Path folder, Runnable onWait) throws IOException, InterruptedException {
        for (boolean first = true; ; first = false) {
            synchronized (HELD) {
                Optional<FolderLock> lock = attempt(folder.toRealPath());
                if (lock.isPresent()) {
                    lock.get().reserved = true;
                    return lock.get();
                }
            }
            if (first) {
                onWait.run();
            }
            Thread.sleep(POLL);
        }
    }

    static BadInputException inUse(Path folder) {
        return new BadInputException(
                folder + " is in use by a run that is still going. Stop that one, or choose another folder.");
    }

    private static Optional<FolderLock> attempt(Path folder) throws IOException {
        if (HELD.containsKey(folder)) {
            return Optional.empty();
        }
        Path file = folder.resolve(FILE);
        Optional<Object> before = identity(file);
        FileChannel channel =
                FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
        boolean enforced = true;
        try {
            if (channel.tryLock() == null) {
                channel.close();
                return Optional.empty();
            }
        } catch (OverlappingFileLockException _) {
            UNCLOSABLE.add(channel);
            return Optional.empty();
        } catch (IOException _) {
            // Some network file systems have no locks, which is no reason not to run.
            enforced = false;
        }
        // An owner deletes the file as it ends, so the one that was opened may no longer be the one that others open.
        if (before.isEmpty() || !before.equals(identity(file))) {
            channel.close();
            return attempt(folder);
        }
        HELD.put(folder, new FolderLock(folder, channel, enforced));
        return Optional.ofNullable(HELD.get(folder));
    }

    private static Optional<Object> identity(Path file) throws IOException {
        try {
            return Optional.of(Objects.requireNonNullElse(
                    Files.readAttributes(file, BasicFileAttributes.class).fileKey(), file));
        } catch (NoSuchFileException _) {
            return Optional.empty();
        }
    }

    /** Whether the file system keeps other processes out. */
    public boolean isEnforced() {
        return enforced;
    }

    /** Whether no other process has taken the folder since. */
    boolean isOurs() throws IOException {
        ByteBuffer found = ByteBuffer.allocate(owner.remaining());
        channel.read(found, 0);
        return found.flip().equals(owner);
    }

    @Override
    public void close() throws IOException {
        synchronized (HELD) {
            if (HELD.remove(folder, this)) {
                try (channel) {
                    if (isOurs()) {
                        Files.deleteIfExists(folder.resolve(FILE));
                    }
                }
            }
        }
    }
}
