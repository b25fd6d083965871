package akkagjf.engine.io.formats;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.spi.model.Units;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a table file for LAMMPS's styles named {@code table}. */
public final class LammpsTableReader {
    private static final Pattern UNITS_TAG = Pattern.compile("\\bUNITS:\\s*(\\w+)");

    /** An electronvolt in kcal/mol, as LAMMPS converts tables. */
    private static final double REAL_PER_METAL = 23.060549;

    private final TextFile file;
    private final Consumer<String> warnings;

    private LammpsTableReader(TextFile file, Consumer<String> warnings) {
        this.file = file;
        this.warnings = warnings;
    }

    /** The names of a file's sections, in order. */
    public static List<String> sections(Path path) {
        List<String> names = new ArrayList<>();
        try (TextFile file = TextFile.open(path)) {
            LammpsTableReader reader = new LammpsTableReader(file, _ -> {});
            for (Fields name = Fields.next(file); name != null; name = Fields.next(file)) {
                if (!names.isEmpty() && name.size() > 2 && name.isNumber(0) && name.isNumber(1)) {
                    throw file.error("the table " + Words.quoted(names.getLast())
                            + " has more rows than it announces. Correct its N.");
                }
                names.add(name.word(0));
                reader.skipSection();
            }
        }
        if (names.isEmpty()) {
            throw new BadInputException(path + " is empty. Name a table file in the format of LAMMPS.");
        }
        return names;
    }

    /** Reads the section of a name, or the first one if the keyword is empty, in the run's units. */
    public static LammpsTable read(Path path, String keyword, Units units, Consumer<String> warnings) {
        return read(path, keyword, units, warnings, LammpsTableReader::readSection);
    }

    /** The section's reader is given the factor that converts its energies. */
    private static LammpsTable read(
            Path path,
            String keyword,
            Units units,
            Consumer<String> warnings,
            BiFunction<LammpsTableReader, Double, LammpsTable> section) {
        int chosen = choose(path, sections(path), keyword, warnings);
        try (TextFile file = TextFile.open(path)) {
            LammpsTableReader reader = new LammpsTableReader(file, warnings);
            double factor = reader.conversion(units);
            for (int skipped = 0; Fields.next(file) != null && skipped < chosen; skipped++) {
                reader.skipSection();
            }
            return section.apply(reader, factor);
        }
    }

    /**
     * The same for a table of bonds, angles or dihedrals. Angles are in degrees and forces per degree; without forces
     * that column is empty.
     */
    public static LammpsTable readBonded(Path path, String keyword, Units units, Consumer<String> warnings) {
        return read(
                path,
                keyword,
                units,
                warnings,
                (reader, factor) -> reader.readBondedSection().times(factor));
    }

    private LammpsTable readBondedSection() {
        Fields parameters = parameters();
        List<String> options = parameters.words().stream()
                .skip(2)
                .map(word -> word.toUpperCase(Locale.ROOT))
                .toList();
        if (options.contains("R") || options.contains("RSQ")) {
            throw file.error("R and RSQ are options of pair tables. Name a table of this kind of term.");
        } else if (options.contains("FP")) {
            warnings.accept(file.place()
                    + ": FP is not used. The splines' ends follow the rows, which matters just in the outermost few.");
        }
        int points = points(parameters);
        double perUnit = options.contains("RADIANS") ? Math.toDegrees(1) : 1;
        LammpsTable table = new LammpsTable(
                new double[points], new double[points], new double[options.contains("NOF") ? 0 : points]);
        for (int i = 0; i < points; i++) {
            Fields row = row(points, i);
            table.r()[i] = row.number(1) * perUnit;
            table.energy()[i] = row.number(2);
            if (table.force().length > 0) {
                table.force()[i] = row.number(3) / perUnit;
            }
            if (i > 0 && table.r()[i] <= table.r()[i - 1]) {
                throw file.error("the second column must rise. Correct the line.");
            }
        }
        if (table.force().length > 0 && table.inconsistentShare() > 0.5) {
            warnings.accept(
                    file.place()
                            + ": the forces of this table are not minus the slope of its energies. The particles follow the forces; check their sign and unit.");
        }
        return table;
    }

    /** A keyword may differ from a name in letter case where that is unambiguous. */
    private static int choose(Path path, List<String> names, String keyword, Consumer<String> warnings) {
        String all = Words.some(names.stream().map(Words::quoted).toList(), ", ");
        if (keyword.isEmpty()) {
            if (names.size() > 1) {
                warnings.accept(path + " has the tables " + all + ", and the first is used. Choose with pair.keyword.");
            }
            return 0;
        }
        List<String> alike =
                names.stream().filter(keyword::equalsIgnoreCase).distinct().toList();
        if (!names.contains(keyword) && alike.size() != 1) {
            throw new BadInputException(
                    path + " has no table " + Words.quoted(keyword) + ". Set pair.keyword to one of " + all + ".");
        }
        String name = names.contains(keyword) ? keyword : alike.getFirst();
        if (names.indexOf(name) != names.lastIndexOf(name)) {
            warnings.accept(
                    path + " has several tables " + Words.quoted(name) + ", and the first is used. Rename the others.");
        }
        return names.indexOf(name);
    }

    /** The factor for energies, from the tag on the first line. */
    private double conversion(Units units) {
        String first = "";
        while (first.isBlank()) {
            first = Objects.requireNonNullElse(file.next(), "#");
        }
        Matcher tag = UNITS_TAG.matcher(first);
        String stated = tag.find() ? tag.group(1).toLowerCase(Locale.ROOT) : units.label();
        double factor = switch (stated + " to " + units.label()) {
            case "metal to real" -> REAL_PER_METAL;
            case "real to metal" -> 1 / REAL_PER_METAL;
            default -> 1;
        };
        if (factor != 1) {
            warnings.accept(file.place() + ": the table is in " + stated + " units, and is converted to the run's "
                    + units.label() + " units.");
        } else {
            StatedUnits.compare(file, stated, units, warnings);
        }
        file.unread(first);
        return factor;
    }

    private void skipSection() {
        int points = points(parameters());
        for (int row = 0; row < points; row++) {
            row(points, row);
        }
    }

    private Fields parameters() {
        Fields parameters = Fields.next(file);
        if (parameters == null || !parameters.word(0).equalsIgnoreCase("N")) {
            throw file.error("a table's name must be followed by a line such as \"N 500 R 0.8 2.5\". Add it.");
        }
        return parameters;
    }

    private static int points(Fields parameters) {
        return parameters.whole(1, "N", 3, LammpsTable.MAX_POINTS);
    }

    private Fields row(int points, int found) {
        Fields row = Fields.next(file);
        if (row == null || row.size() == 1) {
            throw file.error(
                    points + " points were announced and " + found + " found. Complete the table, or correct N.");
        }
        return row;
    }

    private LammpsTable readSection(double factor) {
        Fields parameters = parameters();
        String place = file.place();
        int points = points(parameters);
        IntToDoubleFunction spacing = spacing(parameters, points);
        LammpsTable table = new LammpsTable(new double[points], new double[points], new double[points]);
        double[] r = table.r();
        long[] lines = new long[points];
        boolean moved = false;
        for (int i = 0; i < points; i++) {
            Fields row = row(points, i);
            lines[i] = file.lineNumber();
            r[i] = Double.isNaN(spacing.applyAsDouble(i)) ? row.number(1) : spacing.applyAsDouble(i);
            moved |=
                    row.isNumber(1) && Math.abs(row.number(1) - r[i]) > 1e-3 * Math.max(r[i], spacing.applyAsDouble(1));
            table.energy()[i] = row.numberOrInfinity(2);
            table.force()[i] = row.numberOrInfinity(3);
            if (!(i == 0 ? r[i] >= 0 : r[i] > r[i - 1])) {
                throw file.error("the distances must rise from zero or more. Correct the line.");
            }
        }
        if (moved) {
            warnings.accept(
                    place
                            + ": the distances that this line prescribes differ from those in the rows, and replace them, as in LAMMPS. Remove R or RSQ to use the rows' own.");
        }
        LammpsTable usable = table.times(factor)
                .withoutCore(
                        row -> new BadInputException(
                                file.path() + ", line " + lines[row]
                                        + ": energy and force must be finite numbers of size below 1e30, except deep in the core. Correct the line."));
        if (usable.inconsistentShare() > 0.5) {
            warnings.accept(
                    place
                            + ": the forces of this table are not −dU/dr of its energies. The particles follow the forces; check their sign and unit.");
        }
        return usable;
    }

    /** The distances that R or RSQ prescribe, which replace those in the rows; NaN if there is neither. */
    private IntToDoubleFunction spacing(Fields parameters, int points) {
        IntToDoubleFunction spacing = _ -> Double.NaN;
        for (int at = 2; at < parameters.size(); at += 3) {
            String option = parameters.word(at).toUpperCase(Locale.ROOT);
            if (option.equals("FPRIME")) {
                warnings.accept(
                        file.place()
                                + ": FPRIME is not used. The splines' ends follow the rows, which matters just in the outermost few.");
                continue;
            } else if (!option.matches("R|RSQ")) {
                throw file.error("the table option " + Words.quoted(parameters.word(at))
                        + " is not supported. Use R, RSQ or neither.");
            }
            double low = parameters.number(at + 1);
            double high = parameters.number(at + 2);
            spacing = option.equals("R")
                    ? i -> low + (high - low) * i / (points - 1)
                    : i -> Math.sqrt(low * low + (high * high - low * low) * i / (points - 1));
        }
        return spacing;
    }
}
