package akkagjf.engine.forces.mesh;

import java.util.Arrays;

/**
 * What splines on a mesh make of some wave numbers along one axis. A wave k shows at each k + 2πm/h too, with the amplitude U = sinc<sup>order</sup>(kh/2)
 * there.
 */
final class Aliases {
    private static final int MOST = 6;

    final double[] wave;

    /** U² of the wave itself. */
    final double[] own;

    /** The sum of U² over its aliases, as a share of that. */
    final double[] leaked;

    /** By how much the mean of k² over the wave and its aliases, weighted by U², exceeds its own. */
    final double[] excess;

    Aliases(double[] wave, double spacing, int order) {
        this.wave = wave;
        own = new double[wave.length];
        leaked = new double[wave.length];
        excess = new double[wave.length];
        for (int nth = 0; nth < wave.length; nth++) {
            double k = wave[nth];
            own[nth] = k == 0 ? 1 : power(StrictMath.sin(k * spacing / 2) / (k * spacing / 2), 2 * order);
            for (int m = -MOST; m <= MOST; m++) {
                double alias = k + 2 * Math.PI * m / spacing;
                double share = m == 0 ? 0 : power(k / alias, 2 * order);
                leaked[nth] += share;
                excess[nth] += share * (alias * alias - k * k);
            }
            excess[nth] /= 1 + leaked[nth];
        }
    }

    /** Those of a periodic row of points, in the order of a Fourier transform. */
    static Aliases ofPoints(int points, double spacing, int order) {
        double[] wave = new double[points];
        Arrays.setAll(wave, nth -> 2 * Math.PI * (2 * nth <= points ? nth : nth - points) / (points * spacing));
        return new Aliases(wave, spacing, order);
    }

    /** The sum of U² over a wave and its aliases. */
    double total(int nth) {
        return own[nth] * (1 + leaked[nth]);
    }

    private static double power(double base, int exponent) {
        double result = 1;
        for (int nth = 0; nth < exponent; nth++) {
            result *= base;
        }
        return result;
    }
}
