package akkagjf.engine.lammps.state;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.io.formats.FrameWriter;
import akkagjf.engine.io.formats.InputFiles;
import akkagjf.engine.io.output.AtomicFile;
import akkagjf.engine.io.output.RunFiles;
import akkagjf.engine.io.output.ScriptFiles;
import akkagjf.engine.lammps.parse.Line;
import com.typesafe.config.Config;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.Uncheck;

/** Where a script reads and writes. It writes inside the output folder alone, and in a dry run nowhere. */
public final class Folders implements AutoCloseable {
    /** What fills a file. */
    public interface Content {
        void writeTo(FileChannel file) throws IOException;
    }

    private static final int MOST_KEPT = 1 << 24;

    /** The files that the script has written, and that it would mean if it read them. */
    public final Set<String> written = new TreeSet<>();

    /** Of a dry run: the names of all that it would have written. */
    public final Set<String> targets = new TreeSet<>();

    /** The names of the files that it has read since its first run began. */
    public final Set<String> laterInputs = new TreeSet<>();

    public final Directories directories = new Directories();

    /** Whether its first run has begun. */
    public boolean begun;

    private final Options options;
    private final Optional<ScriptFiles> output;
    private final Consumer<String> warnings;
    private final Set<Path> read = new HashSet<>();

    /** The copies of input files that have been made since the last run began. */
    private final List<Path> newCopies = new ArrayList<>();

    /** What a dry run would have written. */
    private final Map<String, Content> pretended = new HashMap<>();

    private final Map<String, StringBuilder> printed = new HashMap<>();
    private final List<Path> temporary = new ArrayList<>();

    Folders(Options options, Optional<ScriptFiles> output, Consumer<String> warnings) {
        this.options = options;
        this.output = output;
        this.warnings = warnings;
    }

    public boolean isDryRun() {
        return output.isEmpty();
    }

    public boolean hasWritten(String name) {
        return isWritten(directories.locate(name));
    }

    /** Notes that the script would mean its own file by a name. */
    public void noteWritten(String name) {
        written.add(directories.locate(name));
    }

    private boolean isWritten(String name) {
        return written.contains(name) || written.contains(tidied(name));
    }

    /** Once a run has begun, that is the run's own copy, so that it stays the same if the run goes back. */
    public Path readable(String given, String place) {
        String located = directories.locate(given);
        // The script's own text is still where it was.
        String name =
                located.equals(given) || isWritten(located) || exists(located) || !exists(given) ? located : given;
        if (isWritten(name)) {
            return output.map(files -> files.folder.resolve(inside(name)))
                    .orElseGet(() -> temporary(pretended.getOrDefault(inside(name), _ -> {})));
        } else if (!begun) {
            return original(name, place);
        }
        Path file = output.map(files -> files.copyOf(name).orElseGet(() -> {
                    newCopies.add(Uncheck.get(() -> files.keep(name, original(name, place))));
                    return newCopies.getLast();
                }))
                .orElseGet(() -> original(name, place));
        laterInputs.add(name);
        return file;
    }

    /** Copies the files that the script is known to read later. */
    public void keepInputs() {
        output.ifPresent(files -> options.dryRunResult()
                .inputs()
                .forEach(name -> Uncheck.get(() -> files.keep(name, original(name, options.name())))));
    }

    /** Is called when the commands between two runs have ended. If they have failed, the user may mend the files that they have found. */
    public void settleInputs(boolean failed) {
        newCopies.stream().filter(_ -> failed).forEach(copy -> Uncheck.get(() -> Files.deleteIfExists(copy)));
        newCopies.clear();
    }

    /** The name under which a file goes into the output folder. */
    public String target(String name, String place) {
        return checked(directories.locate(name, place, false), place);
    }

    /** The same for a file of a fix or a dump, which stays in the folder where that was defined. */
    public String target(String name, Line owner) {
        return checked(directories.locate(name, owner.place(), owner.word(0).matches("fix|dump")), owner.place());
    }

    public void makeFolder(String name, String place) {
        String target = target(name, place);
        output.ifPresent(files -> {
            checkLinks(files, target);
            Uncheck.get(() -> Files.createDirectories(files.folder.resolve(target)));
        });
    }

    /** Deletes a file in the output folder, if it is there. */
    public void remove(String name, String place) {
        String target = target(name, place);
        written.removeAll(List.of(target, directories.locate(name)));
        pretended.remove(target);
        printed.remove(target);
        output.filter(files -> Files.isRegularFile(files.folder.resolve(target)))
                .ifPresent(_ -> act(target, files -> files.remove(target)));
    }

    private String checked(String name, String place) {
        String own = inside(name);
        if (own.isEmpty() || own.length() > 240 || resolved(Path.of(""), own).isEmpty()) {
            throw new BadInputException(
                    place + ": " + Words.quoted(name) + " cannot be the name of a file. Choose another.");
        } else if (!own.equals(tidied(name))) {
            warnings.accept(place + ": " + Words.quoted(name) + " is written as " + Words.quoted(own)
                    + ", since a script writes inside the output folder alone, and leaves the run's own files alone.");
        }
        return own;
    }

    /** Whether a name is one that {@link #target} can give beside some keys, and no link leads it out of a folder. */
    public static boolean mayWrite(Path folder, String name, Config keys) {
        Path path = folder;
        for (String part : name.split("/", -1)) {
            path = path.resolve(part);
            if (Files.isSymbolicLink(path)) {
                return false;
            }
        }
        return name.equals(RunFiles.SCREEN) || (!name.isEmpty() && name.equals(inside(name, keys)));
    }

    /** Starts a growing file, or carries on with what is in it. */
    public void open(String target, boolean append) {
        boolean known = !written.add(target);
        if (!append) {
            printed.remove(target);
            pretended.remove(target);
        }
        act(target, files -> {
            if (append) {
                files.append(target, known);
            } else {
                files.create(target);
            }
        });
    }

    public void append(String target, CharSequence text) {
        append(target, file -> FrameWriter.write(file, text));
    }

    public void append(String target, Content content) {
        act(target, files -> content.writeTo(files.get(target)));
    }

    /** Appends to a file that the script may read again. */
    public void print(String name, String target, String text) {
        append(target, text);
        noteWritten(name);
        if (isDryRun()) {
            StringBuilder all = printed.computeIfAbsent(target, _ -> new StringBuilder());
            all.append(all.length() < MOST_KEPT ? text : "");
            pretended.put(target, file -> FrameWriter.write(file, all));
        }
    }

    /** Writes a whole file. */
    public void replace(String target, Content content) {
        if (isDryRun()) {
            pretended.put(target, content);
        }
        act(target, files -> {
            try (AtomicFile file = files.replace(target)) {
                content.writeTo(file.channel());
                file.commit();
            }
        });
    }

    /** A file that lasts until this is closed. */
    public Path temporary(Content content) {
        return Uncheck.get(() -> {
            temporary.add(Files.createTempFile("gjf-script", ".data"));
            try (FileChannel file = FileChannel.open(temporary.getLast(), StandardOpenOption.WRITE)) {
                content.writeTo(file);
            }
            return temporary.getLast();
        });
    }

    @Override
    public void close() {
        temporary.forEach(file -> Uncheck.get(() -> Files.deleteIfExists(file)));
        temporary.clear();
    }

    private boolean exists(String name) {
        return output.flatMap(files -> files.copyOf(name)).isPresent()
                || options.inputs().stream()
                        .flatMap(folder -> resolved(folder, name).stream())
                        .anyMatch(Files::isRegularFile);
    }

    private void checkLinks(ScriptFiles files, String target) {
        if (!mayWrite(files.folder, target, options.overrides())
                || Files.isSymbolicLink(files.folder.resolve(target + ".part"))) {
            throw new BadInputException(files.folder.resolve(target)
                    + " is reached by a link, and a script writes inside the output folder alone. Remove the link.");
        }
    }

    private Path original(String name, String place) {
        Path file = options.inputs().stream()
                .flatMap(folder -> resolved(folder, name).stream())
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow(() -> new BadInputException(place + ": there is no file " + Words.quoted(name)
                        + " beside the script or in the working folder. Check the path."));
        InputFiles.add(read, file);
        return file;
    }

    private void act(String target, IOConsumer<ScriptFiles> action) {
        if (isDryRun()) {
            targets.add(target);
        }
        output.ifPresent(files -> {
            Path file = files.folder.resolve(target);
            if (!files.isOpen(target)) {
                checkLinks(files, target);
                InputFiles.keepClearOf(read, file, "Have the script write it under another name.");
                if (target.contains("/")) {
                    Uncheck.get(() -> Files.createDirectories(file.resolveSibling("")));
                }
            }
            Uncheck.run(() -> action.accept(files));
        });
    }

    private String inside(String name) {
        return inside(name, options.overrides());
    }

    private static String inside(String name, Config keys) {
        String own = Stream.of(name.split("[/\\\\]", -1))
                .filter(part -> !part.matches("\\.{0,2}"))
                .collect(Collectors.joining("/"))
                .replaceAll("[\\p{Cc}:]", "_");
        return RunFiles.isReserved(own, keys::hasPath) ? "script-" + own : own;
    }

    /** Without the parts that lead nowhere. */
    private static String tidied(String name) {
        return name.replaceAll("(^|/)(\\./|/(?<=./))+", "$1");
    }

    private static Optional<Path> resolved(Path folder, String name) {
        try {
            return Optional.of(folder.resolve(name));
        } catch (InvalidPathException _) {
            return Optional.empty();
        }
    }
}
