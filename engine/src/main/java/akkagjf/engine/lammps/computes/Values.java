package akkagjf.engine.lammps.computes;

import akkagjf.engine.lammps.expr.ArrayMath;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * What a compute or a fix gives.
 *
 * @param columns those of its global array
 * @param perAtom the columns of its values for each atom
 * @param extensive whether the scalar grows with the number of atoms
 * @param extensiveParts 1 for each part of the vector, or each column of the array, that does, as {@link ArrayMath}
 */
public record Values(
        OptionalDouble scalar,
        double[] vector,
        double[][] columns,
        double[][] perAtom,
        boolean extensive,
        double[] extensiveParts) {
    private static final double[][] NONE = {};

    /** That of something which cannot be computed here. */
    public static final Values UNKNOWN =
            new Values(OptionalDouble.of(Double.NaN), new double[] {Double.NaN}, NONE, NONE, false, ArrayMath.of(0));

    public static Values of(double scalar, double[] vector, boolean extensive, boolean extensiveVector) {
        return new Values(
                OptionalDouble.of(scalar), vector, NONE, NONE, extensive, ArrayMath.of(extensiveVector ? 1 : 0));
    }

    public static Values ofScalar(double scalar, boolean extensive) {
        return of(scalar, new double[0], extensive, false);
    }

    public static Values ofVector(double[] vector, boolean extensive) {
        return new Values(OptionalDouble.empty(), vector, NONE, NONE, false, ArrayMath.of(extensive ? 1 : 0));
    }

    /** A single column is a vector. */
    public static Values ofColumns(double[]... columns) {
        return columns.length == 1
                ? ofVector(columns[0], false)
                : new Values(OptionalDouble.empty(), new double[0], columns, NONE, false, ArrayMath.of(0));
    }

    static Values ofRows(List<double[]> rows, int width) {
        return ofColumns(IntStream.range(0, width)
                .mapToObj(column -> ArrayMath.make(rows.size(), row -> rows.get(row)[column]))
                .toArray(double[][]::new));
    }

    static Values ofAtoms(double[]... columns) {
        return new Values(OptionalDouble.empty(), new double[0], NONE, columns, false, ArrayMath.of(0));
    }

    /** The same with other flags, unless there are none. */
    public Values withExtensive(double[] flags) {
        return flags.length == 0 ? this : new Values(scalar, vector, columns, perAtom, flags[0] > 0, flags);
    }

    public boolean isUnknown() {
        return equals(UNKNOWN);
    }
}
