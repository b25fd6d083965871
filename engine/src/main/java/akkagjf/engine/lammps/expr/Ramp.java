package akkagjf.engine.lammps.expr;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** A number that may change over a run, as its values at evenly spaced steps. A constant has one, and a straight line two. */
public final class Ramp {
    public static final int INTERVALS = 1000;

    private Ramp() {}

    public static double at(double[] values, double share) {
        double place = share * (values.length - 1);
        int below = (int) place;
        return below == values.length - 1
                ? values[below]
                : values[below] + (place - below) * (values[below + 1] - values[below]);
    }

    public static double[] zip(double[] a, double[] b, DoubleBinaryOperator operator) {
        int intervals = Math.max(a.length, b.length) == 1 ? 0 : Math.max(INTERVALS, Math.max(a.length, b.length) - 1);
        return simplified(ArrayMath.make(intervals + 1, nth -> {
            double share = (double) nth / Math.max(1, intervals);
            return operator.applyAsDouble(at(a, share), at(b, share));
        }));
    }

    public static double[] times(double[] values, double factor) {
        return simplified(ArrayMath.times(values, factor));
    }

    public static double[] simplified(double[] values) {
        double[] ends = {values[0], values[values.length - 1]};
        double rounding = 1e-11 * Arrays.stream(values).map(Math::abs).max().orElseThrow();
        boolean straight = IntStream.range(1, values.length)
                .allMatch(nth -> Math.abs(values[nth] - at(ends, nth / (values.length - 1.0))) <= rounding);
        return !straight ? values : ends[0] == ends[1] ? ArrayMath.of(ends[0]) : ends;
    }

    public static boolean isZero(double[] values) {
        return values.length == 1 && values[0] == 0;
    }

    public static double range(double[] values) {
        DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
        return all.getMax() - all.getMin();
    }

    /** As a stage's keys have it. */
    public static Object key(double[] values) {
        return values.length == 1
                ? values[0]
                : values.length == 2
                        ? Map.of("from", values[0], "to", values[1])
                        : Map.of("values", Arrays.stream(values).boxed().toList());
    }
}
