package akkagjf.engine.core.gjf;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A definition of the velocity. The paper's two-point family u = γ1·(r' − r)/dt + γ5·β/m is written here as
 *
 * <pre>  u = c·w ± √((1 − c²)·kT/m)·σ,   c = b·γ1</pre>
 *
 * which stays finite at α = 0 and γ1 = 0. A velocity is an observable: it never feeds back into the trajectory.
 *
 * @param attenuation c as a function of the step
 * @param root +1 or −1
 */
public record Velocity(String name, ToDoubleFunction<GjfStep> attenuation, int root) {
    public static final Velocity A = new Velocity("A", step -> Math.sqrt(step.c1()), 1);
    public static final Velocity B = new Velocity("B", _ -> 1, 1);
    public static final Velocity C = new Velocity("C", GjfStep::mobility, 1);
    public static final Velocity D = new Velocity("D", _ -> 0, 1);

    /** v itself. Without forces it equals B. */
    public static final Velocity ONSITE = new Velocity("onsite", _ -> 1, 1);

    public static final List<Velocity> NAMED = List.of(
            A,
            B,
            C,
            D,
            new Velocity("equal-split", step -> Math.sqrt(Math.abs(step.c2())), 1),
            new Velocity("first-half", step -> Math.abs(step.c2()), 1),
            ONSITE);

    public static Velocity general(double gamma1, int root) {
        // Clamping absorbs the rounding in a γ1 given as 1/b; the run file's reader refuses anything further out.
        return new Velocity(
                "gamma1 = " + gamma1 + (root > 0 ? ", plus" : ", minus"),
                step -> Math.clamp(step.mobility() * gamma1, -1, 1),
                root);
    }

    public boolean isOnsite() {
        return equals(ONSITE);
    }

    public double c(GjfStep step) {
        return attenuation.applyAsDouble(step);
    }

    /** The factor of the force in u = c·v + force·f + noise·σ. */
    public double force(GjfStep step) {
        return isOnsite() ? 0 : c(step) * step.kick();
    }

    /** The factor of σ in u = c·v + force·f + noise·σ. */
    public double noise(GjfStep step, double kT) {
        return share(step) * Math.sqrt(kT / step.mass());
    }

    public double gamma1(GjfStep step) {
        return c(step) / step.mobility();
    }

    /** γ5. Needs friction: without it there is no β to weigh. */
    public double gamma5(GjfStep step) {
        return share(step) / Math.sqrt(2 * step.x()) - gamma1(step) * step.c3() / 2;
    }

    /** Γ4, the weight of the last step's noise in the leap-frog form. */
    public double bigGamma4(GjfStep step) {
        return gamma1(step) * step.c3() - 2 * step.c2() * gamma5(step);
    }

    /** Γ5, the weight of this step's noise in the leap-frog form. */
    public double bigGamma5(GjfStep step) {
        return gamma1(step) * step.c3() + 2 * gamma5(step);
    }

    /**
     * The weight of lag 0 that makes the Green-Kubo sum of a free particle exactly kT/α: ½ − Γ4·Γ5/2b for GJF. Needs
     * friction.
     */
    public double greenKuboWeight(GjfStep step) {
        double c = c(step);
        double decay = step.x() * step.c3();
        double lagOne = c * (c * step.c2() + share(step) * Math.sqrt(decay * (1 + step.c2())));
        return (step.c3() - lagOne) / decay;
    }

    /** The paper's criterion that both halves of the step attenuate: a ≥ 0 and a ≤ c ≤ 1. */
    public boolean attenuates(GjfStep step) {
        return step.c2() >= -1e-12 && c(step) >= step.c2() - 1e-12;
    }

    /** The paper's criterion |Γ4·Γ5| ≤ b: the exact D lies between the right and the left Riemann sum. */
    public boolean agreesWithGreenKubo(GjfStep step) {
        return step.x() == 0 || Math.abs(greenKuboWeight(step) - 0.5) <= 0.5 + 1e-9 + 1e-14 / step.x();
    }

    private double share(GjfStep step) {
        double c = c(step);
        return root * Math.sqrt(Math.max(0, (1 - c) * (1 + c)));
    }
}
