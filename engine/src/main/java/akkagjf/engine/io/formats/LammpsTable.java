package akkagjf.engine.io.formats;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.keys.Numbers;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** One section of a table file for LAMMPS's {@code pair_style table}. */
public record LammpsTable(double[] r, double[] energy, double[] force) {
    public static final int MAX_POINTS = 200_000;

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
            if (Double.isNaN(table.energy[i])) {
                throw notFinite(r);
            }
        }
        return table.withoutCore(row -> notFinite(table.r[row]));
    }

    private static BadInputException notFinite(double r) {
        return new BadInputException("The pair potential is not finite at the distance " + Words.number(r)
                + ". Raise its shortest distance, or correct it.");
    }

    /**
     * Drops the innermost rows, up to the last whose values are not numbers of a usable size. No pair gets that far.
     *
     * @param refusal makes the error for that row, if it lies in the outer half of the table
     */
    LammpsTable withoutCore(IntFunction<BadInputException> refusal) {
        int from = IntStream.range(0, r.length)
                        .filter(row -> !(Math.max(Math.abs(energy[row]), Math.abs(force[row])) <= Numbers.LARGEST))
                        .max()
                        .orElse(-1)
                + 1;
        if (from > 0 && (from > r.length - 3 || r[from - 1] > 0.5 * r[r.length - 1])) {
            throw refusal.apply(from - 1);
        }
        return new LammpsTable(
                Arrays.copyOfRange(r, from, r.length),
                Arrays.copyOfRange(energy, from, r.length),
                Arrays.copyOfRange(force, from, r.length));
    }

    /** The same with energies and forces multiplied. */
    LammpsTable times(double factor) {
        return new LammpsTable(
                r,
                Arrays.stream(energy).map(value -> value * factor).toArray(),
                Arrays.stream(force).map(value -> value * factor).toArray());
    }

    /** The share of the rows with a force that is not about −dU/dr, which lies between the slopes on either side. */
    public double inconsistentShare() {
        IntToDoubleFunction slope = row -> (energy[row] - energy[row + 1]) / (r[row + 1] - r[row]);
        int telling = 0;
        int off = 0;
        for (int row = 1; row < r.length - 1; row++) {
            double low = Math.min(slope.applyAsDouble(row - 1), slope.applyAsDouble(row));
            double high = Math.max(slope.applyAsDouble(row - 1), slope.applyAsDouble(row));
            // Energies that were printed with few digits make steps of their own.
            double slack = high - low + 0.05 * Math.abs(force[row]);
            if (low != 0 || high != 0) {
                telling++;
                off += force[row] < low - slack || force[row] > high + slack ? 1 : 0;
            }
        }
        return telling == 0 ? 0 : (double) off / telling;
    }
}
