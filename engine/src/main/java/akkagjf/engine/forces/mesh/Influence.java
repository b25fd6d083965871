package akkagjf.engine.forces.mesh;

import akkagjf.engine.spi.model.TermSums;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The potential of a unit wave of charge on a mesh: 4π·exp(−k²/4α²)/k², put right for the splines so that the forces have the least rms error. See V.
 * Ballenegger, J. J. Cerdà and C. Holm, J. Chem. Theory Comput. 8, 936 (2012).
 */
final class Influence {
    final Aliases[] axes;
    private final double alpha;

    // By axis and frequency: the factors of the numerator, and the terms of the denominator.
    private final double[][] damping = new double[3][];
    private final double[][] squares = new double[3][];

    Influence(int[] points, double[] spacing, double alpha, int order) {
        this.alpha = alpha;
        axes = IntStream.range(0, 3)
                .mapToObj(axis -> Aliases.ofPoints(points[axis], spacing[axis], order))
                .toArray(Aliases[]::new);
        for (int axis = 0; axis < 3; axis++) {
            Aliases own = axes[axis];
            int count = points[axis];
            damping[axis] = new double[count];
            squares[axis] = new double[count];
            // A real field has no slope at the highest frequency of an even mesh, which is left out.
            Arrays.setAll(
                    damping[axis],
                    nth -> 2 * nth == count
                            ? 0
                            : StrictMath.exp(-own.wave[nth] * own.wave[nth] / (4 * alpha * alpha))
                                    * own.own[nth]
                                    / (own.total(nth) * own.total(nth)));
            Arrays.setAll(squares[axis], nth -> own.wave[nth] * own.wave[nth] + own.excess[nth]);
        }
    }

    /** At k = 0 it is that of a uniform background, which makes a charged system neutral. */
    double at(int x, int y, int z) {
        return (x | y | z) == 0
                ? -Math.PI / (alpha * alpha)
                : 4
                        * Math.PI
                        * damping[0][x]
                        * damping[1][y]
                        * damping[2][z]
                        / (squares[0][x] + squares[1][y] + squares[2][z]);
    }

    /** Fills in a wave's virial over its energy, in the order of {@code TermSums.COMPONENTS}. */
    void stress(int x, int y, int z, double[] tensor) {
        double[] k = {axes[0].wave[x], axes[1].wave[y], axes[2].wave[z]};
        double k2 = k[0] * k[0] + k[1] * k[1] + k[2] * k[2];
        double factor = k2 == 0 ? 0 : 2 / k2 + 1 / (2 * alpha * alpha);
        for (int component = 0; component < tensor.length; component++) {
            tensor[component] = (component < 3 ? 1 : 0) - factor * TermSums.product(component, k, k);
        }
    }
}
