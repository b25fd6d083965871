package akkagjf.engine.sweep.results;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.core.statistics.Estimate;
import akkagjf.engine.sweep.plan.Point;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.special.Gamma;

/**
 * The points that differ just in their seed, taken together.
 *
 * @param all whatever their status
 * @param counted those that are done, less any that has the very state of another
 * @param results those that all counted ones have
 */
public record Pool(List<Finding> all, List<Finding> counted, Map<String, Estimate> results) {
    /** The chance that seeds which do agree are said not to, in any of their results. */
    private static final double FALSE_ALARM = 0.01;

    public static Pool of(List<Finding> all) {
        Set<String> states = new HashSet<>();
        List<Finding> counted = all.stream()
                .filter(finding -> finding.run()
                        .filter(run -> states.add(run.stateSha256()))
                        .isPresent())
                .toList();
        Map<String, Estimate> results = new LinkedHashMap<>();
        counted.stream()
                .limit(1)
                .flatMap(first -> first.results().keySet().stream())
                .filter(name ->
                        counted.stream().allMatch(finding -> finding.results().containsKey(name)))
                .forEach(name -> results.put(name, pooled(estimates(counted, name))));
        return new Pool(all, counted, counted.size() == 1 ? counted.getFirst().results() : results);
    }

    /** One that stands for all. */
    public Point point() {
        return all.getFirst().point();
    }

    /** That of the first which is done. */
    public Optional<RunResults> run() {
        return counted.stream().findFirst().flatMap(Finding::run);
    }

    /** The worst among its points. */
    public Finding.Status status() {
        return all.stream()
                .map(Finding::status)
                .filter(status ->
                        status != Finding.Status.DONE && (status != Finding.Status.PENDING || counted.isEmpty()))
                .min(Comparator.naturalOrder())
                .orElse(Finding.Status.DONE);
    }

    public Estimate result(String name) {
        return results.getOrDefault(name, Estimate.of(Double.NaN, Double.NaN));
    }

    /** Whether some of its seeds have given the very same run. */
    boolean hasRepeats() {
        return all.stream().filter(finding -> finding.run().isPresent()).count() > counted.size();
    }

    /** The results whose spread between the seeds is more than their own errors allow. */
    List<String> disagreements() {
        List<String> compared =
                results.keySet().stream().filter(RunResults::isStationary).toList();
        return compared.stream()
                .filter(name -> chanceOfSpread(estimates(counted, name)) < FALSE_ALARM / compared.size())
                .toList();
    }

    private static List<Estimate> estimates(List<Finding> findings, String name) {
        return findings.stream()
                .map(finding -> requireNonNull(finding.results().get(name)))
                .toList();
    }

    private static Estimate pooled(List<Estimate> parts) {
        Estimate mean = pooled(parts, Estimate::mean, Estimate::stderr);
        Estimate spread = pooled(parts, Estimate::stddev, Estimate::stddevError);
        return new Estimate(
                parts.stream().mapToLong(Estimate::samples).sum(),
                mean.mean(),
                mean.stderr(),
                spread.mean(),
                spread.stderr(),
                spread.mean() * spread.mean() / (mean.stderr() * mean.stderr()),
                false);
    }

    /** Each seed counts by its samples. The error is that of the seeds' own errors, or that of their spread if this is larger. */
    private static Estimate pooled(
            List<Estimate> parts, ToDoubleFunction<Estimate> value, ToDoubleFunction<Estimate> error) {
        double total = parts.stream()
                .mapToDouble(part -> (double) Math.max(1, part.samples()))
                .sum();
        ToDoubleFunction<Estimate> weight = part -> Math.max(1, part.samples()) / total;
        double mean = parts.stream()
                .mapToDouble(part -> weight.applyAsDouble(part) * value.applyAsDouble(part))
                .sum();
        double within = parts.stream()
                .mapToDouble(part -> square(weight.applyAsDouble(part) * error.applyAsDouble(part)))
                .sum();
        double between = parts.stream()
                        .mapToDouble(part -> weight.applyAsDouble(part) * square(value.applyAsDouble(part) - mean))
                        .sum()
                / (parts.size() - 1);
        return Estimate.of(mean, Math.sqrt(within > between ? within : between));
    }

    /** By χ², with the mean square of the errors: one seed's own error may be far too small by chance. */
    private static double chanceOfSpread(List<Estimate> parts) {
        double mean = pooled(parts, Estimate::mean, Estimate::stderr).mean();
        double variance = parts.stream()
                        .mapToDouble(part -> square(part.stderr()) * part.samples())
                        .average()
                        .orElse(0)
                + square(1e-12 * mean);
        double chiSquare = parts.stream()
                        .mapToDouble(part -> square(part.mean() - mean) * part.samples())
                        .sum()
                / variance;
        return parts.size() < 2 || !Double.isFinite(chiSquare)
                ? 1
                : Gamma.regularizedGammaQ((parts.size() - 1) / 2.0, Math.min(chiSquare, 1e3 * parts.size()) / 2);
    }

    private static double square(double value) {
        return value * value;
    }
}
