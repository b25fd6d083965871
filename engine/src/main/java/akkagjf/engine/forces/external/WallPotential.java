package akkagjf.engine.forces.external;

/** An energy that depends on the distance d from a wall. The formulas ignore the cutoff. */
public sealed interface WallPotential {
    /** That of the style lj126, lj93, harmonic or cubic. The last two have no σ. */
    static WallPotential of(String style, double epsilon, double sigma, double cutoff) {
        return switch (style) {
            case "lj126" -> new LennardJones126(epsilon, sigma, cutoff);
            case "lj93" -> new LennardJones93(epsilon, sigma, cutoff);
            case "cubic" -> new Cubic(epsilon, cutoff);
            default -> new Harmonic(epsilon, cutoff);
        };
    }

    double energy(double d);

    /** −dU/dd. */
    double force(double d);

    double cutoff();

    /** Whether it is defined on and behind the wall. */
    default boolean isFinite() {
        return false;
    }

    /** U = 4ε·((σ/d)¹² − (σ/d)⁶). */
    record LennardJones126(double epsilon, double sigma, double cutoff) implements WallPotential {
        @Override
        public double energy(double d) {
            double s6 = cube(sigma / d) * cube(sigma / d);
            return 4 * epsilon * s6 * (s6 - 1);
        }

        @Override
        public double force(double d) {
            double s6 = cube(sigma / d) * cube(sigma / d);
            return 48 * epsilon * s6 * (s6 - 0.5) / d;
        }
    }

    /** U = ε·(2/15·(σ/d)⁹ − (σ/d)³). */
    record LennardJones93(double epsilon, double sigma, double cutoff) implements WallPotential {
        @Override
        public double energy(double d) {
            double s3 = cube(sigma / d);
            return epsilon * s3 * (2.0 / 15 * s3 * s3 - 1);
        }

        @Override
        public double force(double d) {
            double s3 = cube(sigma / d);
            return epsilon * s3 * (1.2 * s3 * s3 - 3) / d;
        }
    }

    /** U = ε·(d − cutoff)². */
    record Harmonic(double epsilon, double cutoff) implements WallPotential {
        @Override
        public double energy(double d) {
            return epsilon * (d - cutoff) * (d - cutoff);
        }

        @Override
        public double force(double d) {
            return 2 * epsilon * (cutoff - d);
        }

        @Override
        public boolean isFinite() {
            return true;
        }
    }

    /** U = ε/3·(cutoff − d)³. */
    record Cubic(double epsilon, double cutoff) implements WallPotential {
        @Override
        public double energy(double d) {
            return epsilon / 3 * cube(cutoff - d);
        }

        @Override
        public double force(double d) {
            return epsilon * (cutoff - d) * (cutoff - d);
        }

        @Override
        public boolean isFinite() {
            return true;
        }
    }

    private static double cube(double x) {
        return x * x * x;
    }
}
