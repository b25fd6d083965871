package akkagjf.engine.forces.mesh;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;

/** The cardinal B-splines, as the weights of consecutive points for a charge at a place from 0 to 1 between two of them. */
final class Splines {
    private static final PolynomialFunction ZERO = new PolynomialFunction(new double[1]);

    private Splines() {}

    static List<PolynomialFunction> of(int order) {
        if (order == 1) {
            return List.of(new PolynomialFunction(new double[] {1}));
        }
        List<PolynomialFunction> lower = of(order - 1);
        double scale = 1.0 / (order - 1);
        return IntStream.range(0, order)
                .mapToObj(point -> (point == 0 ? ZERO : lower.get(point - 1))
                        .multiply(new PolynomialFunction(new double[] {(order - 1 - point) * scale, scale}))
                        .add((point == order - 1 ? ZERO : lower.get(point))
                                .multiply(new PolynomialFunction(new double[] {(point + 1) * scale, -scale}))))
                .toList();
    }

    /** For each distance in points, the sum of the products of the weights that are so far apart. */
    static List<PolynomialFunction> overlaps(int order) {
        List<PolynomialFunction> weights = of(order);
        return IntStream.range(0, order)
                .mapToObj(apart -> IntStream.range(apart, order)
                        .mapToObj(point -> weights.get(point).multiply(weights.get(point - apart)))
                        .reduce(ZERO, PolynomialFunction::add))
                .toList();
    }
}
