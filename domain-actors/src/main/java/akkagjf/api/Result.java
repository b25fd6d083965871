package akkagjf.api;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.io.output.Summary;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a finished run found. The same figures are in its {@code summary.json}. */
public final class Result {
    private final Summary summary;

    private Result(Summary summary) {
        this.summary = summary;
    }

    static Result of(Summary summary) {
        return new Result(summary);
    }

    /** The number of particles. */
    public long particles() {
        return summary.headline().model().particles();
    }

    /** The number of measured steps. */
    public long steps() {
        return summary.steps();
    }

    /** The hash of the exact final state. It depends on the input alone. */
    public String stateSha256() {
        return summary.stateSha256();
    }

    /** The wall time of the measured steps. */
    public double seconds() {
        return summary.effort().seconds();
    }

    /** The averages of the columns of {@code thermo.csv} in the last stage that is averaged, by name. */
    public Map<String, Average> averages() {
        return measurements().getOrDefault("averages", Map.of());
    }

    /** All estimates by section and name, as in {@code measurements().get("diffusion").get("einstein")}. */
    public Map<String, Map<String, Average>> measurements() {
        return reportOf(summary.headline().entry()).measurements();
    }

    /** Each stage's own results. A run without {@code stages} has one, named "run". */
    public List<StageReport> stages() {
        // The entries without a time step are those of phases.
        return summary.stages().stream()
                .filter(stage -> stage.containsKey("dt"))
                .map(Result::reportOf)
                .toList();
    }

    private static StageReport reportOf(Map<String, Object> entry) {
        Map<String, Map<String, Average>> sections = new LinkedHashMap<>();
        entry.forEach((section, block) -> mapOf(block).forEach((name, value) -> {
            Map<?, ?> estimate = mapOf(value);
            if (estimate.get("mean") instanceof Number mean
                    && estimate.get("stderr") instanceof Number stderr
                    && estimate.get("stddev") instanceof Number stddev) {
                sections.computeIfAbsent(section, _ -> new LinkedHashMap<>())
                        .put(
                                name.toString(),
                                new Average(mean.doubleValue(), stderr.doubleValue(), stddev.doubleValue()));
            }
        }));
        return new StageReport(
                String.valueOf(entry.get("name")),
                ((Number) requireNonNull(entry.get("last_step"))).longValue(),
                Boolean.TRUE.equals(entry.get("averaged")),
                sections,
                Optional.ofNullable(mapOf(entry.getOrDefault("minimize", "")).get("stopped_by"))
                        .map(String::valueOf));
    }

    private static Map<?, ?> mapOf(Object value) {
        return value instanceof Map<?, ?> map ? map : Map.of();
    }

    /** Doubts about the averages, such as a run that is too short or still drifting. */
    public List<String> warnings() {
        return List.copyOf(summary.warnings());
    }
}
