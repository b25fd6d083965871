package akkagjf.engine.lammps.expr;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/** Arithmetic on arrays of numbers, in which one of length 1 stands for any length. */
public final class ArrayMath {
    private ArrayMath() {}

    public static double[] of(double value) {
        return new double[] {value};
    }

    public static double at(double[] values, int nth) {
        return values[values.length == 1 ? 0 : nth];
    }

    public static double[] map(double[] a, DoubleUnaryOperator operator) {
        double[] result = new double[a.length];
        Arrays.setAll(result, nth -> operator.applyAsDouble(a[nth]));
        return result;
    }

    public static double[] zip(double[] a, double[] b, DoubleBinaryOperator operator) {
        double[] result = new double[a.length == 1 ? b.length : a.length];
        Arrays.setAll(result, nth -> operator.applyAsDouble(at(a, nth), at(b, nth)));
        return result;
    }

    public static double[] make(int length, IntToDoubleFunction value) {
        double[] result = new double[length];
        Arrays.setAll(result, value);
        return result;
    }

    public static double[] times(double[] values, double factor) {
        return map(values, value -> value * factor);
    }
}
