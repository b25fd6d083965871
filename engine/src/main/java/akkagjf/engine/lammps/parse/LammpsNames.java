package akkagjf.engine.lammps.parse;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.spi.potential.LammpsStyle;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** The names of all of LAMMPS's commands and styles, which tell one that is not supported from a typing error. */
public final class LammpsNames {
    private static final Map<String, Set<String>> BY_KIND = load();

    private LammpsNames() {}

    /** The kind is "command", "function", "fix", "compute", "dump", or the command that sets a style. */
    public static boolean has(String kind, String name) {
        return of(kind).contains(LammpsStyle.plain(name));
    }

    /**
     * The refusal of a name that cannot be used here.
     *
     * @param what how the message calls it
     * @param cure for one that LAMMPS has
     */
    public static UnsupportedException refusal(String place, String kind, String name, String what, String cure) {
        return refusal(place, kind, name, what, cure, Set.of());
    }

    /** The same, where a typing error may also be of some names that are not listed. */
    public static UnsupportedException refusal(
            String place, String kind, String name, String what, String cure, Set<String> more) {
        if (has(kind, name)) {
            return new UnsupportedException(place, what + " " + Words.quoted(name), cure);
        }
        String nearest = Stream.concat(more.stream().sorted(), of(kind).stream())
                .min(Comparator.comparing(
                        other -> LevenshteinDistance.getDefaultInstance().apply(StringUtils.left(name, 40), other)))
                .orElseThrow();
        return new UnsupportedException(place + ": LAMMPS does not have " + what + " " + Words.quoted(name)
                + ", so check its name. The nearest name is " + nearest + ".");
    }

    private static Set<String> of(String kind) {
        return BY_KIND.getOrDefault(kind, Set.of());
    }

    private static Map<String, Set<String>> load() {
        Map<String, Set<String>> names = new HashMap<>();
        Uncheck.get(() -> IOUtils.toString(
                        requireNonNull(LammpsNames.class.getResource("lammps-names.txt")), StandardCharsets.UTF_8))
                .lines()
                .filter(line -> !line.startsWith("#"))
                .map(line -> List.of(StringUtils.split(line)))
                .forEach(words -> names.computeIfAbsent(words.getFirst(), _ -> new TreeSet<>())
                        .addAll(words.subList(1, words.size())));
        return names;
    }
}
