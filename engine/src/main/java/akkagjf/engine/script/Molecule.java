package akkagjf.engine.script;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.failure.Words;
import akkagjf.engine.model.Inventory;
import akkagjf.engine.particles.Connectivity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The template of a {@code molecule} command.
 *
 * @param sections the rows of each section of its file, by the section's name
 */
record Molecule(Line line, int atoms, Map<String, List<Args>> sections) {
    private static final Map<String, String> OFFSETS =
            Map.of("atom", "toff", "bond", "boff", "angle", "aoff", "dihedral", "doff", "improper", "ioff");
    private static final Pattern KNOWN = Pattern.compile(
            "coords|types|molecules|fragments|charges|diameters|masses|bonds|angles|dihedrals|impropers|special .*|shake .*");

    static void define(Script script, Args args) {
        of(script, args.line);
        script.declared.put("molecule", args.word(), args.line);
    }

    static Molecule named(Script script, Args args) {
        String id = args.word();
        return of(
                script,
                script.declared
                        .get("molecule", id)
                        .orElseThrow(() ->
                                args.error("names the molecule " + Words.quoted(id) + ", which is not defined.")));
    }

    private static Molecule of(Script script, Line line) {
        Args args = new Args(line, 2);
        String file = args.word();
        args.keywords(keyword -> {
            if (!keyword.matches("offset|scale|[tbadi]off")) {
                throw args.unsupported("several files", "Give each file a molecule command of its own.");
            }
            IntStream.range(0, keyword.equals("offset") ? 5 : 1).forEach(_ -> args.number());
        });
        Map<String, List<Args>> sections = new HashMap<>();
        List<Args> rows = new ArrayList<>();
        List<String> lines = script.program.text(file, line.place()).lines().toList();
        for (int nth = 1; nth < lines.size(); nth++) {
            String text = lines.get(nth).replaceFirst("#.*", "").strip();
            Args row = new Args(
                    new Line(file + ", line " + (nth + 1), List.of(text.split("\\s+", -1)), line.context()), 1);
            if (text.matches("\\p{Alpha}.*")
                    && !KNOWN.matcher(text.toLowerCase(Locale.ROOT)).matches()) {
                throw row.unsupported("this section", "Remove it.");
            } else if (text.matches("\\p{Alpha}.*")) {
                rows = sections.computeIfAbsent(text.toLowerCase(Locale.ROOT), _ -> new ArrayList<>());
            } else if (!text.isEmpty()) {
                rows.add(row);
            }
        }
        int atoms = sections.getOrDefault("types", List.of()).size();
        if (atoms == 0 || sections.getOrDefault("coords", List.of()).size() != atoms) {
            throw args.error("needs the sections Coords and Types in " + file + ", each with a row for every atom.");
        }
        return new Molecule(line, atoms, sections);
    }

    /** The positions about their mean. */
    double[][] shape() {
        String scale = new Args(line, 3).option("scale");
        double[][] r = new double[atoms][3];
        forEach(
                "coords",
                (atom, row) -> r[atom] = Lanes.map(row.triple(), x -> x * (scale.isEmpty() ? 1 : row.number(scale))));
        double[] mean = Lanes.make(
                3, axis -> Arrays.stream(r).mapToDouble(each -> each[axis]).sum() / atoms);
        return Arrays.stream(r)
                .map(each -> Lanes.zip(each, mean, (a, b) -> a - b))
                .toArray(double[][]::new);
    }

    /** Adds a copy whose atoms are at some places, with so much added to their types. Returns its last molecule id. */
    int addTo(Script script, Atoms all, List<double[]> places, int moreType, int lastMolecule) {
        int[] types = new int[atoms];
        int[] molecules = new int[atoms];
        double[] charges = new double[atoms];
        Arrays.fill(molecules, script.atomStyle().matches("atomic|charge") ? -lastMolecule : 1);
        forEach("types", (atom, row) -> types[atom] = type(script, "atom", row, moreType));
        forEach("molecules", (atom, row) -> molecules[atom] = (int) row.whole(row.word(), 1, atoms));
        forEach("charges", (atom, row) -> charges[atom] = script.atomStyle().matches("charge|full") ? row.number() : 0);
        int before = all.lastId();
        IntStream.range(0, atoms)
                .forEach(atom -> all.add(
                        types[atom],
                        places.get(atom),
                        Connectivity.withCharge(Connectivity.alone(lastMolecule + molecules[atom]), charges[atom])));
        for (String kind : Inventory.TERMS) {
            for (Args given : sections.getOrDefault(kind + "s", List.of())) {
                Args row = new Args(given.line, 1);
                int type = type(script, kind, row, 0);
                Bonding.add(
                        all,
                        kind,
                        type,
                        IntStream.range(0, Bonding.size(kind))
                                .map(_ -> before + (int) row.whole(row.word(), 1, atoms))
                                .toArray(),
                        row);
            }
        }
        return lastMolecule + Arrays.stream(molecules).max().orElseThrow();
    }

    private int type(Script script, String kind, Args row, int more) {
        String word = row.word();
        int all = line.words().lastIndexOf("offset");
        String offset = all > 2
                ? line.word(all + 2 + Inventory.TERMS.indexOf(kind))
                : new Args(line, 3).option(requireNonNull(OFFSETS.get(kind)));
        return Types.one(
                script,
                kind,
                row,
                Types.labelled(script, kind, word).isPresent()
                        ? word
                        : Long.toString(
                                (long) (row.number(word) + more + (offset.isEmpty() ? 0 : row.number(offset)))));
    }

    private void forEach(String section, BiConsumer<Integer, Args> reader) {
        sections.getOrDefault(section, List.of())
                .forEach(row -> reader.accept((int) row.whole(row.line.word(0), 1, atoms) - 1, new Args(row.line, 1)));
    }
}
