package akkagjf.engine.io.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/**
 * Keeps the run that a new one replaces in a folder aside, until the new one has its first checkpoint. If it never gets
 * there, the old one is put back, by the next process if this one is killed. The caller holds the folder's lock.
 */
public final class Replacement {
    private Replacement() {}

    public static boolean isPending(Path folder) {
        return Files.isDirectory(aside(folder)) || Files.isDirectory(moving(folder));
    }

    /** Moves some files aside. The log stays open, and so is copied. */
    public static void begin(Path folder, List<Path> old) throws IOException {
        Path moving = Files.createDirectory(moving(folder));
        for (String name : List.of(RunFiles.LOG, RunFiles.APPENDED)) {
            if (Files.exists(folder.resolve(name))) {
                Files.copy(folder.resolve(name), moving.resolve(name));
            }
        }
        for (Path file : old) {
            Files.move(file, moving.resolve(file.getFileName()));
        }
        Files.move(moving, aside(folder), StandardCopyOption.ATOMIC_MOVE);
    }

    /** Is called before a script first changes a file, whose content it may need. */
    static void save(Path folder, String name, boolean keepInPlace) throws IOException {
        Path file = folder.resolve(name);
        Path saved = aside(folder).resolve(name);
        if (Files.isDirectory(aside(folder)) && Files.isRegularFile(file) && !Files.exists(saved)) {
            Files.createDirectories(saved.resolveSibling(""));
            ScriptFiles.transfer(file, saved, keepInPlace);
        }
    }

    /** Lets the old run go. */
    public static void commit(Path folder) throws IOException {
        if (Files.isDirectory(aside(folder))) {
            PathUtils.deleteDirectory(aside(folder));
        }
    }

    /** Ends any replacement that is under way: for the new run if that has a checkpoint, and otherwise for the old. */
    public static void settle(Path folder) throws IOException {
        if (Files.isDirectory(aside(folder)) && Files.exists(folder.resolve(RunFiles.CHECKPOINT))) {
            commit(folder);
        } else if (Files.isDirectory(aside(folder))) {
            for (Path file : RunFiles.results(folder)) {
                PathUtils.delete(file);
            }
            Files.move(aside(folder), moving(folder), StandardCopyOption.ATOMIC_MOVE);
        }
        if (Files.isDirectory(moving(folder))) {
            try (Stream<Path> files = Files.walk(moving(folder))) {
                for (Path file : files.filter(each -> !Files.isDirectory(each, LinkOption.NOFOLLOW_LINKS))
                        .toList()) {
                    Path home = folder.resolve(moving(folder).relativize(file));
                    Files.createDirectories(home.resolveSibling(""));
                    Files.move(file, home, StandardCopyOption.REPLACE_EXISTING);
                }
            }
            PathUtils.deleteDirectory(moving(folder));
        }
    }

    private static Path aside(Path folder) {
        return RunFiles.in(folder, RunFiles.REPLACED);
    }

    /** Where the files are while they move, in either direction. */
    private static Path moving(Path folder) {
        return RunFiles.in(folder, RunFiles.REPLACED + RunFiles.PART);
    }
}
