package akkagjf.engine.force;

import akkagjf.engine.potential.SplinedLennardJones;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunctionLagrangeForm;

/**
 * The force factor of the splined potential beyond its joint, as a polynomial in t = scale·r² + shift, which runs from
 * −1 to 1. The exact form needs a square root, and the processor's divider is the busiest unit as it is. The fit is
 * good to about 10⁻⁶ of the force at the joint, well below one quantum.
 *
 * @param joint r² in ticks
 * @param coefficients lowest power first
 */
public record OuterPolynomial(float joint, float scale, float shift, float[] coefficients) {
    public static final int TERMS = 11;

    static final OuterPolynomial NONE = new OuterPolynomial(0, 0, 0, new float[TERMS]);

    static OuterPolynomial fit(SplinedLennardJones potential, double tick, double quantum) {
        double from = StrictMath.pow(potential.joint() / tick, 2);
        double to = StrictMath.pow(potential.cutoff() / tick, 2);
        float scale = (float) (2 / (to - from));
        float shift = (float) (-(to + from) / (to - from));
        double[] nodes = new double[TERMS];
        double[] values = new double[TERMS];
        for (int i = 0; i < TERMS; i++) {
            nodes[i] = -StrictMath.cos(Math.PI * (i + 0.5) / TERMS);
            double r2 = (nodes[i] - shift) / scale;
            values[i] = potential.outerVirial(r2 * tick * tick) / (r2 * tick * quantum);
        }
        double[] exact = new PolynomialFunctionLagrangeForm(nodes, values).getCoefficients();
        float[] coefficients = new float[TERMS];
        for (int i = 0; i < TERMS; i++) {
            coefficients[i] = (float) exact[i];
        }
        return new OuterPolynomial((float) from, scale, shift, coefficients);
    }

    float factor(float r2) {
        float t = Math.fma(r2, scale, shift);
        float sum = coefficients[TERMS - 1];
        for (int power = TERMS - 2; power >= 0; power--) {
            sum = Math.fma(sum, t, coefficients[power]);
        }
        return sum;
    }
}
