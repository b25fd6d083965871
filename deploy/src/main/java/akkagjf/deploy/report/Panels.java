package akkagjf.deploy.report;

import akkagjf.engine.core.failure.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * Plots of the averages of several runs against one number.
 *
 * @param summaries of the finished runs, by that number
 * @param suffix is added to each title
 */
public record Panels(String x, NavigableMap<Double, JsonNode> summaries, String suffix) {
    record Column(String name, String column) {}

    static final List<Column> VELOCITIES = List.of(
            new Column("on-site", "temperature_onsite"),
            new Column("A", "temperature_a"),
            new Column("B", "temperature_b"),
            new Column("C", "temperature_c"));

    /** ⟨Ep⟩ per particle, or σ(Ep) of the whole system, with the value at the lowest x as a line if asked. */
    public Chart energy(boolean spread, boolean markFirst) {
        double particles = spread ? 1 : any().path("particles").asDouble();
        Chart.Curve curve = curve("simulation", "averages", "potential_energy", spread, particles);
        List<Chart.Level> levels =
                new ArrayList<>(exact(spread ? "potential_energy_stddev" : "potential_energy", particles));
        if (markFirst && levels.isEmpty() && !curve.points().isEmpty()) {
            levels.add(new Chart.Level(
                    "at " + Words.number(curve.points().getFirst()[0]),
                    curve.points().getFirst()[1]));
        }
        return chart(
                spread ? "σ(Ep)" : "⟨Ep⟩",
                Labels.of(any()).energy(spread ? "σ(Ep)" : "⟨Ep⟩/N"),
                List.of(curve),
                levels);
    }

    /** ⟨T⟩ or σ(T) by each velocity. */
    public Chart temperature(boolean spread) {
        List<Chart.Curve> curves = VELOCITIES.stream()
                .map(velocity -> curve(velocity.name, "averages", velocity.column, spread, 1))
                .toList();
        String name = spread ? "σ(T)" : "⟨T⟩";
        return chart(
                name,
                Labels.of(any()).temperature(name),
                curves,
                exact(spread ? "temperature_stddev" : "temperature", 1));
    }

    /** All plots that the runs have data for. */
    public List<Chart> all(boolean markFirst) {
        Labels labels = Labels.of(any());
        List<Chart.Curve> diffusion = Stream.of(
                        "einstein", "green_kubo_left", "green_kubo_trapezoid", "green_kubo_right", "green_kubo_exact")
                .map(name -> curve(name, "diffusion", name, false, 1))
                .toList();
        return Stream.of(
                        energy(false, markFirst),
                        energy(true, markFirst),
                        temperature(false),
                        temperature(true),
                        chart(
                                "Pressure",
                                labels.pressure("⟨P⟩"),
                                List.of(curve("simulation", "averages", "pressure", false, 1)),
                                List.of()),
                        chart("Diffusion", labels.diffusion("D"), diffusion, exact("diffusion", 1)))
                .filter(chart -> !chart.curves().isEmpty())
                .toList();
    }

    static Optional<double[]> point(double x, JsonNode estimate, String field) {
        double error =
                estimate.path(field.equals("mean") ? "stderr" : "stddev_error").asDouble(0);
        return estimate.path(field).isNumber()
                ? Optional.of(new double[] {x, estimate.path(field).asDouble(), error})
                : Optional.empty();
    }

    private Chart chart(String title, String y, List<Chart.Curve> curves, List<Chart.Level> levels) {
        return new Chart(
                title + suffix,
                x,
                y,
                curves.stream().filter(curve -> !curve.points().isEmpty()).toList(),
                levels);
    }

    private Chart.Curve curve(String name, String section, String entry, boolean spread, double divisor) {
        return new Chart.Curve(
                name,
                summaries.entrySet().stream()
                        .flatMap(
                                run -> point(
                                        run.getKey(),
                                        run.getValue().path(section).path(entry),
                                        spread ? "stddev" : "mean")
                                        .stream())
                        .map(point -> new double[] {point[0], point[1] / divisor, point[2] / divisor})
                        .toList(),
                true);
    }

    /** A line for an exact value, if all runs share it. */
    private List<Chart.Level> exact(String name, double divisor) {
        JsonNode value = any().path("exact").path(name);
        boolean shared = value.isNumber()
                && summaries.values().stream()
                        .allMatch(summary -> summary.path("exact").path(name).equals(value));
        return shared ? List.of(new Chart.Level("exact", value.asDouble() / divisor)) : List.of();
    }

    private JsonNode any() {
        return summaries.values().iterator().next();
    }
}
