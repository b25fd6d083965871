package akkagjf.deploy.sweep;

import akkagjf.deploy.report.Chart;
import akkagjf.deploy.report.Panels;
import akkagjf.deploy.report.StructureCharts;
import akkagjf.engine.core.statistics.Estimate;
import akkagjf.engine.sweep.results.Pool;
import akkagjf.engine.sweep.results.RunResults;
import akkagjf.engine.sweep.results.StepChoice;
import akkagjf.engine.sweep.results.Survey;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The plots of a sweep's results against its keys, and of its points' profiles over each other. Seeds are pooled. */
final class ResultCharts {
    /** More curves in one plot could not be told apart, so evenly spaced ones stand for all. */
    private static final int MOST_CURVES = 12;

    private ResultCharts() {}

    /** By heading. Against the time step, each combination of the other keys has plots of its own, with what theory demands. */
    static Map<String, List<Chart>> byKey(Survey survey) {
        Map<String, List<Chart>> sections = new LinkedHashMap<>();
        if (survey.axes().isEmpty()) {
            Abscissa seed = new Abscissa(survey, 0);
            sections.put(
                    "Against " + seed.key,
                    charts(
                            survey,
                            seed,
                            Map.of(
                                    "",
                                    survey.findings().stream()
                                            .map(finding -> Pool.of(List.of(finding)))
                                            .toList()),
                            true));
        }
        for (int axis : survey.axes()) {
            Abscissa across = new Abscissa(survey, axis);
            Map<String, List<Pool>> rows = survey.along(axis);
            boolean ofStep = StepChoice.axis(survey).equals(OptionalInt.of(axis));
            boolean detailed = ofStep || rows.size() == 1;
            if (rows.values().stream().anyMatch(row -> row.size() > 1)
                    || survey.pools().size() == 1) {
                List<Chart> charts = new ArrayList<>();
                some(List.copyOf(rows.entrySet())).stream()
                        .filter(_ -> detailed)
                        .forEach(row -> Panels.of(
                                        across.key,
                                        across.runs(row.getValue()),
                                        row.getKey().isEmpty() ? "" : ", " + row.getKey())
                                .ifPresent(panels ->
                                        panels.all(ofStep).forEach(chart -> charts.add(across.named(chart)))));
                charts.addAll(charts(survey, across, rows, !detailed));
                sections.put("Against " + across.key, charts);
            }
        }
        return sections;
    }

    /** One for each curve of each table that the points have. A pool's is the mean of its seeds'. */
    static List<Chart> overlays(Survey survey) {
        Map<List<String>, List<Chart.Curve>> plots = new LinkedHashMap<>();
        for (Pool pool : some(
                survey.pools().stream().filter(pool -> pool.run().isPresent()).toList())) {
            Map<List<String>, List<Chart.Curve>> seeds = new LinkedHashMap<>();
            pool.counted()
                    .forEach(finding -> StructureCharts.ofAverages(
                                    survey.folderOf(finding.point()),
                                    survey.labels(),
                                    survey.discard().isNone()
                                            ? OptionalLong.empty()
                                            : OptionalLong.of(
                                                    finding.run().orElseThrow().measuredFrom()))
                            .forEach(chart -> chart.curves()
                                    .forEach(curve -> seeds.computeIfAbsent(
                                                    List.of(
                                                            chart.title()
                                                                    + (chart.curves()
                                                                                            .size()
                                                                                    > 1
                                                                            ? ": " + curve.name()
                                                                            : ""),
                                                            chart.x(),
                                                            chart.y()),
                                                    _ -> new ArrayList<>())
                                            .add(curve))));
            String name = StringUtils.defaultIfEmpty(
                    StringUtils.abbreviate(
                            String.join(
                                    ", ",
                                    pool.point().values(axis -> !survey.plan().isSeed(axis))),
                            30),
                    "all seeds");
            seeds.forEach((plot, curves) -> plots.computeIfAbsent(plot, _ -> new ArrayList<>())
                    .add(new Chart.Curve(name, mean(curves), false)));
        }
        String by = survey.axes().stream().map(survey.plan().keys()::get).collect(Collectors.joining(", "));
        return plots.entrySet().stream()
                .map(plot -> new Chart(
                        plot.getKey().getFirst() + (by.isEmpty() ? "" : ", by " + by),
                        plot.getKey().get(1),
                        plot.getKey().get(2),
                        plot.getValue(),
                        List.of()))
                .toList();
    }

    static <T> List<T> some(List<T> all) {
        return all.size() <= MOST_CURVES
                ? all
                : IntStream.range(0, MOST_CURVES)
                        .mapToObj(nth -> all.get(nth * (all.size() - 1) / (MOST_CURVES - 1)))
                        .toList();
    }

    /** A curve for each row of pools, where some of them have an estimate. */
    static List<Chart.Curve> curves(
            Abscissa across, Map<String, List<Pool>> rows, String usualName, Function<Pool, Optional<Estimate>> value) {
        return some(List.copyOf(rows.entrySet())).stream()
                .map(row -> new Chart.Curve(
                        StringUtils.abbreviate(StringUtils.defaultIfEmpty(row.getKey(), usualName), 60),
                        row.getValue().stream()
                                .flatMap(pool -> value
                                        .apply(pool)
                                        .flatMap(estimate -> Chart.point(
                                                across.of(pool.point()), estimate.mean(), estimate.stderr()))
                                        .stream())
                                .toList(),
                        true))
                .filter(curve -> !curve.points().isEmpty())
                .toList();
    }

    private static List<Chart> charts(
            Survey survey, Abscissa across, Map<String, List<Pool>> rows, boolean withThermo) {
        return Stream.concat(
                        Stream.of("potential_energy", "temperature", "pressure")
                                .filter(_ -> withThermo)
                                .map(RunResults.AVERAGES::concat),
                        SweepTable.measurements(survey).stream())
                .map(name -> across.named(new Chart(
                        RunResults.shortName(name),
                        across.key,
                        SweepTable.heading(survey, name),
                        curves(across, rows, "simulation", pool -> Optional.of(pool.result(name))),
                        List.of())))
                .filter(chart -> !chart.curves().isEmpty())
                .toList();
    }

    /** Of those that have as many points as the first. Error bars would hide the curves behind each other. */
    private static List<double[]> mean(List<Chart.Curve> curves) {
        int size = curves.getFirst().points().size();
        List<Chart.Curve> alike =
                curves.stream().filter(curve -> curve.points().size() == size).toList();
        return IntStream.range(0, size)
                .mapToObj(nth -> IntStream.range(0, 2)
                        .mapToDouble(part -> alike.stream()
                                .mapToDouble(curve -> curve.points().get(nth)[part])
                                .average()
                                .orElse(0))
                        .toArray())
                .toList();
    }
}
