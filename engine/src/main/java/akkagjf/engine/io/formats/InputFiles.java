package akkagjf.engine.io.formats;

import akkagjf.engine.core.failure.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Notes which files an action reads, so that nothing that follows writes over one of them. */
public final class InputFiles {
    private static final ScopedValue<Set<Path>> READ = ScopedValue.newInstance();

    private InputFiles() {}

    /** Runs an action on this thread, and adds the files that it opens to a set, as their {@link #identities}. */
    public static <T> T watch(Set<Path> read, Supplier<T> action) {
        return ScopedValue.where(READ, read).call(action::get);
    }

    /** Is called by whatever opens a user's file. */
    public static void note(Path file) {
        if (READ.isBound()) {
            add(READ.get(), file);
        }
    }

    public static void add(Set<Path> read, Path file) {
        read.addAll(identities(file));
    }

    /** Whether writing or deleting a file would harm one of some that were noted. */
    public static boolean includes(Collection<Path> read, Path file) {
        return identities(file).stream().anyMatch(read::contains);
    }

    /** Refuses to write a file that was read. */
    public static void keepClearOf(Collection<Path> read, Path file, String cure) {
        if (includes(read, file)) {
            throw new BadInputException(file + " is read as input, and would be replaced. " + cure);
        }
    }

    /** The place of a file's name and, if that is a link, the place of its content. None if there is no such file. */
    private static List<Path> identities(Path file) {
        try {
            return List.of(
                    file.toAbsolutePath().resolveSibling("").toRealPath().resolve(file.getFileName()),
                    file.toRealPath());
        } catch (IOException _) {
            return List.of();
        }
    }
}
