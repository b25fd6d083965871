package akkagjf.engine.io.output;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/**
 * The files that a stage source reads and writes under names of its own. They belong to its checkpoints: going back to one
 * puts them back as they were then, whatever has been appended, rewritten or taken away since.
 *
 * <p>Each mark of the recording starts a generation. What a file holds when it is first begun anew in a generation is kept,
 * under that generation's number, for as long as a checkpoint may need it.
 */
public final class ScriptFiles {
    public final Path folder;

    private final GrowingFiles growing;
    private final Path store;

    /** For each name, the generations under which an earlier content is kept. */
    private final Map<String, NavigableSet<Long>> kept = new HashMap<>();

    /** The names whose present content has begun in the present generation. */
    private final Set<String> fresh = new HashSet<>();

    /** Those of the two checkpoints on the disk. */
    private long current;

    private long previous;
    private long generation;

    /** That of a checkpoint which is held in memory. */
    long held;

    public ScriptFiles(GrowingFiles growing) {
        this.growing = growing;
        folder = growing.folder;
        store = RunFiles.in(folder, RunFiles.SCRIPT_STORE);
    }

    /** A growing file that has been opened. The channel is good until the next call. */
    public FileChannel get(String name) throws IOException {
        return growing.get(name);
    }

    public boolean isOpen(String name) {
        return growing.has(name);
    }

    /** Starts a growing file empty. */
    public void create(String name) throws IOException {
        preserve(name, false);
        growing.cutBack(name, 0);
    }

    /**
     * Opens a growing file at its end.
     *
     * @param written whether this run has written it before. If not, it may hold something of the user's.
     */
    public void append(String name, boolean written) throws IOException {
        if (!growing.has(name)) {
            long length = written ? folder.resolve(name).toFile().length() : lengthBeforeThisRun(name);
            preserve(name, true);
            growing.cutBack(name, length);
        }
    }

    /** A file that takes the place of any of its name when it is committed. */
    public AtomicFile replace(String name) throws IOException {
        preserve(name, false);
        return new AtomicFile(folder.resolve(name));
    }

    public void remove(String name) throws IOException {
        preserve(name, false);
        Files.deleteIfExists(folder.resolve(name));
    }

    /** The run's own copy of a file that it reads, if it has one. */
    public Optional<Path> copyOf(String name) {
        return Optional.of(placeOfCopy(name)).filter(Files::isRegularFile);
    }

    /** Makes that copy. */
    public Path keep(String name, Path original) throws IOException {
        Path copy = placeOfCopy(name);
        Files.createDirectories(copy.resolveSibling(""));
        transfer(original, copy, true);
        return copy;
    }

    /** Starts a generation, and returns its number. */
    long mark() throws IOException {
        Files.createDirectories(store);
        fresh.clear();
        generation++;
        tidy();
        return generation;
    }

    /** The checkpoint of a generation is on the disk. */
    void committed(long checkpoint) throws IOException {
        previous = current;
        current = checkpoint;
        tidy();
    }

    /** Gives each file the content that it had as a generation began, and maybe more after it. False if that is no longer kept. */
    boolean rewind(long to) throws IOException {
        generation = to;
        current = to;
        Path earlier = store.resolve("earlier");
        if (Files.isDirectory(earlier)) {
            try (Stream<Path> files = Files.walk(earlier)) {
                files.filter(file ->
                                Files.isRegularFile(file) && !file.toString().endsWith(RunFiles.PART))
                        .map(earlier::relativize)
                        .forEach(file -> kept.computeIfAbsent(
                                        file.subpath(1, file.getNameCount()).toString(), _ -> new TreeSet<>())
                                .add(Long.valueOf(file.getName(0).toString())));
            }
        }
        for (Map.Entry<String, NavigableSet<Long>> file : kept.entrySet()) {
            // The oldest goes back last, so that being killed on the way does no harm.
            for (NavigableSet<Long> since = file.getValue().tailSet(to, true); !since.isEmpty(); ) {
                Files.move(
                        placeOf(requireNonNull(since.pollLast()), file.getKey()),
                        folder.resolve(file.getKey()),
                        StandardCopyOption.REPLACE_EXISTING);
            }
        }
        return to == 0 || Files.isDirectory(store);
    }

    /** The run has finished, and will not go back. */
    public void discard() throws IOException {
        kept.clear();
        if (Files.isDirectory(store)) {
            PathUtils.deleteDirectory(store);
        }
    }

    /** Moves a file, or copies it so that nobody finds half of the copy. */
    static void transfer(Path from, Path to, boolean copy) throws IOException {
        Path whole = copy
                ? Files.copy(
                        from, to.resolveSibling(to.getFileName() + RunFiles.PART), StandardCopyOption.REPLACE_EXISTING)
                : from;
        Files.move(whole, to, StandardCopyOption.ATOMIC_MOVE);
    }

    private void preserve(String name, boolean keepInPlace) throws IOException {
        growing.forget(name);
        Replacement.save(folder, name, keepInPlace);
        if (fresh.add(name) && generation > 0 && Files.isRegularFile(folder.resolve(name))) {
            Files.createDirectories(placeOf(generation, name).resolveSibling(""));
            transfer(folder.resolve(name), placeOf(generation, name), keepInPlace);
            kept.computeIfAbsent(name, _ -> new TreeSet<>()).add(generation);
        }
    }

    /** Deletes what neither checkpoint needs. Nothing is kept under the newest mark yet, or it is needed. */
    private void tidy() throws IOException {
        for (Map.Entry<String, NavigableSet<Long>> file : kept.entrySet()) {
            NavigableSet<Long> all = file.getValue();
            List<Long> needed = Stream.of(previous, current, Math.max(current, held), generation)
                    .flatMap(mark -> Stream.ofNullable(all.ceiling(mark)))
                    .toList();
            for (long old : List.copyOf(all)) {
                if (!needed.contains(old) && (previous > 0 || old >= current)) {
                    Files.delete(placeOf(old, file.getKey()));
                    all.remove(old);
                }
            }
        }
        kept.values().removeIf(Set::isEmpty);
    }

    /** It is noted before anything is added, so that a run that goes back, or that replaces this one, cuts the file to it. */
    private long lengthBeforeThisRun(String name) throws IOException {
        Path list = RunFiles.in(folder, RunFiles.APPENDED);
        List<String> rows = new ArrayList<>(Files.exists(list) ? Files.readAllLines(list) : List.of());
        Optional<String> known = rows.stream()
                .filter(row -> row.matches("\\d{1,18} " + Pattern.quote(name)))
                .findFirst();
        if (known.isEmpty()) {
            rows.add(folder.resolve(name).toFile().length() + " " + name);
            AtomicFile.write(list, String.join("\n", rows) + "\n");
        }
        return Long.parseLong(known.orElse(rows.getLast()).replaceFirst(" .*", ""));
    }

    private Path placeOf(long mark, String name) {
        return store.resolve("earlier").resolve(Long.toString(mark)).resolve(name);
    }

    private Path placeOfCopy(String name) {
        return store.resolve("inputs")
                .resolve(UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8))
                        .toString())
                .resolve(name.replaceAll("(?s).*[/\\\\]|[^\\w.-]", "") + "-copy");
    }
}
