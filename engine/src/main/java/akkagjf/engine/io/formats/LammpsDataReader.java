package akkagjf.engine.io.formats;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.keys.Numbers;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.domain.start.Configuration;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a LAMMPS data file, as described for LAMMPS's {@code read_data} command. */
final class LammpsDataReader {
    private final TextFile file;
    private final ParticleRecords records;
    private final ReadOptions options;
    private final LammpsHeader header = new LammpsHeader();
    private final Set<String> sections = new HashSet<>();
    private final List<Configuration.Coefficients> coefficients = new ArrayList<>();
    private long[] counts = {};
    private double[] masses = {};
    private @Nullable AtomStyle style;

    /** The names that comments give the types in the Masses section, as in our own files. */
    private final Map<String, Integer> commentNames = new HashMap<>();

    LammpsDataReader(TextFile file, ParticleRecords records, ReadOptions options) {
        this.file = file;
        this.records = records;
        this.options = options;
    }

    Configuration read() {
        Fields title = header.read(file, options);
        Box box = options.chooseBox(file, header.box(file));
        counts = new long[header.atomLabels.count];
        masses = new double[counts.length];
        while (title != null) {
            title = readSection(title);
        }
        require("Atoms", header.atoms);
        require("Bonds", header.bonds);
        require("Angles", header.angles);
        require("Dihedrals", header.dihedrals);
        require("Impropers", header.impropers);
        SystemSummary system = new SystemSummary(
                        box,
                        IntStream.rangeClosed(1, counts.length)
                                .mapToObj(Integer::toString)
                                .toList(),
                        Arrays.stream(counts).boxed().toList(),
                        Arrays.stream(masses).boxed().toList(),
                        requireNonNull(style).has(AtomStyle.Field.MOLECULE)
                                || header.bonds > 0
                                || header.angles > 0
                                || header.dihedrals > 0
                                || header.impropers > 0
                                || records.isCharged(),
                        new SystemSummary.Tally(header.bonds, header.bondLabels.count),
                        new SystemSummary.Tally(header.angles, header.angleLabels.count),
                        records.history())
                .withTorsions(
                        new SystemSummary.Tally(header.dihedrals, header.dihedralLabels.count),
                        new SystemSummary.Tally(header.impropers, header.improperLabels.count));
        commentNames.values().removeIf(type -> type == 0);
        commentNames.putAll(header.atomLabels.numbers());
        Map<String, Map<String, Integer>> labels = Map.of(
                "pair",
                commentNames,
                "bond",
                header.bondLabels.numbers(),
                "angle",
                header.angleLabels.numbers(),
                "dihedral",
                header.dihedralLabels.numbers(),
                "improper",
                header.improperLabels.numbers());
        return records.finish(
                system, sections.contains("velocities"), type -> type, new Configuration.Extras(coefficients, labels));
    }

    /** Returns the next section's title. */
    private @Nullable Fields readSection(Fields title) {
        String name = title.phrase(0);
        if (!sections.add(name)) {
            throw file.error("the section " + Words.quoted(name) + " comes twice. Remove one.");
        }
        return switch (name) {
            case "atoms" -> rows(name, header.atoms, row -> readAtom(row, title.comment));
            case "atom type labels" -> rows(name, -1, row -> header.atomLabels.define(file, row));
            case "bond type labels" -> rows(name, -1, row -> header.bondLabels.define(file, row));
            case "angle type labels" -> rows(name, -1, row -> header.angleLabels.define(file, row));
            case "dihedral type labels" -> rows(name, -1, row -> header.dihedralLabels.define(file, row));
            case "improper type labels" -> rows(name, -1, row -> header.improperLabels.define(file, row));
            case "dihedrals" -> readTorsions(name, header.dihedrals, Connectivity.DIHEDRAL, header.dihedralLabels);
            case "impropers" -> readTorsions(name, header.impropers, Connectivity.IMPROPER, header.improperLabels);
            case "velocities" -> rows(name, header.atoms, this::readVelocity);
            case "masses" -> rows(name, masses.length, this::readMass);
            case "bonds" ->
                rows(name, header.bonds, row -> {
                    int[] ids = members(row, 2);
                    records.bond(header.bondLabels.number(file, row, 1) - 1, ids[0], ids[1]);
                });
            case "angles" ->
                rows(name, header.angles, row -> {
                    int[] ids = members(row, 3);
                    records.angle(header.angleLabels.number(file, row, 1) - 1, ids[0], ids[1], ids[2]);
                });
            default -> readOther(title, name);
        };
    }

    private @Nullable Fields readOther(Fields title, String name) {
        if (!name.endsWith(" coeffs")) {
            throw file.error(
                    "the section " + Words.quoted(name) + " is not supported. Remove it, or correct the line.");
        }
        List<Configuration.Row> values = new ArrayList<>();
        coefficients.add(new Configuration.Coefficients(file.place(), name, title.comment, values));
        return rows(name, -1, row -> {
            if (values.size() > SystemSummary.MAX_TYPES * SystemSummary.MAX_TYPES || row.size() > 64) {
                throw file.error("the section " + name + " is longer than any set of types needs. Check it.");
            }
            values.add(new Configuration.Row(file.place(), row.words()));
        });
    }

    /** Reads the rows up to the next title, which it returns. A negative count allows any number. */
    private @Nullable Fields rows(String section, int announced, Consumer<Fields> reader) {
        long found = 0;
        Fields row = Fields.next(file);
        for (; row != null && !isTitle(row); row = Fields.next(file)) {
            if (found++ == announced) {
                throw file.error("the header announces " + announced + " rows of " + section
                        + ", and this is one more. Correct the header.");
            }
            reader.accept(row);
        }
        if (found < announced) {
            throw file.error(announced + " " + section + " were announced and " + found
                    + " found. Complete the file, or correct the header.");
        }
        return row;
    }

    private @Nullable Fields readTorsions(String name, int count, int sort, TypeLabels labels) {
        return rows(name, count, row -> records.torsion(sort, labels.number(file, row, 1) - 1, members(row, 4)));
    }

    /** A line that starts with a letter is a title, unless it is the row of a type label. */
    private boolean isTitle(Fields line) {
        String first = line.word(0);
        if (!Character.isLetter(first.charAt(0)) || line.isNumber(1)) {
            return false;
        }
        return line.size() == 1
                || line.phrase(0).matches(".* (coeffs|labels)")
                || Stream.of(
                                header.atomLabels,
                                header.bondLabels,
                                header.angleLabels,
                                header.dihedralLabels,
                                header.improperLabels)
                        .noneMatch(kind -> kind.isLabel(first));
    }

    private void readAtom(Fields row, String comment) {
        if (style == null) {
            style = AtomStyle.of(file, comment, row, header, options);
            records.columns = style.columns();
        }
        int first = style.column(AtomStyle.Field.POSITION);
        int width = style.width();
        if (!style.fits(row)) {
            throw file.error("the line has " + row.size() + " values, but the atom style "
                    + style.name() + " has " + width + ", or " + (width + 3)
                    + " with image flags. Correct the line, or set system.atom-style.");
        }
        int type = header.atomLabels.number(file, row, style.column(AtomStyle.Field.TYPE)) - 1;
        int molecule = style.has(AtomStyle.Field.MOLECULE)
                ? row.whole(style.column(AtomStyle.Field.MOLECULE), "a molecule id", 0, Integer.MAX_VALUE)
                : 0;
        double[] position = new double[3];
        int[] image = new int[3];
        for (int axis = 0; axis < 3; axis++) {
            position[axis] = row.number(first + axis);
            image[axis] = row.size() > width ? row.image(width + axis) : 0;
        }
        counts[type]++;
        records.atom(
                row.id(0),
                type,
                molecule,
                style.has(AtomStyle.Field.CHARGE) ? row.number(style.column(AtomStyle.Field.CHARGE)) : 0,
                position,
                image);
        if (style.isOfSpheres()) {
            double diameter = row.number(style.column(AtomStyle.Field.DIAMETER));
            double density = row.number(style.column(AtomStyle.Field.DENSITY));
            if (diameter < 0 || density <= 0) {
                throw file.error("a diameter cannot be negative, and a density must be above zero. Correct the line.");
            }
            records.attribute(row.id(0), Column.DIAMETER, diameter);
            records.attribute(row.id(0), Column.MASS, density * AtomStyle.volume(diameter));
        }
        if (style.has(AtomStyle.Field.DIPOLE)) {
            records.attribute(row.id(0), Column.DIPOLE, row.numbers(style.column(AtomStyle.Field.DIPOLE), 3));
        }
    }

    private void readVelocity(Fields row) {
        records.velocity(row.id(0), row.number(1), row.number(2), row.number(3));
        if (style != null && style.isOfSpheres() && row.size() > 4) {
            records.attribute(row.id(0), Column.OMEGA, row.numbers(4, 3));
        }
    }

    private void readMass(Fields row) {
        int type = header.atomLabels.number(file, row, 0) - 1;
        if (row.number(1) < 1 / Numbers.LARGEST || masses[type] > 0) {
            throw file.error("each type must have one mass, above zero. Correct the line.");
        }
        masses[type] = row.number(1);
        if (TypeNames.isValid(row.remark) && Character.isLetter(row.remark.charAt(0))) {
            commentNames.merge(row.remark, type + 1, (_, _) -> 0);
        }
    }

    private int[] members(Fields row, int count) {
        int[] ids = IntStream.range(2, 2 + count).map(row::id).toArray();
        if (Arrays.stream(ids).distinct().count() < count) {
            throw file.error("the line names one particle twice. Correct the ids.");
        }
        return ids;
    }

    private void require(String section, int announced) {
        if (announced > 0 && !sections.contains(section.toLowerCase(Locale.ROOT))) {
            throw file.error(announced + " " + section.toLowerCase(Locale.ROOT) + " were announced, but there is no "
                    + section + " section. Complete the file.");
        }
    }
}
