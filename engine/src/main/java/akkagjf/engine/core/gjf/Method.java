package akkagjf.engine.core.gjf;

/**
 * The GJ methods of N. Grønbech-Jensen, Mol. Phys. 118, e1662506 (2020). They differ in c2, the factor by which a
 * velocity decays in one step, as a function of x = α·dt/m. Method I is GJF.
 */
public enum Method {
    I,
    II,
    III,
    IV,
    V,
    VI,
    VII,
    VIII;

    /** c3 = (1 − c2)/x, in forms that lose no digits as x goes to zero. */
    public double c3(double x) {
        if (x == 0) {
            return 1;
        }
        return switch (this) {
            case I -> 1 / (1 + x / 2);
            case II -> -StrictMath.expm1(-x) / x;
            case III -> 1;
            case IV -> 4 / StrictMath.pow(1 + Math.sqrt(1 + 4 * x), 2);
            case V -> 1 / (1 + x);
            case VI -> (1 + x / 4) / ((1 + x / 2) * (1 + x / 2));
            case VII -> -StrictMath.expm1(-decayOfSeventh(x)) / x;
            case VIII -> 2 / (1 + x + Math.sqrt(1 + x * x));
        };
    }

    /** Solves x = y²/(2·tanh(y/2)) for y = −ln c2 by bisection. */
    private static double decayOfSeventh(double x) {
        double low = 0;
        double high = x;
        for (int i = 0; i < 200; i++) {
            double y = (low + high) / 2;
            if (y * (y / (2 * StrictMath.tanh(y / 2))) < x) {
                low = y;
            } else {
                high = y;
            }
        }
        return high;
    }
}
