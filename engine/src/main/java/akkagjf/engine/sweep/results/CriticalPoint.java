package akkagjf.engine.sweep.results;

import akkagjf.engine.core.statistics.Estimate;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Where a binodal closes: ρ<sub>dense</sub> − ρ<sub>dilute</sub> = amplitude·(T<sub>c</sub> − T)<sup>0.326</sup>, and their mean is a straight line in T.
 * The errors are those of the densities, enlarged where these scatter about the fit by more.
 *
 * @param slope that of their mean
 */
public record CriticalPoint(Estimate temperature, Estimate density, double amplitude, double slope) {
    private static final double BETA = 0.326;

    /** A weighted least-squares line through its centre, about which its value and its slope are independent. */
    private record Line(double x, Estimate y, Estimate slope) {
        static Line fit(double[] xs, double[] ys, double[] errors) {
            ToDoubleFunction<IntToDoubleFunction> sum = term -> IntStream.range(0, xs.length)
                    .mapToDouble(nth -> term.applyAsDouble(nth) / (errors[nth] * errors[nth]))
                    .sum();
            double weight = sum.applyAsDouble(_ -> 1);
            double x = sum.applyAsDouble(nth -> xs[nth]) / weight;
            double y = sum.applyAsDouble(nth -> ys[nth]) / weight;
            double moment = sum.applyAsDouble(nth -> (xs[nth] - x) * (xs[nth] - x));
            double slope = sum.applyAsDouble(nth -> (xs[nth] - x) * ys[nth]) / moment;
            double scatter = Math.max(
                    1,
                    sum.applyAsDouble(nth -> StrictMath.pow(ys[nth] - y - slope * (xs[nth] - x), 2)) / (xs.length - 2));
            return new Line(
                    x, Estimate.of(y, Math.sqrt(scatter / weight)), Estimate.of(slope, Math.sqrt(scatter / moment)));
        }

        Estimate at(double place) {
            return Estimate.of(
                    y.mean() + slope.mean() * (place - x), Math.hypot(y.stderr(), slope.stderr() * (place - x)));
        }
    }

    /** Empty with under three temperatures, or if the phases do not come closer as it gets hotter. */
    static Optional<CriticalPoint> fit(List<PhaseDiagram.Tie> ties) {
        if (ties.size() < 3) {
            return Optional.empty();
        }
        Function<ToDoubleFunction<PhaseDiagram.Tie>, double[]> each =
                value -> ties.stream().mapToDouble(value).toArray();
        ToDoubleFunction<PhaseDiagram.Tie> gap =
                tie -> tie.dense().mean() - tie.dilute().mean();
        ToDoubleFunction<PhaseDiagram.Tie> error = tie -> Math.max(
                1e-9 * gap.applyAsDouble(tie),
                Math.hypot(tie.dense().stderr(), tie.dilute().stderr()));
        double[] temperatures = each.apply(PhaseDiagram.Tie::temperature);
        Line width = Line.fit(
                temperatures,
                each.apply(tie -> StrictMath.pow(gap.applyAsDouble(tie), 1 / BETA)),
                each.apply(
                        tie -> StrictMath.pow(gap.applyAsDouble(tie), 1 / BETA - 1) / BETA * error.applyAsDouble(tie)));
        Line middle = Line.fit(
                temperatures,
                each.apply(tie -> (tie.dense().mean() + tie.dilute().mean()) / 2),
                each.apply(tie -> error.applyAsDouble(tie) / 2));
        double critical = width.x - width.y.mean() / width.slope.mean();
        Estimate temperature = Estimate.of(critical, width.at(critical).stderr() / -width.slope.mean());
        Estimate density = Estimate.of(
                middle.at(critical).mean(),
                Math.hypot(middle.at(critical).stderr(), middle.slope.mean() * temperature.stderr()));
        return Optional.of(new CriticalPoint(
                        temperature, density, StrictMath.pow(-width.slope.mean(), BETA), middle.slope.mean()))
                .filter(_ -> width.slope.mean() < 0);
    }

    /** The fitted density at a temperature up to the critical one: of the dense phase for the side 1, and of the dilute for −1. */
    public double binodal(double at, int side) {
        double below = Math.max(0, temperature.mean() - at);
        return density.mean() - slope * below + side * amplitude / 2 * StrictMath.pow(below, BETA);
    }
}
