package akkagjf.lammps;

import akkagjf.engine.core.keys.Numbers;
import akkagjf.engine.forces.pair.ForceError;
import akkagjf.engine.io.formats.TextFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Compares all that a script has printed and written here with what it has in LAMMPS. The layouts differ, and the words and numbers must not. */
final class Outputs {
    /** What single precision leaves of a number: a share of itself, and one of the largest near it, from which it may be a difference. */
    private static final double OWN_SHARE = 2e-4;

    private static final double NEIGHBOURS_SHARE = 1e-4;
    private static final Pattern TABLE = Pattern.compile("(?s)Mbytes\n(.*?)\nLoop time");
    private static final Pattern CLOCKS = Pattern.compile("CPU|S/CPU|T/CPU|CPULeft");

    private Outputs() {}

    /** The first difference, which starts with the name of its file. */
    static Optional<String> difference(Path ours, Path theirs) throws IOException {
        List<String> names;
        try (Stream<Path> expected = Files.list(theirs);
                Stream<Path> found = Files.list(ours)) {
            names = Stream.concat(expected, found)
                    .map(file -> file.getFileName().toString())
                    .filter(name -> name.matches("screen\\.log|.*\\.(txt|dump|xyz|gz|dcd|data|restart).*")
                            && !name.matches("final\\.xyz|topology\\.data"))
                    .distinct()
                    .sorted()
                    .toList();
        }
        for (String name : names) {
            // LAMMPS begins the file of a fix or a dump at once, and this program does when a run begins.
            boolean begun = !Files.exists(ours.resolve(name))
                    && !name.contains(".restart")
                    && rows(theirs.resolve(name)).stream()
                            .allMatch(row -> row.getFirst().equals("#"));
            Optional<String> found = begun
                    ? Optional.empty()
                    : !Files.exists(ours.resolve(name)) || !Files.exists(theirs.resolve(name))
                            ? Optional.of("just one program has written it")
                            : difference(
                                    rows(ours.resolve(name)),
                                    rows(theirs.resolve(name)),
                                    name.endsWith(".dump")
                                            ? Math.max(NEIGHBOURS_SHARE, 2 * forceError(ours))
                                            : NEIGHBOURS_SHARE);
            if (found.isPresent()) {
                return Optional.of(name + ": " + found.get());
            }
        }
        return Optional.empty();
    }

    /** What a run has found its forces to be rounded by, as long as that is no fault. In a gas it is over the usual share. */
    private static double forceError(Path ours) throws IOException {
        Path summary = ours.resolve("summary.json");
        Matcher found = Pattern.compile("\"force_error\" : ([\\d.E-]+)")
                .matcher(Files.exists(summary) ? Files.readString(summary) : "");
        double error = found.find() ? Double.parseDouble(found.group(1)) : 0;
        return error < ForceError.DOUBTFUL ? error : 0;
    }

    private static Optional<String> difference(
            List<List<String>> ours, List<List<String>> theirs, double neighboursShare) {
        for (int row = 0; row < Math.max(ours.size(), theirs.size()); row++) {
            List<String> found = row < ours.size() ? ours.get(row) : List.of("nothing");
            List<String> expected = row < theirs.size() ? theirs.get(row) : List.of("nothing");
            List<List<String>> near =
                    theirs.subList(Math.max(0, Math.min(row, theirs.size()) - 20), Math.min(theirs.size(), row + 20));
            OptionalInt column = IntStream.range(0, Math.max(found.size(), expected.size()))
                    .filter(nth -> nth >= Math.min(found.size(), expected.size())
                            || (!agree(found.get(nth), expected.get(nth), near, neighboursShare)
                                    && !agreesInColumn(found, expected, nth, near)))
                    .findFirst();
            if (column.isPresent()) {
                return Optional.of("row " + (row + 1) + ", word " + (column.getAsInt() + 1) + ": "
                        + String.join(" ", found) + "\n  where LAMMPS has: " + String.join(" ", expected));
            }
        }
        return Optional.empty();
    }

    private static boolean agree(String found, String expected, List<List<String>> near, double neighboursShare) {
        double gap = Math.abs(Numbers.parse(found) - Numbers.parse(expected));
        return found.equals(expected)
                || gap <= OWN_SHARE * Math.abs(Numbers.parse(expected))
                || gap
                        <= neighboursShare
                                * near.stream()
                                        .flatMap(List::stream)
                                        .mapToDouble(word -> Math.abs(Numbers.parse(word)))
                                        .filter(size -> size != Math.rint(size) && size < 1e3)
                                        .reduce(1, Math::max);
    }

    /** A pressure in real or metal units is too large to count for other numbers, but may itself pass through zero. */
    private static boolean agreesInColumn(
            List<String> found, List<String> expected, int column, List<List<String>> near) {
        double gap = Math.abs(Numbers.parse(found.get(column)) - Numbers.parse(expected.get(column)));
        return near.stream()
                .filter(row -> row.size() == expected.size())
                .mapToDouble(row -> Math.abs(Numbers.parse(row.get(column))))
                .anyMatch(size -> size != Math.rint(size) && gap <= NEIGHBOURS_SHARE / 10 * size);
    }

    private static List<List<String>> rows(Path file) throws IOException {
        String name = file.getFileName().toString();
        if (name.contains(".restart")) {
            // Each program has its own format, and the script goes on from it.
            return List.of();
        } else if (name.endsWith(".dcd")) {
            return frames(ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN));
        }
        List<String> lines = new ArrayList<>();
        try (TextFile text = TextFile.open(file)) {
            for (String line = text.next(); line != null; line = text.next()) {
                lines.add(line.replaceFirst("(Atoms\\. Timestep: \\d+).*", "$1"));
            }
        }
        return name.equals("screen.log")
                ? tables(String.join("\n", lines))
                : name.endsWith(".data") ? sections(lines) : words(lines.stream());
    }

    private static List<List<String>> words(Stream<String> lines) {
        return lines.map(line -> List.of(StringUtils.split(line, " \t,[]'")))
                .filter(words -> !words.isEmpty())
                .toList();
    }

    /** The rows of each run, less the columns that tell the time. */
    private static List<List<String>> tables(String screen) {
        // LAMMPS puts what a fix prints at a run's first step before the table's heading.
        Stream<List<String>> printed = words(screen.lines().filter(line -> line.startsWith("at "))).stream();
        return Stream.concat(printed, TABLE.matcher(screen).results().flatMap(table -> {
                    List<List<String>> rows = words(table.group(1)
                            .lines()
                            .filter(line -> !line.matches("(WARNING|at ).*"))
                            .map(line -> line.replaceFirst("^-+ Step +(\\d+) -+ CPU.*", "Step $1")));
                    // The columns of YAML go by their names.
                    boolean named = rows.getFirst().equals(List.of("---"));
                    List<String> headings = rows.get(named ? 1 : 0);
                    return rows.stream()
                            .map(row -> row.size() != headings.size()
                                    ? row
                                    : IntStream.range(0, row.size())
                                            .filter(nth -> !CLOCKS.matcher(headings.get(nth))
                                                    .matches())
                                            .boxed()
                                            .sorted(Comparator.comparing(nth -> named ? headings.get(nth) : ""))
                                            .map(row::get)
                                            .toList());
                }))
                .toList();
    }

    /** The rows of a data file in an order of their own, each after the name of its section. Bonded terms lose their numbers. */
    private static List<List<String>> sections(List<String> lines) {
        List<List<String>> rows = new ArrayList<>();
        String section = "";
        for (List<String> row : words(lines.stream().skip(1).map(line -> line.replaceFirst("#.*", "")))) {
            boolean term = section.matches("Bonds|Angles|Dihedrals|Impropers");
            if (Double.isNaN(Numbers.parse(row.getFirst()))) {
                section = String.join(" ", row);
            } else if (!section.isEmpty()
                    || !row.getFirst().equals("0")
                    || row.getLast().endsWith("hi")) {
                Stream<String> own = section.equals("Bonds")
                        ? Stream.concat(
                                Stream.of(row.get(1)), row.stream().skip(2).sorted())
                        : row.stream().skip(term ? 1 : 0);
                rows.add(Stream.concat(
                                Stream.of(
                                        section.isEmpty()
                                                ? "Header "
                                                        + row.get(row.size() - 2)
                                                                .replaceAll("\\d", "") + row.getLast()
                                                : section),
                                own)
                        .toList());
            }
        }
        rows.sort(Comparator.comparing((List<String> row) -> String.join(
                " ",
                row.subList(
                        0,
                        row.getFirst().startsWith("Header")
                                ? 1
                                : row.getFirst().matches("Bonds|Angles|Dihedrals|Impropers")
                                        ? row.size()
                                        : row.getFirst().startsWith("PairIJ") ? 3 : 2))));
        return rows;
    }

    /** After three records of a header, each frame has one for its box and one for each axis. */
    private static List<List<String>> frames(ByteBuffer file) {
        List<List<String>> rows = new ArrayList<>();
        for (int nth = -3; file.hasRemaining(); nth++) {
            int length = file.getInt();
            ByteBuffer record = file.slice(file.position(), length).order(ByteOrder.LITTLE_ENDIAN);
            file.position(file.position() + length + Integer.BYTES);
            if (nth >= 0) {
                rows.add((nth % 4 == 0
                                ? IntStream.of(0, 2, 5).mapToDouble(place -> record.getDouble(place * Double.BYTES))
                                : IntStream.range(0, length / Float.BYTES)
                                        .mapToDouble(place -> record.getFloat(place * Float.BYTES)))
                        .mapToObj(Double::toString)
                        .toList());
            }
        }
        return rows;
    }
}
