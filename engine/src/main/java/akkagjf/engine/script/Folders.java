package akkagjf.engine.script;

import akkagjf.engine.failure.BadInputException;
import akkagjf.engine.failure.Words;
import akkagjf.engine.formats.FrameWriter;
import akkagjf.engine.output.AtomicFile;
import akkagjf.engine.output.GrowingFiles;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.Uncheck;

/** Where a script reads and writes. It writes inside the output folder alone, and in a rehearsal nowhere. */
final class Folders implements AutoCloseable {
    /** What fills a file. */
    interface Content {
        void writeTo(FileChannel file) throws IOException;
    }

    /** The run's own files. */
    private static final Pattern RESERVED = Pattern.compile(
            "(?is)(thermo\\.csv|summary\\.json|report\\.html|final\\.xyz|run\\.log|screen\\.log|\\.lock|checkpoint[.a-z]*\\.gjf|sweep\\.json|failure\\.txt)(\\.part)?(/.*)?");

    private static final int MOST_KEPT = 1 << 20;

    /** The files that the script has written, and that it would mean if it read them. */
    final Set<String> written = new TreeSet<>();

    private final List<Path> inputs;
    private final Optional<GrowingFiles> output;
    private final Consumer<String> warnings;
    /** What a rehearsal would have written. */
    private final Map<String, Content> pretended = new HashMap<>();

    private final Map<String, StringBuilder> printed = new HashMap<>();
    private final List<Path> temporary = new ArrayList<>();

    /** Files are looked for in the input folders in turn. */
    Folders(List<Path> inputs, Optional<GrowingFiles> output, Consumer<String> warnings) {
        this.inputs = inputs;
        this.output = output;
        this.warnings = warnings;
    }

    boolean isRehearsal() {
        return output.isEmpty();
    }

    boolean hasWritten(String name) {
        return written.contains(name);
    }

    Path readable(String name, String place) {
        if (hasWritten(name)) {
            return output.map(files -> files.folder.resolve(inside(name)))
                    .orElseGet(() -> temporary(pretended.getOrDefault(inside(name), _ -> {})));
        }
        return inputs.stream()
                .flatMap(folder -> resolved(folder, name).stream())
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow(() -> new BadInputException(place + ": there is no file " + Words.quoted(name)
                        + " beside the script or in the working folder. Check the path."));
    }

    /** The name under which a file goes into the output folder. */
    String target(String name, String place) {
        String own = inside(name);
        if (own.isEmpty() || own.length() > 240 || resolved(Path.of(""), own).isEmpty()) {
            throw new BadInputException(
                    place + ": " + Words.quoted(name) + " cannot be the name of a file. Choose another.");
        } else if (!own.equals(name.replaceAll("(^|/)(\\./|/(?<=./))+", "$1"))) {
            warnings.accept(place + ": " + Words.quoted(name) + " is written as " + Words.quoted(own)
                    + ", since a script writes inside the output folder alone, and leaves the run's own files alone.");
        }
        return own;
    }

    /** Whether a name is one that {@link #target} can give, and no link leads it out of a folder. */
    static boolean mayWrite(Path folder, String name) {
        Path path = folder;
        for (String part : name.split("/", -1)) {
            path = path.resolve(part);
            if (Files.isSymbolicLink(path)) {
                return false;
            }
        }
        return name.equals(Scripts.SCREEN) || (!name.isEmpty() && name.equals(inside(name)));
    }

    /** Starts a growing file, or carries on with what this run has written to it. */
    void open(String target, boolean append) {
        if (!append) {
            printed.remove(target);
        }
        act(target, files -> files.cutBack(target, append ? files.get(target).size() : 0));
    }

    void append(String target, CharSequence text) {
        append(target, file -> FrameWriter.write(file, text));
    }

    void append(String target, Content content) {
        act(target, files -> content.writeTo(files.get(target)));
    }

    /** Appends to a file that the script may read again. */
    void print(String name, String target, String text) {
        append(target, text);
        written.add(name);
        if (isRehearsal()) {
            StringBuilder all = printed.computeIfAbsent(target, _ -> new StringBuilder());
            all.append(all.length() < MOST_KEPT ? text : "");
            pretended.put(target, file -> FrameWriter.write(file, all));
        }
    }

    /** Writes a whole file. */
    void replace(String target, Content content) {
        if (isRehearsal()) {
            pretended.put(target, content);
        }
        act(target, files -> {
            try (AtomicFile file = new AtomicFile(files.folder.resolve(target))) {
                content.writeTo(file.channel());
                file.commit();
            }
        });
    }

    /** A file that lasts until this is closed. */
    Path temporary(Content content) {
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

    private void act(String target, IOConsumer<GrowingFiles> action) {
        output.ifPresent(files -> {
            if (!mayWrite(files.folder, target) || Files.isSymbolicLink(files.folder.resolve(target + ".part"))) {
                throw new BadInputException(
                        files.folder.resolve(target)
                                + " is reached by a link, and a script writes inside the output folder alone. Remove the link.");
            }
            Uncheck.run(() -> {
                if (target.contains("/")) {
                    Files.createDirectories(files.folder.resolve(target).resolveSibling(""));
                }
                action.accept(files);
            });
        });
    }

    private static String inside(String name) {
        String own = Stream.of(name.split("[/\\\\]", -1))
                .filter(part -> !part.matches("\\.{0,2}"))
                .collect(Collectors.joining("/"))
                .replaceAll("[\\p{Cc}:]", "_");
        return RESERVED.matcher(own).matches() ? "script-" + own : own;
    }

    private static Optional<Path> resolved(Path folder, String name) {
        try {
            return Optional.of(folder.resolve(name));
        } catch (InvalidPathException _) {
            return Optional.empty();
        }
    }
}
