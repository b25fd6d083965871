package akkagjf.engine.forces.potential;

import akkagjf.engine.spi.potential.Smooth;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;

/** A table of a bond, an angle or a dihedral, each column as a {@link TableColumn}. Outside the table it is NaN. */
public final class TabulatedCurve implements Smooth {
    private final UnivariateFunction energy;
    private final UnivariateFunction force;
    private final double first;
    private final double last;

    /** Interpolates at least three rising points. Without forces, those are the slope of the energies' spline. */
    public TabulatedCurve(double[] x, double[] energies, double[] forces) {
        PolynomialSplineFunction spline = TableColumn.interpolate(x, energies);
        PolynomialSplineFunction slope = spline.polynomialSplineDerivative();
        energy = spline;
        force = forces.length == 0 ? at -> -slope.value(at) : TableColumn.interpolate(x, forces);
        first = x[0];
        last = x[x.length - 1];
    }

    /** One with a period of 2π, from points that span less. */
    public static TabulatedCurve periodic(double[] x, double[] energies, double[] forces) {
        // Five periods, so that the ends of the splines are far from the one that is used.
        UnaryOperator<double[]> repeated = column -> IntStream.range(0, 5 * column.length)
                .mapToDouble(nth -> column[nth % column.length])
                .toArray();
        double home = x[0] - 2 * Math.PI * Math.floor(x[0] / (2 * Math.PI) + 0.5);
        double[] wide = IntStream.range(0, 5 * x.length)
                .mapToDouble(nth -> x[nth % x.length] - x[0] + home + 2 * Math.PI * (Math.floorDiv(nth, x.length) - 2))
                .toArray();
        return new TabulatedCurve(wide, repeated.apply(energies), repeated.apply(forces));
    }

    @Override
    public double at(double x) {
        return covers(x) ? energy.value(Math.clamp(x, first, last)) : Double.NaN;
    }

    @Override
    public double slope(double x) {
        return covers(x) ? -force.value(Math.clamp(x, first, last)) : Double.NaN;
    }

    private boolean covers(double x) {
        double slack = 1e-4 * (last - first);
        return x >= first - slack && x <= last + slack;
    }
}
