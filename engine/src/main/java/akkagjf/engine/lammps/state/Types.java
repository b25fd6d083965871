package akkagjf.engine.lammps.state;

import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The types of atoms and of bonded terms: how many there are, their labels, and the masses. */
public final class Types {
    /** For each kind of type, how many there are, and the number of each label. */
    private static final Slot<Long> COUNT = Slot.whole("types");

    private static final Slot<Long> LABEL = Slot.whole("label");

    public static final List<String> KINDS =
            Stream.concat(Stream.of("atom"), SystemSummary.TERMS.stream()).toList();

    private static final int MOST_OF_TERMS = 4096;

    private Types() {}

    /** The kind is "atom" or one of the bonded terms. */
    public static int count(Script script, String kind) {
        return kind.equals("atom")
                ? script.memory.get(Slots.MASSES).length
                : script.memory.get(COUNT.of(kind)).intValue();
    }

    /** Makes sure that there are so many. */
    public static void allow(Script script, String kind, long count, Args args) {
        int most = kind.equals("atom") ? SystemSummary.MAX_TYPES : MOST_OF_TERMS;
        if (count > most) {
            throw args.unsupported("over " + most + " " + kind + " types", "Use fewer.");
        }
        int all = Math.max(count(script, kind), (int) count);
        if (kind.equals("atom")) {
            script.memory.set(Slots.MASSES, Arrays.copyOf(script.memory.get(Slots.MASSES), all));
        } else {
            script.memory.set(COUNT.of(kind), (long) all);
        }
    }

    public static OptionalLong labelled(Script script, String kind, String word) {
        return script.memory.find(LABEL.of(kind).at(word)).stream()
                .mapToLong(Long::longValue)
                .findFirst();
    }

    /** Those that there are, by the numbers of their types. */
    public static SortedMap<Integer, String> labels(Script script, String kind) {

        SortedMap<Integer, String> labels = new TreeMap<>();
        script.memory
                .indices(LABEL.of(kind))
                .forEach(name ->
                        labels.put(script.memory.get(LABEL.of(kind).at(name)).intValue(), name));
        return labels;
    }

    /** A command whose first arguments are types, with numbers in the place of their labels, which may change. */
    public static Line numbered(Script script, String kind, Line line, int types) {
        return line.with(IntStream.range(0, line.words().size())
                .mapToObj(nth -> nth < 1 || nth > types
                        ? line.word(nth)
                        : labelled(script, kind, line.word(nth)).stream()
                                .mapToObj(Long::toString)
                                .findFirst()
                                .orElse(line.word(nth)))
                .toList());
    }

    /** It takes the place of any that the type has. */
    public static void label(Script script, String kind, String label, long number) {
        Optional.ofNullable(labels(script, kind).get((int) number))
                .ifPresent(old -> script.memory.remove(LABEL.of(kind).at(old)));
        script.memory.set(LABEL.of(kind).at(label), number);
    }

    /** A number or a label, as an index from 0. */
    public static int one(Script script, String kind, Args args, String word) {
        return (int) labelled(script, kind, word).orElseGet(() -> args.whole(word, 1, count(script, kind))) - 1;
    }

    /** The next word, which may also be *, *N, N* or M*N, as indices from 0. */
    public static int[] range(Script script, String kind, Args args) {
        String word = args.word();
        String[] ends = word.split("\\*", 2);
        return ends.length == 1
                ? new int[] {one(script, kind, args, word)}
                : IntStream.rangeClosed(
                                ends[0].isEmpty() ? 0 : one(script, kind, args, ends[0]),
                                ends[1].isEmpty() ? count(script, kind) - 1 : one(script, kind, args, ends[1]))
                        .toArray();
    }

    public static void mass(Script script, Args args) {
        script.atoms(args.line);
        int[] types = range(script, "atom", args);
        double mass = args.positive();
        double[] masses = script.memory.get(Slots.MASSES).clone();
        Arrays.stream(types).forEach(type -> masses[type] = mass);
        script.memory.set(Slots.MASSES, masses);
    }

    public static void labelmap(Script script, Args args) {
        String kind = args.choice("atom bond angle dihedral improper clear write");
        if (kind.equals("clear")) {
            Stream.concat(Stream.of("atom"), SystemSummary.TERMS.stream())
                    .map(LABEL::of)
                    .forEach(labels ->
                            script.memory.indices(labels).forEach(name -> script.memory.remove(labels.at(name))));
        } else if (kind.equals("write")) {
            args.word();
            script.log.omit(args.line.place(), "labelmap write is not carried out.");
        } else {
            do {
                long number = args.whole(args.word(), 1, count(script, kind));
                label(script, kind, args.word(), number);
            } while (args.has());
        }
    }
}
