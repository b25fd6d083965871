package akkagjf.engine.force;

import akkagjf.engine.potential.SplinedLennardJones;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunctionLagrangeForm;

/**
 * The force factor of the splined potential beyond its joint, as s⁴ times a polynomial in t = scale·r² + shift, which
 * runs from −1 to 1. The exact form needs a square root, and the processor's divider is the busiest unit as it is. The
 * fit is good to about 10⁻⁶ of the force at the joint, well below one quantum.
 *
 * @param joint r² in ticks
 * @param coefficients lowest power first
 */
public record OuterPolynomial(float joint, float scale, float shift, float[] coefficients) {
    public static final int TERMS = 10;

    static final OuterPolynomial NONE = new OuterPolynomial(0, 0, 0, new float[TERMS]);

    /** @param size the numerator of s = size/r² */
    static OuterPolynomial fit(SplinedLennardJones potential, double tick, double quantum, float size) {
        double from = StrictMath.pow(potential.joint() / tick, 2);
        double to = StrictMath.pow(potential.cutoff() / tick, 2);
        float scale = (float) (2 / (to - from));
        float shift = (float) (-(to + from) / (to - from));
        double[] nodes = new double[TERMS];
        double[] values = new double[TERMS];
        for (int i = 0; i < TERMS; i++) {
            nodes[i] = -StrictMath.cos(Math.PI * (i + 0.5) / TERMS);
            double r2 = (nodes[i] - shift) / scale;
            double factor = potential.outerVirial(r2 * tick * tick) / (r2 * tick * quantum);
            values[i] = size == 0 ? 0 : factor * StrictMath.pow(r2 / size, 4);
        }
        double[] exact = new PolynomialFunctionLagrangeForm(nodes, values).getCoefficients();
        float[] coefficients = new float[TERMS];
        for (int i = 0; i < TERMS; i++) {
            coefficients[i] = (float) exact[i];
        }
        return new OuterPolynomial((float) from, scale, shift, coefficients);
    }

    /** The even and the odd powers are summed apart, which halves the chain of dependent operations. */
    float at(float r2) {
        float t = Math.fma(r2, scale, shift);
        float even = coefficients[TERMS - 2];
        float odd = coefficients[TERMS - 1];
        for (int power = TERMS - 4; power >= 0; power -= 2) {
            even = Math.fma(even, t * t, coefficients[power]);
            odd = Math.fma(odd, t * t, coefficients[power + 1]);
        }
        return Math.fma(odd, t, even);
    }
}
