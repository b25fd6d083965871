package akkagjf.engine.spi.potential;

/** An energy as a function of a length, or of an angle in radians. */
public interface Smooth {
    double at(double x);

    double slope(double x);

    default double curvature(double x) {
        return (slope(x + 1e-5) - slope(x - 1e-5)) / 2e-5;
    }

    /** As the energy of a pair at the distance x. */
    record Pair(Smooth of, double cutoff) implements PairPotential {
        @Override
        public double energy(double r2) {
            return of.at(Math.sqrt(r2));
        }

        @Override
        public double virial(double r2) {
            return -Math.sqrt(r2) * of.slope(Math.sqrt(r2));
        }
    }

    /** As that of a bond of the length x. */
    record Bond(Smooth of, double maxLength, double range) implements BondPotential {
        @Override
        public double energy(double r2) {
            return of.at(Math.sqrt(r2));
        }

        @Override
        public double virial(double r2) {
            return -Math.sqrt(r2) * of.slope(Math.sqrt(r2));
        }
    }

    /** As that of the angle x. */
    record Angle(Smooth of) implements AnglePotential {
        @Override
        public double energy(double c) {
            return of.at(StrictMath.acos(c));
        }

        @Override
        public double slope(double c) {
            return -of.slope(StrictMath.acos(c)) / AnglePotential.sine(c);
        }

        @Override
        public double curvature(double c) {
            return (of.curvature(StrictMath.acos(c)) + slope(c) * c)
                    / (AnglePotential.sine(c) * AnglePotential.sine(c));
        }
    }
}
