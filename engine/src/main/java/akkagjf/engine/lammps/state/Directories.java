package akkagjf.engine.lammps.state;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The folder that {@code shell cd} has led a script to, and those in which its fixes and dumps have begun their files. */
public final class Directories {
    /** From where the script began; empty until it goes elsewhere. */
    private String present = "";

    /** By the places of their lines. */
    private final Map<String, String> pinned = new TreeMap<>();

    public void enter(String name) {
        present = locate(name).isEmpty() ? "." : locate(name);
    }

    /** Notes that the files of a line stay in the present folder. */
    public void pin(String place) {
        if (hasChanged()) {
            pinned.put(place, present);
        }
    }

    public boolean hasChanged() {
        return !present.isEmpty();
    }

    /** A name as seen from where the script began. */
    public String locate(String name) {
        return within(present, name);
    }

    /** The same for a file that a line writes. A series of files goes wherever the script is at the time. */
    String locate(String name, String place, boolean isPinned) {
        return within(isPinned && !name.contains("*") ? pinned.getOrDefault(place, "") : present, name);
    }

    private static String within(String folder, String name) {
        try {
            return folder.isEmpty()
                    ? name
                    : Path.of(folder).resolve(name).normalize().toString();
        } catch (InvalidPathException _) {
            return name;
        }
    }

    List<String> save() {
        return Stream.concat(
                        Stream.of(present),
                        pinned.entrySet().stream().flatMap(each -> Stream.of(each.getKey(), each.getValue())))
                .toList();
    }

    void restore(List<String> saved) {
        present = saved.getFirst();
        IntStream.range(1, (saved.size() + 1) / 2)
                .forEach(nth -> pinned.put(saved.get(2 * nth - 1), saved.get(2 * nth)));
    }
}
