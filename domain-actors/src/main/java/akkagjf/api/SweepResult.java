package akkagjf.api;

import akkagjf.engine.sweep.results.Conclusions;
import akkagjf.engine.sweep.results.Survey;
import java.util.List;
import java.util.Map;

/** What a sweep has found. Its folder has the same figures, and the pooled seeds and any profile too. */
public final class SweepResult {
    private final Conclusions conclusions;

    SweepResult(Conclusions conclusions) {
        this.conclusions = conclusions;
    }

    /** In the order of the values, the last key changing fastest. */
    public List<PointReport> points() {
        Survey survey = conclusions.survey();
        return survey.findings().stream()
                .map(finding -> PointReport.of(
                        finding,
                        survey.plan(),
                        survey.folder(),
                        conclusions.freeEnergies().fromFirst(finding.point())))
                .toList();
    }

    /** The {@code temperature} and {@code density} of the critical point, if the sweep has a phase diagram that gives one. */
    public Map<String, Average> critical() {
        return conclusions
                .critical()
                .map(point ->
                        Map.of("temperature", Average.of(point.temperature()), "density", Average.of(point.density())))
                .orElse(Map.of());
    }

    /** Doubts about the points, the seeds, the exchange, the overlaps and the phase diagram. */
    public List<String> warnings() {
        return conclusions.warnings();
    }
}
