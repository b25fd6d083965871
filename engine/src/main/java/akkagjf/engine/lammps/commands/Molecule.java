package akkagjf.engine.lammps.commands;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.space.Triple;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.io.formats.AtomStyle;
import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.state.Atoms;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Types;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * The template of a {@code molecule} command.
 *
 * @param sections the rows of each section of its file, by the section's name
 * @param offsets what is added to the types
 */
record Molecule(double scale, long[] offsets, int atoms, Map<String, List<Args>> sections) {
    /** Those for the types of atoms, and then of each kind of bonded term. */
    private static final List<String> OFFSETS = List.of("toff", "boff", "aoff", "doff", "ioff");

    private static final Keywords KEYWORDS = new Keywords(
            "offset COUNT COUNT COUNT COUNT COUNT, toff COUNT, boff COUNT, aoff COUNT, doff COUNT, ioff COUNT, scale POSITIVE");
    private static final Pattern KNOWN = Pattern.compile(
            "coords|types|molecules|fragments|charges|diameters|masses|dipoles|bonds|angles|dihedrals|impropers|special .*|shake .*");

    static void define(Script script, Args args) {
        of(script, args.whole());
        script.declared.put("molecule", args.line.word(1), args.line);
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
        args.expect(KEYWORDS)
                .refusing(".*", "Give each file a molecule command of its own.")
                .end();
        long[] offsets = new long[OFFSETS.size()];
        for (List<String> given : args.given()) {
            IntStream.range(1, given.getFirst().equals("scale") ? 0 : given.size())
                    .forEach(nth -> offsets[Math.max(0, OFFSETS.indexOf(given.getFirst())) + nth - 1] =
                            (long) args.number(given.get(nth)));
        }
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
        return new Molecule(args.number("scale", 1), offsets, atoms, sections);
    }

    /** The positions about their mean. */
    double[][] shape() {

        double[][] r = new double[atoms][3];
        forEach("coords", (atom, row) -> r[atom] = ArrayMath.times(row.triple(), scale));
        double[] mean = ArrayMath.make(
                3, axis -> Arrays.stream(r).mapToDouble(each -> each[axis]).sum() / atoms);
        return Arrays.stream(r)
                .map(each -> ArrayMath.zip(each, mean, (a, b) -> a - b))
                .toArray(double[][]::new);
    }

    /** Adds a copy whose atoms are at some places, with so much added to their types. Returns its last molecule id. */
    int addTo(Script script, Atoms all, List<double[]> places, Rotation turn, int moreType, int lastMolecule) {
        AtomStyle style = script.atomStyle();
        int[] types = new int[atoms];
        int[] molecules = new int[atoms];
        double[] charges = new double[atoms];
        Arrays.fill(molecules, style.has(AtomStyle.Field.MOLECULE) ? 1 : -lastMolecule);
        forEach("types", (atom, row) -> types[atom] = type(script, "atom", row, moreType));
        forEach("molecules", (atom, row) -> molecules[atom] = (int) row.whole(row.word(), 1, atoms));
        forEach("charges", (atom, row) -> charges[atom] = style.has(AtomStyle.Field.CHARGE) ? row.number() : 0);
        int before = all.lastId();
        for (int atom = 0; atom < atoms; atom++) {
            int slot =
                    all.add(style, types[atom], places.get(atom), Connectivity.alone(lastMolecule + molecules[atom]));
            all.particles.set(Column.CHARGE, 0, slot, charges[atom]);
        }
        int first = all.count() - atoms;
        if (style.isOfSpheres()) {
            forEach("diameters", (atom, row) -> {
                double diameter = scale * row.number();
                all.particles.set(Column.DIAMETER, 0, first + atom, diameter);
                all.particles.set(Column.MASS, 0, first + atom, AtomStyle.volume(diameter));
            });
            forEach(
                    "masses",
                    (atom, row) ->
                            all.particles.set(Column.MASS, 0, first + atom, scale * scale * scale * row.positive()));
        }
        if (style.has(AtomStyle.Field.DIPOLE)) {
            forEach(
                    "dipoles",
                    (atom, row) -> all.particles.set(
                            Column.DIPOLE,
                            first + atom,
                            Triple.of(turn.applyTo(new Vector3D(row.triple())).toArray())
                                    .times(scale)));
        }
        for (String kind : SystemSummary.TERMS) {
            for (Args given : sections.getOrDefault(kind + "s", List.of())) {
                Args row = new Args(given.line, 1);
                int type = type(script, kind, row, 0);
                CreateBonds.add(
                        all,
                        kind,
                        type,
                        IntStream.range(0, CreateBonds.size(kind))
                                .map(_ -> before + (int) row.whole(row.word(), 1, atoms))
                                .toArray(),
                        row);
            }
        }
        return lastMolecule + Arrays.stream(molecules).max().orElseThrow();
    }

    private int type(Script script, String kind, Args row, int more) {
        String word = row.word();

        return Types.one(
                script,
                kind,
                row,
                Types.labelled(script, kind, word).isPresent()
                        ? word
                        : Long.toString(
                                (long) (row.number(word) + more + offsets[1 + SystemSummary.TERMS.indexOf(kind)])));
    }

    private void forEach(String section, BiConsumer<Integer, Args> reader) {
        sections.getOrDefault(section, List.of())
                .forEach(row -> reader.accept((int) row.whole(row.line.word(0), 1, atoms) - 1, new Args(row.line, 1)));
    }
}
