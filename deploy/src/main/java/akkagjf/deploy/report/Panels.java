package akkagjf.deploy.report;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.statistics.Estimate;
import akkagjf.engine.io.output.Labels;
import akkagjf.engine.sweep.results.Pool;
import akkagjf.engine.sweep.results.RunResults;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Plots of the averages that every run has, for several runs against one number.
 *
 * @param pools the finished ones, by that number
 * @param suffix is added to each title
 */
public record Panels(String x, NavigableMap<Double, Pool> pools, String suffix) {
    record Column(String name, String column) {}

    static final List<Column> VELOCITIES = List.of(
            new Column("on-site", "temperature_onsite"),
            new Column("A", "temperature_a"),
            new Column("B", "temperature_b"),
            new Column("C", "temperature_c"));

    /** Empty if no run has finished. */
    public static Optional<Panels> of(String x, NavigableMap<Double, Pool> pools, String suffix) {
        return Optional.of(new Panels(x, pools, suffix)).filter(_ -> !pools.isEmpty());
    }

    /** ⟨Ep⟩ per particle, or σ(Ep) of the whole system, with the value at the lowest x as a line if asked. */
    public Chart energy(boolean spread, boolean markFirst) {
        ToDoubleFunction<RunResults> particles = run -> spread ? 1 : (double) run.particles();
        Chart.Curve curve = curve("simulation", "potential_energy", spread, particles);
        List<Chart.Level> levels = new ArrayList<>(
                exact(spread ? "potential_energy_stddev" : "potential_energy", particles.applyAsDouble(any())));
        if (markFirst && levels.isEmpty() && !curve.points().isEmpty()) {
            levels.add(new Chart.Level(
                    "at " + Words.number(curve.points().getFirst()[0]),
                    curve.points().getFirst()[1]));
        }
        return chart(
                spread ? "σ(Ep)" : "⟨Ep⟩", any().labels().energy(spread ? "σ(Ep)" : "⟨Ep⟩/N"), List.of(curve), levels);
    }

    /** ⟨T⟩ or σ(T) by each velocity. */
    public Chart temperature(boolean spread) {
        List<Chart.Curve> curves = VELOCITIES.stream()
                .map(velocity -> curve(velocity.name, velocity.column, spread, _ -> 1))
                .toList();
        String name = spread ? "σ(T)" : "⟨T⟩";
        return chart(
                name,
                any().labels().temperature(name),
                curves,
                exact(spread ? "temperature_stddev" : "temperature", 1));
    }

    /** All plots that the runs have data for. */
    public List<Chart> all(boolean markFirst) {
        Labels labels = any().labels();
        List<Chart.Curve> diffusion = Stream.of(
                        "einstein", "green_kubo_left", "green_kubo_trapezoid", "green_kubo_right", "green_kubo_exact")
                .map(name -> curve(name, "diffusion." + name, false, _ -> 1))
                .toList();
        return Stream.of(
                        energy(false, markFirst),
                        energy(true, markFirst),
                        temperature(false),
                        temperature(true),
                        chart(
                                "Pressure",
                                labels.pressure("⟨P⟩"),
                                List.of(curve("simulation", "pressure", false, _ -> 1)),
                                List.of()),
                        chart("Diffusion", labels.diffusion("D"), diffusion, exact("diffusion", 1)))
                .filter(chart -> !chart.curves().isEmpty())
                .toList();
    }

    private Chart chart(String title, String y, List<Chart.Curve> curves, List<Chart.Level> levels) {
        return new Chart(
                title + suffix,
                x,
                y,
                curves.stream().filter(curve -> !curve.points().isEmpty()).toList(),
                levels);
    }

    /** A column of {@code thermo.csv} is named without its section. */
    private Chart.Curve curve(String name, String result, boolean spread, ToDoubleFunction<RunResults> divisor) {
        return new Chart.Curve(
                name,
                pools.entrySet().stream()
                        .flatMap(pool -> {
                            Estimate own = pool.getValue()
                                    .result(result.contains(".") ? result : RunResults.AVERAGES + result);
                            double per =
                                    divisor.applyAsDouble(pool.getValue().run().orElseThrow());
                            return Chart.point(
                                    pool.getKey(),
                                    (spread ? own.stddev() : own.mean()) / per,
                                    (spread ? own.stddevError() : own.stderr()) / per)
                                    .stream();
                        })
                        .toList(),
                true);
    }

    /** A line for an exact value, if all runs share it. */
    private List<Chart.Level> exact(String name, double divisor) {
        return Stream.ofNullable(any().exact().get(name))
                .filter(value -> pools.values().stream()
                        .allMatch(pool ->
                                value.equals(pool.run().orElseThrow().exact().get(name))))
                .map(value -> new Chart.Level("exact", value / divisor))
                .toList();
    }

    private RunResults any() {
        return pools.values().iterator().next().run().orElseThrow();
    }
}
