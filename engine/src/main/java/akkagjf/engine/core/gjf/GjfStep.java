package akkagjf.engine.core.gjf;

/**
 * One time step for one type of particle, after N. Grønbech-Jensen and O. Farago, Phys. Rev. E 101, 022123 (2020).
 *
 * <p>With x = α·dt/m, a standard normal σ and β = √(2αkT·dt)·σ:
 *
 * <pre>
 *   w  = v + s·dt·f/2m
 *   r' = r + dt·(√(c1·c3)·w + c3·β/2m)
 *   v' = c2·w + √(c1·c3)·β/m + s·dt·f'/2m
 * </pre>
 *
 * where c1 = (1 + c2)/2, c3 = (1 − c2)/x and s = √(c3/c1). For GJF itself c2 = a, c1 = c3 = b and s = 1.
 *
 * @param mass in energy·time²/length²
 */
public record GjfStep(double dt, double mass, double x, double c1, double c2, double c3) {
    public static GjfStep of(Method method, double dt, double mass, double friction) {
        double x = friction * dt / mass;
        double c3 = method.c3(x);
        double c2 = 1 - x * c3;
        return new GjfStep(dt, mass, x, method == Method.I ? c3 : (1 + c2) / 2, c2, c3);
    }

    /** The change in velocity per unit force over half a step: s·dt/2m. */
    public double kick() {
        return Math.sqrt(c3 / c1) * dt / (2 * mass);
    }

    /** s·dt/2. The step equals a kick and a free drift of this length, then w' = c2·w + {@link #velocityNoise}·σ, then a drift and a kick. */
    public double half() {
        return Math.sqrt(c3 / c1) * dt / 2;
    }

    /** α, in mass per time. */
    public double friction() {
        return x * mass / dt;
    }

    /** √(c1·c3), which is b for GJF. */
    public double mobility() {
        return Math.sqrt(c1 * c3);
    }

    /** The displacement per unit of w. */
    public double drift() {
        return dt * mobility();
    }

    /** The displacement per unit of σ. */
    public double positionNoise(double kT) {
        return dt * c3 * impulse(kT) / 2;
    }

    /** The change in velocity per unit of σ. */
    public double velocityNoise(double kT) {
        return mobility() * impulse(kT);
    }

    /** β/m per unit of σ. */
    private double impulse(double kT) {
        return Math.sqrt(2 * x * kT / mass);
    }
}
