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
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * The right to write an output folder: a lock on a file of its own, which ends with the process that holds it.
 *
 * <p>POSIX drops a process's lock when the process closes any channel to the file. So nothing else reads that file, and a
 * second claim from this JVM is refused before it opens it. The {@link FolderOwner} stops a process whose lock was taken from it, as a
 * network file system does with a machine that has been away for long. The locked file has the owner's name too, for earlier releases.
 */
public final class FolderLock implements Closeable {
    private static final String FILE = RunFiles.LOCK;
    private static final Duration POLL = Duration.ofMillis(200);

    /** The same error stands for a file system without locks, and for one call to its server that failed. */
    private static final int CALLS = 5;

    /** The owner's file is read no more often than this. A lock is taken away after many times as long. */
    private static final Duration TRUST = Duration.ofMillis(200);

    /** Asks the file system for a lock, and returns whether it was free. */
    interface LockCall {
        LockCall SYSTEM = channel -> channel.tryLock() != null;

        boolean on(FileChannel channel) throws IOException;
    }

    /** Lock calls fail in a folder where they have worked, so nobody can tell whether its owner is alive. */
    private static final class UndecidedException extends IOException {}

    /** This JVM's locks, by the folder's real path. It guards all of them. */
    private static final Map<Path, FolderLock> HELD = new HashMap<>();

    /** Channels to files that another class loader's copy of this class has locked, which must thus stay open. */
    private static final List<FileChannel> UNCLOSABLE = new ArrayList<>();

    private final Path folder;
    private final FileChannel channel;
    private final FolderOwner owner;
    private long confirmed = System.nanoTime();

    /** Whether the lock is waiting for the run that it was awaited for. */
    private boolean reserved;

    private FolderLock(Path folder, FileChannel channel, boolean enforced) throws IOException {
        this.folder = folder;
        this.channel = channel;
        owner = FolderOwner.here(folder, enforced);
        try {
            channel.write(name(), 0);
            channel.force(false);
            owner.take(folder);
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    static Optional<FolderLock> ifFree(Path folder) throws IOException {
        synchronized (HELD) {
            try {
                return attempt(folder.toRealPath(), LockCall.SYSTEM, false);
            } catch (UndecidedException _) {
                return Optional.empty();
            }
        }
    }

    /** Takes a folder, or the lock that {@link #await} has reserved for it. */
    public static FolderLock acquire(Path folder) throws IOException {
        return acquire(folder, LockCall.SYSTEM);
    }

    static FolderLock acquire(Path folder, LockCall call) throws IOException {
        synchronized (HELD) {
            FolderLock held = HELD.get(folder.toRealPath());
            if (held != null && held.reserved) {
                held.reserved = false;
                return held;
            }
            try {
                return attempt(folder.toRealPath(), call, false).orElseThrow(() -> inUse(folder));
            } catch (UndecidedException e) {
                throw new BadInputException(undecided(folder), e);
            }
        }
    }

    /**
     * Waits until a folder is free, and reserves it for the next run that this JVM starts in it.
     *
     * @param onWait is told why it waits, each reason once
     */
    public static FolderLock await(Path folder, Consumer<String> onWait) throws IOException, InterruptedException {
        return await(folder, onWait, LockCall.SYSTEM);
    }

    static FolderLock await(Path folder, Consumer<String> onWait, LockCall call)
            throws IOException, InterruptedException {
        for (Set<String> said = new HashSet<>(); ; Thread.sleep(POLL)) {
            String reason = "Another process holds " + folder + ". Waiting to take over when it ends.";
            synchronized (HELD) {
                try {
                    Optional<FolderLock> lock = attempt(folder.toRealPath(), call, said.contains(reason));
                    if (lock.isPresent()) {
                        lock.get().reserved = true;
                        return lock.get();
                    }
                } catch (UndecidedException _) {
                    reason = undecided(folder) + " Waiting meanwhile.";
                }
            }
            if (said.add(reason)) {
                onWait.accept(reason);
            }
        }
    }

    private static String undecided(Path folder) {
        return "The file system refuses to lock " + folder
                + ", so a run there may still be going. Check the file server. If no run is going, delete "
                + folder.resolve(RunFiles.OWNER) + ".";
    }

    static BadInputException inUse(Path folder) {
        return new BadInputException(
                folder + " is in use by a run that is still going. Stop that one, or choose another folder.");
    }

    /** @param seenHeld whether an earlier call has found the folder locked */
    private static Optional<FolderLock> attempt(Path folder, LockCall call, boolean seenHeld) throws IOException {
        if (HELD.containsKey(folder)) {
            return Optional.empty();
        }
        Path file = folder.resolve(FILE);
        Optional<Object> before = identity(file);
        FileChannel channel =
                FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
        boolean enforced = true;
        try {
            if (!repeated(call, channel)) {
                channel.close();
                return Optional.empty();
            }
        } catch (OverlappingFileLockException _) {
            UNCLOSABLE.add(channel);
            return Optional.empty();
        } catch (IOException _) {
            if (FolderOwner.of(folder).map(FolderOwner::locked).orElse(seenHeld)) {
                channel.close();
                throw new UndecidedException();
            }
            // Some network file systems have no locks, which is no reason not to run.
            enforced = false;
        }
        // An owner deletes the file as it ends, so the one that was opened may no longer be the one that others open.
        if (before.isEmpty() || !before.equals(identity(file))) {
            channel.close();
            return attempt(folder, call, seenHeld);
        }
        HELD.put(folder, new FolderLock(folder, channel, enforced));
        return Optional.ofNullable(HELD.get(folder));
    }

    private static boolean repeated(LockCall call, FileChannel channel) throws IOException {
        for (int failed = 1; failed < CALLS; failed++) {
            try {
                return call.on(channel);
            } catch (IOException _) {
                LockSupport.parkNanos(POLL.toNanos() / 2);
            }
        }
        return call.on(channel);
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
        return owner.locked();
    }

    /** Whether no other process had taken the folder a moment ago. */
    public boolean isOurs() throws IOException {
        if (System.nanoTime() - confirmed > TRUST.toNanos()) {
            return isOursNow();
        }
        ByteBuffer found = ByteBuffer.allocate(name().remaining());
        channel.read(found, 0);
        return found.flip().equals(name());
    }

    /** The same for this very moment. The owner's file comes first, since a file whose lock is lost may not be readable. */
    boolean isOursNow() throws IOException {

        if (FolderOwner.of(folder).filter(owner::equals).isEmpty()) {
            confirmed = System.nanoTime() - 2 * TRUST.toNanos();
            return false;
        }
        confirmed = System.nanoTime();
        return isOurs();
    }

    private ByteBuffer name() {
        return StandardCharsets.US_ASCII.encode(owner.name());
    }

    @Override
    public void close() throws IOException {
        synchronized (HELD) {
            if (HELD.remove(folder, this)) {
                try (channel) {
                    if (isOursNow()) {
                        Files.deleteIfExists(folder.resolve(RunFiles.OWNER));
                        Files.deleteIfExists(folder.resolve(FILE));
                    }
                }
            }
        }
    }
}
