package akkagjf.engine.forces.mesh;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.special.Erf;

/**
 * The error of a mesh with the {@link Influence} function, as R. W. Hockney and J. W. Eastwood define it: the square of the error in the force between two
 * unit charges, integrated over the place of one. It is α times a function of the order and of α times the spacing.
 */
public final class MeshError {
    /** The values of α times the spacing that are looked at begin here, and fall by a constant ratio. */
    private static final double COARSEST = 1.2;

    private static final double RATIO = 0.98;
    private static final int VALUES = 256;
    private static final int WAVES = 12;

    private record Case(int order, int value) {}

    private static final Map<Case, Double> KNOWN = new ConcurrentHashMap<>();

    private MeshError() {}

    /** The widest spacing at which the error is within a limit. */
    public static double spacingFor(double limit, double alpha, int order) {
        int low = 0;
        int high = VALUES;
        while (low < high) {
            int middle = (low + high) / 2;
            if (alpha * KNOWN.computeIfAbsent(new Case(order, middle), own -> of(order, spacing(own.value))) <= limit) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return spacing(low) / alpha;
    }

    private static double spacing(int value) {
        return COARSEST * StrictMath.pow(RATIO, value);
    }

    /** For α = 1: the waves that the mesh has, by the midpoint rule in one octant, and then those that it lacks. */
    private static double of(int order, double spacing) {
        double step = Math.min(Math.PI / spacing, 10) / WAVES;
        double[] wave = new double[WAVES];
        Arrays.setAll(wave, nth -> (nth + 0.5) * step);
        Aliases axis = new Aliases(wave, spacing, order);
        double[] damping =
                Arrays.stream(wave).map(k -> StrictMath.exp(-k * k / 2)).toArray();
        double sum = 0;
        for (int x = 0; x < WAVES; x++) {
            for (int y = 0; y < WAVES; y++) {
                for (int z = 0; z < WAVES; z++) {
                    double k2 = wave[x] * wave[x] + wave[y] * wave[y] + wave[z] * wave[z];
                    double excess = axis.excess[x] + axis.excess[y] + axis.excess[z];
                    double leaked = compound(compound(axis.leaked[x], axis.leaked[y]), axis.leaked[z]);
                    double lost = excess + (k2 + excess) * compound(leaked, leaked);
                    sum += damping[x] * damping[y] * damping[z] / k2 * lost / (k2 + lost);
                }
            }
        }
        return 16 / Math.PI * step * step * step * sum
                + 8 * Math.sqrt(Math.PI / 2) * Erf.erfc(Math.PI / (spacing * Math.sqrt(2)));
    }

    /** (1 + a)(1 + b) − 1, without the loss of small numbers. */
    private static double compound(double a, double b) {
        return a + b + a * b;
    }
}
