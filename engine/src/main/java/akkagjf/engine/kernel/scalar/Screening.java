package akkagjf.engine.kernel.scalar;

import akkagjf.engine.spi.potential.PairPotential;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialsUtils;

/**
 * The force between charges over that between bare ones. For every style this is a smooth function of r with values from 0
 * to 1, so one polynomial serves up to the cutoff, and vectors can evaluate it without a look-up.
 */
public final class Screening {
    /** The number of coefficients is a multiple of this. */
    public static final int GROUP = 8;

    private static final int MOST_TERMS = 40;
    private static final int PROBES = 500;

    /** A fit may miss by this share of the value at 0.7 cutoffs, or of {@link #FAINT} if that is more. */
    private static final double TOLERANCE = 1e-8;

    private static final double FAINT = 1e-4;

    /** By power of t = r·{@link #stretch} − 1. There are none if the screening is too steep for a fit. */
    public final double[] coefficients;

    public final double stretch;

    private final DoubleUnaryOperator exact;
    private final double cutoff;

    /** Fits a potential whose U·r tends to {@code bare} at r = 0. */
    public Screening(PairPotential potential, double bare) {
        this(r -> potential.virial(r * r) * r / bare, potential.cutoff());
    }

    private Screening(DoubleUnaryOperator exact, double cutoff) {
        this(exact, cutoff, TOLERANCE * Math.max(FAINT, Math.abs(exact.applyAsDouble(0.7 * cutoff))));
    }

    /** Fits any such function, with at most some error. */
    public Screening(DoubleUnaryOperator exact, double cutoff, double allowed) {
        this.exact = exact;
        this.cutoff = cutoff;
        stretch = 2 / cutoff;
        coefficients = IntStream.iterate(GROUP, terms -> terms <= MOST_TERMS, terms -> terms + GROUP)
                .mapToObj(this::interpolate)
                .filter(powers -> isAccurate(powers, allowed))
                .findFirst()
                .orElse(new double[0]);
    }

    /** For a distance up to the cutoff. */
    public double at(double r) {
        return coefficients.length > 0 ? evaluate(coefficients, r) : exact(r);
    }

    private double evaluate(double[] powers, double r) {
        double t = Math.fma(r, stretch, -1);
        double sum = 0;
        for (int power = powers.length - 1; power >= 0; power--) {
            sum = Math.fma(t, sum, powers[power]);
        }
        return sum;
    }

    private double exact(double r) {
        return exact.applyAsDouble(r);
    }

    /** The polynomial through the Chebyshev points. */
    private double[] interpolate(int terms) {
        double[] powers = new double[terms];
        double[] values = IntStream.range(0, terms)
                .mapToDouble(nth -> exact((1 + StrictMath.cos(Math.PI * (nth + 0.5) / terms)) / stretch))
                .toArray();
        for (int order = 0; order < terms; order++) {
            double weight = 0;
            for (int nth = 0; nth < terms; nth++) {
                double angle = Math.PI * (nth + 0.5) / terms;
                weight += values[nth] * StrictMath.cos(order * angle);
            }
            double[] chebyshev =
                    PolynomialsUtils.createChebyshevPolynomial(order).getCoefficients();
            for (int power = 0; power <= order; power++) {
                powers[power] += chebyshev[power] * weight * (order == 0 ? 1 : 2) / terms;
            }
        }
        return powers;
    }

    private boolean isAccurate(double[] powers, double allowed) {
        return DoubleStream.concat(
                        DoubleStream.of(1e-9),
                        IntStream.rangeClosed(1, PROBES).mapToDouble(nth -> (double) nth / PROBES))
                .map(share -> share * cutoff)
                .allMatch(r -> Math.abs(evaluate(powers, r) - exact(r)) <= allowed);
    }
}
