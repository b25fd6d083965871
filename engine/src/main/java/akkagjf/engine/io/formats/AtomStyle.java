package akkagjf.engine.io.formats;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.particles.Column;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * The layout of a line in the Atoms section of a LAMMPS data file. It begins with the id, and three image flags may follow it.
 *
 * @param name as {@code atom_style} has it, with the parts of a hybrid
 */
public record AtomStyle(String name, List<Field> fields) {
    /** What a line can hold. */
    public enum Field {
        MOLECULE(1),
        TYPE(1),
        CHARGE(1),
        DIAMETER(1),
        DENSITY(1),
        POSITION(3),
        DIPOLE(3);

        private final int width;

        Field(int width) {
            this.width = width;
        }
    }

    private static final List<Field> MOLECULAR = List.of(Field.MOLECULE, Field.TYPE, Field.POSITION);

    private static final Map<String, List<Field>> PLAIN = Map.of(
            "atomic",
            List.of(Field.TYPE, Field.POSITION),
            "charge",
            List.of(Field.TYPE, Field.CHARGE, Field.POSITION),
            "bond",
            MOLECULAR,
            "angle",
            MOLECULAR,
            "molecular",
            MOLECULAR,
            "full",
            List.of(Field.MOLECULE, Field.TYPE, Field.CHARGE, Field.POSITION),
            "sphere",
            List.of(Field.TYPE, Field.DIAMETER, Field.DENSITY, Field.POSITION),
            "dipole",
            List.of(Field.TYPE, Field.CHARGE, Field.POSITION, Field.DIPOLE));

    /** Those that there are, for messages. */
    public static final String CHOICE =
            "atomic, bond, angle, molecular, charge, full, sphere, dipole or a hybrid of them";

    /** LAMMPS's other styles. */
    private static final Set<String> UNSUPPORTED = Set.of(
            ("amoeba apip body bpm dielectric dpd edpd electron ellipsoid line mdpd mesont oxdna peri rheo smd sph"
                            + " spin tdpd template tri wavepacket")
                    .split(" ", -1));

    /** Empty if there is no such style. */
    public static Optional<AtomStyle> named(String text) {
        List<String> words = List.of(StringUtils.split(text.toLowerCase(Locale.ROOT)));
        boolean hybrid = words.size() > 1 && words.getFirst().equals("hybrid");
        List<String> parts = words.subList(hybrid ? 1 : 0, words.size());
        return (!hybrid && parts.size() != 1) || !PLAIN.keySet().containsAll(parts)
                ? Optional.empty()
                : Optional.of(new AtomStyle(
                        String.join(" ", words),
                        Stream.concat(Stream.of("atomic").filter(_ -> hybrid), parts.stream())
                                .flatMap(part -> requireNonNull(PLAIN.get(part)).stream())
                                .distinct()
                                .toList()));
    }

    /** The one that adds to a plain style what some columns of spheres need. */
    public static AtomStyle holding(String plain, List<Column> columns) {
        List<String> parts = Stream.of(
                        Stream.of("sphere")
                                .filter(_ -> columns.contains(Column.DIAMETER) || columns.contains(Column.MASS)),
                        Stream.of("dipole").filter(_ -> columns.contains(Column.DIPOLE)),
                        Stream.of(plain))
                .flatMap(some -> some)
                .toList();
        List<String> needed = parts.size() > 1 && plain.equals("atomic") ? parts.subList(0, parts.size() - 1) : parts;
        return named((needed.size() > 1 ? "hybrid " : "") + String.join(" ", needed))
                .orElseThrow();
    }

    /**
     * The style that the run file names, or else the one in the section's comment, or else a guess. A comment may be any text, as in LAMMPS.
     *
     * @param line the section's first
     */
    static AtomStyle of(TextFile file, String comment, Fields line, LammpsHeader header, ReadOptions options) {
        String word = comment.replaceAll("[\\s/,;:].*", "");
        Optional<AtomStyle> stated = named(word.equals("hybrid") ? comment : word);
        Optional<AtomStyle> asked = named(options.atomStyle());
        if (asked.isPresent()) {
            if (stated.isPresent() && !stated.get().fields.equals(asked.get().fields)) {
                options.warnings()
                        .accept(file.place() + ": the file gives the atom style " + stated.get().name
                                + ", and is read as " + options.atomStyle() + ", since system.atom-style says so.");
            }
            return asked.get();
        } else if (word.equals("hybrid") && stated.isEmpty()) {
            throw file.error(
                    "the atom style is hybrid, and the file does not say of which styles. Name them, as in system.atom-style = \"hybrid sphere bond\".");
        } else if (UNSUPPORTED.contains(word)) {
            throw file.error("the atom style " + Words.quoted(word) + " is not supported. Use " + CHOICE
                    + ", here or in system.atom-style.");
        }
        boolean isSentence = !word.equals(comment);
        return stated.filter(own -> own.fits(line) || !isSentence)
                .orElseGet(() -> named(guess(file, line, header, options)).orElseThrow());
    }

    /** Six columns are molecular if the third is a type, as no charge of zero is. */
    private static String guess(TextFile file, Fields line, LammpsHeader header, ReadOptions options) {
        return switch (line.size()) {
            case 5, 8 -> "atomic";
            case 7, 10 -> "full";
            case 6, 9 -> {
                boolean molecular = header.bonds > 0 || header.atomLabels.isType(line.word(2));
                if (header.bonds == 0) {
                    options.warnings()
                            .accept(file.place() + ": the file names no atom style, so it is guessed to be "
                                    + (molecular ? "molecular (id molecule type x y z)" : "charge (id type q x y z)")
                                    + ". Other styles have as many columns; set system.atom-style to be sure.");
                }
                yield molecular ? "molecular" : "charge";
            }
            default -> throw file.error("no supported atom style has " + line.size() + " columns. Correct the line.");
        };
    }

    /** The volume by which a sphere's density gives its mass. That of a point is its mass. */
    public static double volume(double diameter) {
        return diameter > 0 ? Math.PI / 6 * diameter * diameter * diameter : 1;
    }

    public boolean has(Field field) {
        return fields.contains(field);
    }

    /** Whether each atom has a diameter and a mass. */
    public boolean isOfSpheres() {
        return has(Field.DIAMETER);
    }

    /** Those of {@link Column#OF_SPHERES} that its atoms have. */
    public List<Column> columns() {
        return Column.OF_SPHERES.stream()
                .filter(column -> column.equals(Column.DIPOLE) ? has(Field.DIPOLE) : isOfSpheres())
                .toList();
    }

    /** Whether a line has this style's columns. */
    boolean fits(Fields line) {
        return line.size() == width() || line.size() == width() + 3;
    }

    /** Without the image flags. */
    int width() {
        return 1 + fields.stream().mapToInt(field -> field.width).sum();
    }

    int column(Field wanted) {
        int column = 1;
        for (int nth = 0; fields.get(nth) != wanted; nth++) {
            column += fields.get(nth).width;
        }
        return column;
    }
}
