package akkagjf.api;

import akkagjf.engine.dynamics.Fire;
import akkagjf.engine.output.Summary;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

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
        return measurementsOf(summary.headline());
    }

    /** Each stage's own results. A run without {@code stages} has one, named "run". */
    public List<StageReport> stages() {
        return summary.stages().stream()
                .map(stage -> new StageReport(
                        stage.name(),
                        stage.result().lastStep(),
                        stage.model().schedule().frame().averaged(),
                        measurementsOf(stage),
                        stage.model().components(Fire.class).stream()
                                .findFirst()
                                .map(_ -> Fire.reason(stage.model()))))
                .toList();
    }

    private static Map<String, Map<String, Average>> measurementsOf(Summary.Stage stage) {
        Map<String, Map<String, Average>> sections = new LinkedHashMap<>();
        stage.result()
                .estimates()
                .forEach((section, estimates) -> estimates.forEach(
                        (name, estimate) -> sections.computeIfAbsent(section, _ -> new LinkedHashMap<>())
                                .put(name, new Average(estimate.mean(), estimate.stderr(), estimate.stddev()))));
        return sections;
    }

    /** Doubts about the averages, such as a run that is too short or still drifting. */
    public List<String> warnings() {
        return List.copyOf(summary.warnings());
    }
}
