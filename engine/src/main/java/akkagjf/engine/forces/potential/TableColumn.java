package akkagjf.engine.forces.potential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;

/**
 * Interpolates one column of a table by cubic splines that end at <em>cliffs</em>: huge steps which the rows do not
 * resolve, as near r = 0 or at a hard wall. A spline's ringing dies down by just 3.7 times a row, so one that ran through
 * a first row of 10³⁰ would be wrong fifty rows further on. A cliff itself is crossed in a straight line.
 */
final class TableColumn {
    /** A cliff is this many times higher than each of the next few steps on one side of it. */
    private static final double STEEPNESS = 3;

    private static final int NEXT_STEPS = 3;

    /** It is also this many times higher than the column's median step. */
    private static final double HEIGHT = 1e3;

    private TableColumn() {}

    static PolynomialSplineFunction interpolate(double[] r, double[] values) {
        double[] steps = IntStream.range(1, r.length)
                .mapToDouble(row -> Math.abs(values[row] - values[row - 1]) / (r[row] - r[row - 1]))
                .toArray();
        double[] sorted = Arrays.stream(steps).filter(step -> step > 0).sorted().toArray();
        double huge = sorted.length == 0 ? 0 : HEIGHT * sorted[(sorted.length - 1) / 2];
        List<PolynomialFunction> pieces = new ArrayList<>();
        int from = 0;
        for (int row = 0; row < steps.length; row++) {
            if (steps[row] > huge && (towersOver(steps, row, 1) || towersOver(steps, row, -1))) {
                pieces.addAll(through(r, values, from, row));
                pieces.addAll(through(r, values, row, row + 1));
                from = row + 1;
            }
        }
        pieces.addAll(through(r, values, from, steps.length));
        return new PolynomialSplineFunction(r, pieces.toArray(PolynomialFunction[]::new));
    }

    private static boolean towersOver(double[] steps, int row, int direction) {
        int end = row + direction * NEXT_STEPS;
        return end >= 0
                && end < steps.length
                && IntStream.rangeClosed(1, NEXT_STEPS)
                        .allMatch(nth -> steps[row] > STEEPNESS * steps[row + direction * nth]);
    }

    /** The polynomials from one row to another. */
    private static List<PolynomialFunction> through(double[] r, double[] values, int from, int to) {
        if (to - from < 2) {
            return from == to
                    ? List.of()
                    : List.of(new PolynomialFunction(
                            new double[] {values[from], (values[to] - values[from]) / (r[to] - r[from])}));
        }
        return List.of(new SplineInterpolator()
                .interpolate(Arrays.copyOfRange(r, from, to + 1), Arrays.copyOfRange(values, from, to + 1))
                .getPolynomials());
    }
}
