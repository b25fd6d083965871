package akkagjf.api;

import akkagjf.engine.core.statistics.Estimate;
import akkagjf.engine.sweep.plan.Plan;
import akkagjf.engine.sweep.results.Finding;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What one point of a sweep has found.
 *
 * @param values of the varied keys, by key
 * @param status {@code done}, {@code unstable}, {@code refused}, or {@code pending} for a replica whose ladder has failed
 * @param reason why it is unstable or refused
 * @param results by their paths in its {@code summary.json}, and {@code free_energy} in kT from the first point, where there is one
 */
public record PointReport(
        Path folder, Map<String, String> values, String status, String reason, Map<String, Average> results) {
    static PointReport of(Finding finding, Plan plan, Path sweep, Optional<Estimate> freeEnergy) {
        Map<String, String> values = new LinkedHashMap<>();
        IntStream.range(0, plan.keys().size())
                .forEach(axis -> values.put(
                        plan.keys().get(axis), finding.point().values().get(axis)));
        Map<String, Average> results = new LinkedHashMap<>();
        finding.results().forEach((name, estimate) -> results.put(name, Average.of(estimate)));
        freeEnergy.ifPresent(estimate -> results.put("free_energy", Average.of(estimate)));
        return new PointReport(
                sweep.resolve(finding.point().name()), values, finding.status().label(), finding.reason(), results);
    }
}
