package akkagjf.engine.core.gjf;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The three other ways in which Phys. Rev. E 101, 022123 (2020) writes GJF, for one coordinate and in its own symbols.
 * They need α > 0 and γ1 ≠ 0. In each, {@code beta[n]} is the paper's β<sup>n+1</sup>, the noise from step n to n + 1.
 *
 * @param root the sign in γ5, +1 or −1
 */
public record PaperForms(double m, double alpha, double dt, double gamma1, int root, DoubleUnaryOperator force) {
    /** {@code r[n]} is r<sup>n</sup>, and {@code u[n]} is u<sup>n+½</sup>. */
    public record Trajectory(double[] r, double[] u) {
        Trajectory(int steps) {
            this(new double[steps + 1], new double[steps]);
        }
    }

    public double a() {
        return (1 - alpha * dt / (2 * m)) * b();
    }

    public double b() {
        return 1 / (1 + alpha * dt / (2 * m));
    }

    public double gamma5() {
        return -b() * gamma1 / 2 + root * Math.sqrt(b() * Math.max(0, 1 - b() * b() * gamma1 * gamma1) / (1 - b())) / 2;
    }

    public double bigGamma4() {
        return b() * gamma1 - 2 * a() * gamma5();
    }

    public double bigGamma5() {
        return b() * gamma1 + 2 * gamma5();
    }

    /** Positions alone, from the first two. The velocity is read off them. */
    public Trajectory stormerVerlet(double r0, double r1, double[] beta) {
        Trajectory path = new Trajectory(beta.length);
        double[] r = path.r;
        r[0] = r0;
        r[1] = r1;
        for (int n = 1; n < beta.length; n++) {
            r[n + 1] = 2 * b() * r[n]
                    - a() * r[n - 1]
                    + b() * dt * dt / m * f(r[n])
                    + b() * dt / (2 * m) * (beta[n - 1] + beta[n]);
        }
        Arrays.setAll(path.u, n -> gamma1 * (r[n + 1] - r[n]) / dt + gamma5() / m * beta[n]);
        return path;
    }

    /** The general leap-frog form, from r<sup>0</sup> and u<sup>½</sup>. */
    public Trajectory leapFrog(double r0, double u0, double[] beta) {
        Trajectory path = new Trajectory(beta.length);
        path.r[0] = r0;
        path.u[0] = u0;
        for (int n = 0; n < beta.length; n++) {
            if (n > 0) {
                path.u[n] = a() * path.u[n - 1]
                        + gamma1 * b() * dt / m * f(path.r[n])
                        + (bigGamma4() * beta[n - 1] + bigGamma5() * beta[n]) / (2 * m);
            }
            path.r[n + 1] = moved(path.r[n], path.u[n], beta[n]);
        }
        return path;
    }

    /**
     * The compact form, which needs just one step's noise at a time.
     *
     * @param v holds v<sup>0</sup>, and receives the later on-site velocities
     */
    public Trajectory compact(double r0, double[] v, double[] beta) {
        Trajectory path = new Trajectory(beta.length);
        double c = b() * gamma1;
        path.r[0] = r0;
        for (int n = 0; n < beta.length; n++) {
            path.u[n] = c * (v[n] + bigGamma5() / c * beta[n] / (2 * m) + dt / (2 * m) * f(path.r[n]));
            path.r[n + 1] = moved(path.r[n], path.u[n], beta[n]);
            v[n + 1] = a() / c * path.u[n] + bigGamma4() / c * beta[n] / (2 * m) + dt / (2 * m) * f(path.r[n + 1]);
        }
        return path;
    }

    private double moved(double r, double u, double beta) {
        return r + dt / gamma1 * u - gamma5() / gamma1 * dt / m * beta;
    }

    private double f(double r) {
        return force.applyAsDouble(r);
    }
}
