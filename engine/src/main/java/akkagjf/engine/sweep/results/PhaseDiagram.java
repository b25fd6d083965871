package akkagjf.engine.sweep.results;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.statistics.Estimate;
import akkagjf.engine.measure.analysis.Slab;
import akkagjf.engine.sweep.plan.Plan;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;

/**
 * The coexisting densities of a slab against the temperature.
 *
 * @param label the values of the other keys, in words
 * @param others those values themselves
 * @param leftOut the temperatures that have no two phases
 */
public record PhaseDiagram(
        String label, List<String> others, List<Tie> ties, List<Double> leftOut, Optional<CriticalPoint> critical) {
    /** The number densities of the two phases. */
    public record Tie(double temperature, Estimate dense, Estimate dilute) {}

    /** One for each combination of the other keys, if a slab is measured and some key changes the temperature. */
    static List<PhaseDiagram> all(Survey survey) {
        return axis(survey).stream()
                .flatMap(axis -> survey.along(axis).entrySet().stream()
                        .map(row -> of(row.getKey(), row.getValue(), axis, survey.plan())))
                .toList();
    }

    private static Optional<Integer> axis(Survey survey) {
        boolean measured = survey.findings().stream()
                .flatMap(finding -> finding.run().stream())
                .anyMatch(run -> run.results().keySet().stream().anyMatch(name -> name.startsWith("slab."))
                        || run.warnings().stream().anyMatch(warning -> warning.contains(Slab.NONE)));
        return survey.axes().stream()
                .filter(axis -> measured
                        && survey.along(axis).values().stream()
                                .anyMatch(row -> row.stream()
                                                .flatMap(pool -> temperature(pool).stream())
                                                .distinct()
                                                .count()
                                        > 1))
                .findFirst();
    }

    private static Optional<Double> temperature(Pool pool) {
        return pool.run().map(run -> run.exact().get("temperature"));
    }

    private static PhaseDiagram of(String label, List<Pool> row, int axis, Plan plan) {
        List<Tie> ties = new ArrayList<>();
        List<Double> leftOut = new ArrayList<>();
        row.forEach(pool -> temperature(pool).ifPresent(temperature -> {
            // Those of the group that makes the slab come first.
            Optional<String> dense = pool.results().keySet().stream()
                    .filter(name -> name.startsWith("slab.dense"))
                    .findFirst();
            dense.ifPresentOrElse(
                    name -> ties.add(
                            new Tie(temperature, pool.result(name), pool.result(name.replaceFirst("dense", "dilute")))),
                    () -> leftOut.add(temperature));
        }));
        return new PhaseDiagram(
                label,
                row.getFirst().point().values(other -> other != axis && !plan.isSeed(other)),
                ties,
                leftOut,
                CriticalPoint.fit(ties));
    }

    static Optional<Csv> table(Survey survey, List<PhaseDiagram> diagrams) {
        return axis(survey).map(axis -> {
            Csv table = new Csv()
                    .row(
                            "temperature",
                            Csv.withErrors(List.of("dense", "dilute")),
                            survey.axes().stream()
                                    .filter(other -> !other.equals(axis))
                                    .map(survey.plan().keys()::get)
                                    .toList());
            diagrams.forEach(diagram ->
                    diagram.ties.forEach(tie -> table.row(tie.temperature, tie.dense, tie.dilute, diagram.others)));
            return table;
        });
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (!leftOut.isEmpty()) {
            warnings.add("The phase diagram leaves out the temperature" + (leftOut.size() > 1 ? "s " : " ")
                    + Words.some(leftOut.stream().map(Words::number).toList(), ", ")
                    + ", where there are no two phases.");
        }
        DoubleSummaryStatistics span =
                ties.stream().mapToDouble(Tie::temperature).summaryStatistics();
        if (critical.isEmpty()) {
            warnings.add(
                    "There is no critical point: its fit needs three temperatures with two phases, whose densities have errors and come closer as it gets hotter.");
        } else if (critical.get().temperature().mean() < span.getMax()) {
            warnings.add(
                    "The critical point lies below a temperature that seems to have two phases. That slab may still be dissolving: run for longer, and use gjf report --discard.");
        } else if (critical.get().temperature().mean() - span.getMax() > span.getMax() - span.getMin()) {
            warnings.add(
                    "The critical point lies far beyond the temperatures that it is fitted to, so its true error is larger. Add hotter ones.");
        }
        return warnings.stream()
                .map(warning -> label.isEmpty() ? warning : label + ": " + warning)
                .toList();
    }
}
