package akkagjf.engine.kernel.form;

import static akkagjf.engine.kernel.form.PolynomialForm.SEGMENTS;
import static akkagjf.engine.kernel.form.PolynomialForm.TERMS;
import static java.util.Objects.requireNonNull;

import akkagjf.engine.spi.potential.PairPotential;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunctionLagrangeForm;

/** Shares the segments of a {@link PolynomialForm} out among the potentials, fits them, and checks every fit. */
final class PolynomialFit {
    /** The bits of the float at which segment 0 begins, for any shift. */
    private static final int ORIGIN = Float.floatToRawIntBits(2);

    /** The shifts that give sixteen segments to an octave of r², and one. */
    private static final int FINEST = 19;

    private static final int COARSEST = 23;

    /** A fit is checked at 1,024 places in each octave. */
    private static final int PROBE = 1 << 13;

    /** Higher powers move the points of a fit outwards, where a steep force is weak and allows less of an error. */
    private static final List<Double> SKEWS = List.of(1.0, 2.0, 3.0);

    private final PairSet pairs;
    private final int shift;
    private final Map<PairPotential, Float> scales = new HashMap<>();
    private int used;

    private PolynomialFit(PairSet pairs, int shift) {
        this.pairs = pairs;
        this.shift = shift;
    }

    /** The form with the finest segments of which there are enough, if it is accurate. */
    static Optional<PairForm> of(PairSet pairs) {
        Collection<Integer> distinct = pairs.distinct().values();
        Optional<PairForm> unscaled = distinct.size() == 1
                ? finest(pairs, fit -> distinct.stream().allMatch(fit::leaveInPlace))
                : Optional.empty();
        return unscaled.or(() -> finest(pairs, fit -> distinct.stream().allMatch(fit::place)));
    }

    private static Optional<PairForm> finest(PairSet pairs, Predicate<PolynomialFit> hasRoom) {
        return IntStream.rangeClosed(FINEST, COARSEST)
                .mapToObj(shift -> new PolynomialFit(pairs, shift))
                .filter(hasRoom)
                .findFirst()
                .flatMap(PolynomialFit::form);
    }

    /** A lone potential can do without a scale, which spares a rounding. Its segments then wrap round. */
    private boolean leaveInPlace(int pair) {
        scales.put(pairs.potentials().get(pair), 1f);
        return (pairs.cutoffBits()[pair] >> shift) - (pairs.coreBits()[pair] >> shift) < SEGMENTS;
    }

    private Optional<PairForm> form() {
        PolynomialForm form = new PolynomialForm(
                pairs.ints(potential -> Float.floatToRawIntBits(requireNonNull(scales.get(potential)))),
                shift,
                new int[PolynomialForm.at(TERMS, 0)]);
        return pairs.distinct().values().stream().allMatch(pair -> fit(form, pair))
                ? Optional.of(form)
                : Optional.empty();
    }

    /** Gives a potential the next free segments, so that one of them ends at its joint or else at its cutoff.  */
    private boolean place(int pair) {
        float core = Float.intBitsToFloat(pairs.coreBits()[pair]);
        float cutoff = Float.intBitsToFloat(pairs.cutoffBits()[pair]);
        PairPotential potential = pairs.potentials().get(pair);
        double joint = pairs.square(potential.joint());
        double anchor = joint > core && joint < cutoff ? joint : cutoff * (1 + 1e-6);
        for (int edge = used + 1; edge <= SEGMENTS; edge++) {
            float scale = (float) (start(edge) / anchor);
            if (core * scale >= start(used)) {
                scales.put(potential, scale);
                used = segment(cutoff * scale) + 1;
                return used <= SEGMENTS;
            }
        }
        return false;
    }

    private float start(int segment) {
        return Float.intBitsToFloat(ORIGIN + (segment << shift));
    }

    private int segment(float scaled) {
        return (Float.floatToRawIntBits(scaled) - ORIGIN) >> shift;
    }

    private boolean fit(PolynomialForm form, int pair) {
        float scale = form.scale().at(pair);
        for (int from = pairs.coreBits()[pair] + 1, to; from < pairs.cutoffBits()[pair]; from = to + 1) {
            int segment = segment(Float.intBitsToFloat(from) * scale);
            to = Math.min(pairs.cutoffBits()[pair] - 1, Float.floatToRawIntBits(start(segment + 1) / scale) + 2);
            while (segment(Float.intBitsToFloat(to) * scale) > segment) {
                to--;
            }
            if (!fit(form, pair, segment, from, to)) {
                return false;
            }
        }
        return true;
    }

    /** Fits the part of a segment between two bits of r². A narrow part has no room for high powers. */
    private boolean fit(PolynomialForm form, int pair, int segment, int from, int to) {
        int probes = Math.max(2 * TERMS, (to - from) / PROBE);
        float[] r2 = new float[probes + 1];
        double[] exact = new double[probes + 1];
        double strongest = 0;
        for (int nth = 0; nth <= probes; nth++) {
            r2[nth] = Float.intBitsToFloat(from + (int) ((long) (to - from) * nth / probes));
            exact[nth] = pairs.factor(pair, r2[nth]);
            strongest = Math.max(strongest, Math.abs(exact[nth]) * Math.sqrt(r2[nth]));
        }
        // Rounding errors go with the largest term, also where the force passes through zero.
        double floor = Math.min(strongest / 16, 4 * pairs.faintest()[pair]);
        for (int terms = strongest > PairSet.NEGLIGIBLE ? Math.min(TERMS, 1 + (to - from) / 16) : 0;
                terms >= 0;
                terms--) {
            int count = terms;
            ToDoubleFunction<Double> worst = skew -> {
                interpolate(form, pair, segment, points(r2[0], r2[probes], count, skew));
                return worstMiss(form, pair, r2, exact, floor);
            };
            if (worst.applyAsDouble(Collections.min(SKEWS, Comparator.comparingDouble(worst))) <= 1) {
                return true;
            }
        }
        return false;
    }

    /** The largest {@link PairSet#miss} at some values of r², where no force counts as less than a floor. */
    private double worstMiss(PolynomialForm form, int pair, float[] r2, double[] exact, double floor) {
        double worst = 0;
        for (int nth = 0; nth < r2.length; nth++) {
            double r = Math.sqrt(r2[nth]);
            double nearby = Math.max(floor, Math.abs(exact[nth]) * r);
            worst = Math.max(worst, pairs.miss(pair, r, form.factor(pair, r2[nth]), exact[nth], nearby));
        }
        return worst;
    }

    /** The Chebyshev points of a power of r², within a range of r². */
    private static double[] points(double from, double to, int count, double skew) {
        double span = StrictMath.pow(to / from, skew) - 1;
        return IntStream.range(0, count)
                .mapToDouble(nth -> from
                        * StrictMath.pow(1 + span * (1 - StrictMath.cos(Math.PI * (nth + 0.5) / count)) / 2, 1 / skew))
                .toArray();
    }

    /** Sets a segment's polynomial to the one through some values of r². */
    private void interpolate(PolynomialForm form, int pair, int segment, double[] points) {
        int terms = points.length;
        double scale = form.scale().at(pair);
        double[] t = new double[terms];
        double[] values = new double[terms];
        for (int nth = 0; nth < terms; nth++) {
            double r2 = points[nth];
            t[nth] = Math.scalb(
                    r2 * scale - ((double) start(segment) + start(segment + 1)) / 2, -Math.getExponent(start(segment)));
            values[nth] = pairs.factor(pair, r2);
        }
        double[] powers = terms < 2 ? values : new PolynomialFunctionLagrangeForm(t, values).getCoefficients();
        for (int power = 0; power < TERMS; power++) {
            form.coefficients()[PolynomialForm.at(power, segment & SEGMENTS - 1)] =
                    power < terms ? Float.floatToRawIntBits((float) powers[power]) : 0;
        }
    }
}
