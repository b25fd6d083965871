package akkagjf.engine.forces.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;

/**
 * How the energy of a unit charge in its own field on the mesh varies with its place between the points, along each axis. That would push a lone
 * charge about, and in a dilute system be the largest error, so it is taken off.
 */
final class SelfEnergy {
    /** It comes from short waves, which a mesh of so many points has as a larger one does. */
    private static final int MOST_POINTS = 24;

    private final PolynomialFunction[] energy = new PolynomialFunction[3];
    private final PolynomialFunction[] slope = new PolynomialFunction[3];

    /** @param overlaps see {@link Splines#overlaps} */
    SelfEnergy(int[] meshPoints, double[] spacing, double alpha, List<PolynomialFunction> overlaps) {
        int[] points = Arrays.stream(meshPoints)
                .map(count -> Math.min(count, MOST_POINTS))
                .toArray();
        Influence influence = new Influence(points, spacing, alpha, overlaps.size());
        double[][] spectra = marginals(influence, points);
        double volume = points[0] * spacing[0] * points[1] * spacing[1] * points[2] * spacing[2];
        for (int axis = 0; axis < 3; axis++) {
            double[] spectrum = spectra[axis];
            double[] wave = influence.axes[axis].wave;
            PolynomialFunction sum = new PolynomialFunction(new double[1]);
            // The weights add up to 1, so the potential at no distance can be taken as zero.
            for (int apart = 1; apart < overlaps.size(); apart++) {
                double potential = 0;
                for (int nth = 0; nth < spectrum.length; nth++) {
                    potential += spectrum[nth] * (StrictMath.cos(wave[nth] * apart * spacing[axis]) - 1) / volume;
                }
                sum = sum.add(overlaps.get(apart).multiply(new PolynomialFunction(new double[] {potential})));
            }
            energy[axis] = sum.subtract(new PolynomialFunction(new double[] {mean(sum.getCoefficients())}));
            slope[axis] = sum.polynomialDerivative();
        }
    }

    double energy(int axis, double place) {
        return energy[axis].value(place);
    }

    /** For each spacing of the mesh. */
    double slope(int axis, double place) {
        return slope[axis].value(place);
    }

    /** For each axis and each of its frequencies without a sign, the influence summed over the other two, for a charge anywhere along those. */
    private static double[][] marginals(Influence influence, int[] points) {
        double[][] sums = Arrays.stream(points)
                .mapToObj(count -> new double[(count + 1) / 2])
                .toArray(double[][]::new);
        Aliases[] axes = influence.axes;
        for (int x = 0; x < sums[0].length; x++) {
            for (int y = 0; y < sums[1].length; y++) {
                for (int z = 0; z < sums[2].length; z++) {
                    double term = influence.at(x, y, z) * (1 << (Math.min(x, 1) + Math.min(y, 1) + Math.min(z, 1)));
                    sums[0][x] += term * axes[1].total(y) * axes[2].total(z);
                    sums[1][y] += term * axes[0].total(x) * axes[2].total(z);
                    sums[2][z] += term * axes[0].total(x) * axes[1].total(y);
                }
            }
        }
        return sums;
    }

    private static double mean(double[] coefficients) {
        return IntStream.range(0, coefficients.length)
                .mapToDouble(power -> coefficients[power] / (power + 1))
                .reduce(0, Double::sum);
    }
}
