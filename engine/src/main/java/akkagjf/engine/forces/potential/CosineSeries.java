package akkagjf.engine.forces.potential;

import akkagjf.engine.spi.potential.Smooth;
import java.util.List;

/** U = Σ aₙ·cosⁿφ, from n = 0. It serves the multi-harmonic dihedral, and the OPLS one. */
public record CosineSeries(List<Double> a) implements Smooth {
    /** ½·(k1·(1 + cos φ) + k2·(1 − cos 2φ) + k3·(1 + cos 3φ) + k4·(1 − cos 4φ)). */
    public static CosineSeries opls(double k1, double k2, double k3, double k4) {
        return new CosineSeries(List.of(k2 + (k1 + k3) / 2, (k1 - 3 * k3) / 2, 4 * k4 - k2, 2 * k3, -4 * k4));
    }

    @Override
    public double at(double phi) {
        double c = StrictMath.cos(phi);
        double sum = 0;
        for (int n = a.size() - 1; n >= 0; n--) {
            sum = sum * c + a.get(n);
        }
        return sum;
    }

    @Override
    public double slope(double phi) {
        double c = StrictMath.cos(phi);
        double sum = 0;
        for (int n = a.size() - 1; n >= 1; n--) {
            sum = sum * c + n * a.get(n);
        }
        return -StrictMath.sin(phi) * sum;
    }
}
