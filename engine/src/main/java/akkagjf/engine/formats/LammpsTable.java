package akkagjf.engine.formats;

import akkagjf.engine.failure.BadInputException;
import akkagjf.engine.failure.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/** One section of a table file for LAMMPS's {@code pair_style table}. */
public record LammpsTable(double[] r, double[] energy, double[] force) {
    public static final int MAX_POINTS = 200_000;

    /** Reads the section of a name, or the first one if the keyword is empty. */
    public static LammpsTable read(Path path, String keyword) {
        try (TextFile file = TextFile.open(path)) {
            List<String> others = new ArrayList<>();
            for (Fields name = Fields.next(file); name != null; name = Fields.next(file)) {
                LammpsTable table = readSection(file);
                if (keyword.isEmpty() || keyword.equalsIgnoreCase(name.word(0))) {
                    return table;
                }
                others.add(Words.quoted(name.word(0)));
            }
            if (others.isEmpty()) {
                throw new BadInputException(path + " is empty. Name a table file in the format of LAMMPS.");
            }
            throw new BadInputException(
                    path + " has no table " + Words.quoted(keyword) + ". Set pair.keyword to one of " + others + ".");
        }
    }

    /** Tabulates a function at distances in equal ratios, with forces from its five-point derivative. */
    public static LammpsTable sampled(DoubleUnaryOperator function, double first, double last, int points) {
        LammpsTable table = new LammpsTable(new double[points], new double[points], new double[points]);
        for (int i = 0; i < points; i++) {
            double r = i == points - 1 ? last : first * StrictMath.pow(last / first, i / (points - 1.0));
            DoubleUnaryOperator across = h -> function.applyAsDouble(r + h) - function.applyAsDouble(r - h);
            double h = 1e-4 * r;
            table.r[i] = r;
            table.energy[i] = function.applyAsDouble(r);
            table.force[i] = (across.applyAsDouble(2 * h) - 8 * across.applyAsDouble(h)) / (12 * h);
            if (!(Math.abs(table.energy[i]) + Math.abs(table.force[i]) < Numbers.LARGEST)) {
                throw new BadInputException("The pair potential is not finite at the distance " + Words.number(r)
                        + ". Raise its shortest distance, or correct it.");
            }
        }
        return table;
    }

    private static LammpsTable readSection(TextFile file) {
        Fields parameters = Fields.next(file);
        if (parameters == null || !parameters.word(0).equalsIgnoreCase("N")) {
            throw file.error("a table's name must be followed by a line such as \"N 500 R 0.8 2.5\". Add it.");
        }
        int points = parameters.whole(1, "N", 3, MAX_POINTS);
        IntToDoubleFunction spacing = spacing(file, parameters, points);
        LammpsTable table = new LammpsTable(new double[points], new double[points], new double[points]);
        for (int i = 0; i < points; i++) {
            Fields row = Fields.next(file);
            if (row == null || row.size() == 1) {
                throw file.error(
                        points + " points were announced and " + i + " found. Complete the table, or correct N.");
            }
            table.r[i] = Double.isNaN(spacing.applyAsDouble(i)) ? row.number(1) : spacing.applyAsDouble(i);
            table.energy[i] = row.number(2);
            table.force[i] = row.number(3);
            if (!(i == 0 ? table.r[i] >= 0 : table.r[i] > table.r[i - 1])) {
                throw file.error("the distances must rise from zero or more. Correct the line.");
            }
        }
        return table;
    }

    /** The distances that R or RSQ prescribe, which replace those in the rows; NaN if there is neither. */
    private static IntToDoubleFunction spacing(TextFile file, Fields parameters, int points) {
        IntToDoubleFunction spacing = _ -> Double.NaN;
        for (int at = 2; at < parameters.size(); at += 3) {
            double low = parameters.number(at + 1);
            double high = parameters.number(at + 2);
            spacing = switch (parameters.word(at).toUpperCase(Locale.ROOT)) {
                case "R" -> i -> low + (high - low) * i / (points - 1);
                case "RSQ" -> i -> Math.sqrt(low * low + (high * high - low * low) * i / (points - 1));
                case "FPRIME" -> spacing;
                default ->
                    throw file.error("the table option " + Words.quoted(parameters.word(at))
                            + " is not supported. Use R, RSQ or neither.");
            };
        }
        return spacing;
    }
}
