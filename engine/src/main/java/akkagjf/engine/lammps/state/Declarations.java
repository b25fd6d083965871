package akkagjf.engine.lammps.state;

import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Line;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The commands that are in force, by kind and by an id, in the order in which they were given. */
public final class Declarations {
    private final Map<String, SequencedMap<String, Line>> byKind = new TreeMap<>();

    /** A line that replaces another takes its place in the order. */
    public void put(String kind, String id, Line line) {
        byKind.computeIfAbsent(kind, _ -> new LinkedHashMap<>()).put(id, line);
    }

    /** Puts one at the end of the order. */
    public void add(String kind, String id, Line line) {
        remove(kind, id);
        put(kind, id, line);
    }

    /** For a command of which the last one counts. */
    public void set(Line line) {
        put(line.word(0), "", line);
    }

    public Optional<Line> get(String kind, String id) {
        return Optional.ofNullable(byKind.get(kind)).map(lines -> lines.get(id));
    }

    /** The arguments of the last command of a name. */
    public Optional<Args> setting(String name) {
        return get(name, "").map(line -> new Args(line, 1));
    }

    /** Its first argument. */
    public String setting(String name, String otherwise) {
        return get(name, "").map(line -> line.word(1)).orElse(otherwise);
    }

    public List<Line> all(String kind) {
        return List.copyOf(byKind.getOrDefault(kind, new LinkedHashMap<>()).values());
    }

    public boolean remove(String kind, String id) {
        return byKind.containsKey(kind) && byKind.get(kind).remove(id) != null;
    }

    public void forget(Predicate<String> kinds) {
        byKind.keySet().removeIf(kinds);
    }

    /** For each line: its kind, id, place and context, and then its words. */
    List<List<String>> rows() {
        List<List<String>> rows = new ArrayList<>();
        byKind.forEach((kind, lines) -> lines.forEach((id, line) -> rows.add(Stream.concat(
                        Stream.of(
                                kind,
                                id,
                                line.place(),
                                line.context()
                                        .numbers()
                                        .mapToObj(Double::toString)
                                        .collect(Collectors.joining(" "))),
                        line.words().stream())
                .toList())));
        return rows;
    }

    void restore(List<List<String>> rows) {
        rows.forEach(row -> put(
                row.get(0),
                row.get(1),
                new Line(
                        row.get(2),
                        row.subList(4, row.size()),
                        Line.Context.of(Stream.of(row.get(3).split(" ", -1))
                                .mapToDouble(Double::parseDouble)
                                .toArray()))));
    }
}
