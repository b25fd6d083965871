package akkagjf.engine.io.formats;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.core.keys.Numbers;
import akkagjf.engine.core.space.Box;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The second line of an extended XYZ frame: key=value pairs, after the libAtoms specification. */
final class XyzHeader {
    private static final int MAX_COLUMNS = 4096;

    /** Where a property's columns begin, and how many it has. */
    private record Columns(int first, int count) {}

    private final TextFile file;
    private final Map<String, String> values = new HashMap<>();
    private final Map<String, Columns> properties = new LinkedHashMap<>();
    private final Set<String> used = new HashSet<>();
    private final String line;
    private int at;
    private int width;

    XyzHeader(TextFile file, String line) {
        this.file = file;
        this.line = line;
        while (skipSpaces()) {
            String key = token(true).toLowerCase(Locale.ROOT);
            if (skipSpaces() && line.charAt(at) == '=') {
                at++;
                values.put(key, skipSpaces() ? token(false) : "");
            }
        }
        if (!declaresColumns()) {
            // Such a line is a plain comment, in which these words may mean anything. Their proper forms still count.
            values.entrySet().removeIf(entry -> isProse(entry.getKey(), items(entry.getValue())));
        }
        readProperties();
    }

    private static boolean isProse(String key, List<String> items) {
        return switch (key) {
            case "lattice" -> items.size() < 3;
            case "origin" -> items.size() != 3;
            case "pbc" -> items.isEmpty() || !items.getFirst().matches("(?i)t|f|true|false|0|1");
            default -> false;
        };
    }

    Optional<String> value(String key) {
        return Optional.ofNullable(values.get(key));
    }

    /** The properties that {@link #column} has not found. */
    List<String> unused() {
        return properties.keySet().stream().filter(name -> !used.contains(name)).toList();
    }

    /** All columns of a property, which may be none. */
    IntStream columns(String name) {
        used.add(name);
        Columns columns = properties.getOrDefault(name, new Columns(0, 0));
        return IntStream.range(columns.first, columns.first + columns.count);
    }

    /** The number of columns that the header declares. */
    int width() {
        return width;
    }

    boolean declaresColumns() {
        return values.containsKey("properties");
    }

    /** The first column of the first of these properties that is present, or −1. */
    int column(int count, String... names) {
        for (String name : names) {
            Columns columns = properties.get(name);
            if (columns != null && columns.count != count) {
                throw file.error("the property " + name + " must have " + count + " columns, not " + columns.count
                        + ". Correct Properties.");
            } else if (columns != null) {
                used.add(name);
                return columns.first;
            }
        }
        return -1;
    }

    Optional<Box> box() {
        if (!values.containsKey("lattice")) {
            return Optional.empty();
        }
        double[] matrix = numbers("lattice", 9);
        double[] length = {matrix[0], matrix[4], matrix[8]};
        if (Arrays.stream(length).anyMatch(side -> side < 1 / Numbers.LARGEST)) {
            throw file.error(
                    "only rectangular boxes are supported, with positive lengths on the diagonal of Lattice. Correct it.");
        }
        for (int i = 0; i < 9; i++) {
            if (i % 4 != 0 && Math.abs(matrix[i]) > 1e-12 * length[i / 3]) {
                throw file.error(
                        "only rectangular boxes are supported, and this Lattice is tilted. Use an orthogonal cell.");
            }
        }
        return Optional.of(new Box(values.containsKey("origin") ? numbers("origin", 3) : new double[3], length));
    }

    private void readProperties() {
        String[] parts =
                values.getOrDefault("properties", "species:S:1:pos:R:3").strip().split(":", -1);
        for (int i = 0; i < parts.length; i += 3) {
            if (i + 2 >= parts.length
                    || !parts[i + 1].matches("(?i)[SRIL]")
                    || !parts[i + 2].matches("[1-9]\\d{0,3}")
                    || width > MAX_COLUMNS) {
                throw file.error(
                        "Properties must be a list of name:type:count, such as species:S:1:pos:R:3, with at most "
                                + MAX_COLUMNS + " columns. Correct it.");
            }
            int count = Integer.parseInt(parts[i + 2]);
            properties.put(parts[i].toLowerCase(Locale.ROOT), new Columns(width, count));
            width += count;
        }
    }

    /** Refuses a file that is open along an axis, unless the run file says what is to happen there. */
    void checkPeriodic(boolean boundariesGiven) {
        List<String> flags = items(values.getOrDefault("pbc", "T"));
        for (int axis = 0; axis < 3; axis++) {
            String flag = flags.size() == 3 ? flags.get(axis) : flags.size() == 1 ? flags.getFirst() : "";
            if (flag.matches("(?i)f|false|0") && !boundariesGiven) {
                throw file.error("without system.boundary only periodic boxes are supported; " + Box.AXES.charAt(axis)
                        + " is not periodic. Say what it is, as in system.boundary = [periodic, periodic, open].");
            } else if (!flag.matches("(?i)t|true|1|f|false|0")) {
                throw file.error("pbc must be three flags, such as \"T T T\". Correct it.");
            }
        }
    }

    private double[] numbers(String key, int count) {
        Fields fields = new Fields(file, String.join(" ", items(requireNonNull(values.get(key)))));
        if (fields.size() != count) {
            throw file.error(key + " must hold " + count + " numbers in quotes, with decimal points, not "
                    + fields.size() + ". Correct it.");
        }
        return IntStream.range(0, count).mapToDouble(fields::number).toArray();
    }

    private static List<String> items(String array) {
        return Pattern.compile("[\\s,\\[\\]{}]+")
                .splitAsStream(array)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    private boolean skipSpaces() {
        while (at < line.length() && line.charAt(at) <= ' ') {
            at++;
        }
        return at < line.length();
    }

    /** A bare word, a quoted string or a bracketed array. */
    private String token(boolean isKey) {
        StringBuilder text = new StringBuilder();
        char first = line.charAt(at);
        if (first == '"' || (first == '\'' && !isKey)) {
            for (at++; at < line.length() && line.charAt(at) != first; at++) {
                at += line.charAt(at) == '\\' && at + 1 < line.length() ? 1 : 0;
                text.append(line.charAt(at));
            }
            at++;
            return text.toString();
        }
        int depth = 0;
        do {
            char c = line.charAt(at++);
            depth += isKey ? 0 : c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0;
            text.append(c);
        } while (at < line.length() && (depth > 0 || (line.charAt(at) > ' ' && !(isKey && line.charAt(at) == '='))));
        return text.toString();
    }
}
