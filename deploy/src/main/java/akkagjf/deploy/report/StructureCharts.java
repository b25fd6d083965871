package akkagjf.deploy.report;

import akkagjf.engine.io.output.Labels;
import akkagjf.engine.sweep.results.ProfileBlocks;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** The plots of the measurements of molecules and structure. */
public final class StructureCharts {
    /**
     * @param across the column for x, or empty for the first
     * @param curves a pattern for the columns to draw
     */
    private record Plot(String table, String title, String across, String x, String y, String curves) {}

    private StructureCharts() {}

    /** Those against time. */
    static List<Chart> ofCourses(Path folder, Labels labels) {
        return plots(labels)
                .filter(plot -> plot.across.equals("time"))
                .flatMap(plot -> chart(plot, fromTable(folder, plot)))
                .toList();
    }

    /** Those of profiles and distributions. Given a step, they are of what follows it, for the profiles that are kept in blocks of time. */
    public static List<Chart> ofAverages(Path folder, Labels labels, OptionalLong after) {
        return plots(labels)
                .filter(plot -> !plot.across.equals("time"))
                .flatMap(plot -> {
                    Optional<ProfileBlocks> kept = after.isPresent() && plot.table.matches("slab|profile")
                            ? ProfileBlocks.read(folder, plot.table, after.getAsLong())
                            : Optional.empty();
                    return kept.map(blocks -> chart(
                                    plot,
                                    blocks.curves().entrySet().stream()
                                            .filter(curve -> curve.getKey().matches(plot.curves))
                                            .map(curve -> SettlingCharts.curve(
                                                    curve.getKey(), blocks, curve.getValue(), true))
                                            .toList()))
                            .orElseGet(() -> chart(
                                    after.isEmpty()
                                            ? plot
                                            : new Plot(
                                                    plot.table,
                                                    plot.title + ", over the whole run",
                                                    plot.across,
                                                    plot.x,
                                                    plot.y,
                                                    plot.curves),
                                    fromTable(folder, plot)));
                })
                .toList();
    }

    private static List<Chart.Curve> fromTable(Path folder, Plot plot) {
        return NumberTable.read(folder.resolve(plot.table + ".csv"))
                .map(table -> table.curves(plot.across, plot.curves))
                .orElse(List.of());
    }

    /** Curves that are zero throughout are left out. */
    private static Stream<Chart> chart(Plot plot, List<Chart.Curve> curves) {
        List<Chart.Curve> shown = curves.stream()
                .filter(curve -> curve.points().stream().anyMatch(point -> point[1] != 0))
                .toList();
        return Stream.of(new Chart(
                        plot.title,
                        plot.x,
                        plot.y,
                        shown,
                        plot.table.equals("rdf") ? List.of(new Chart.Level("ideal gas", 1)) : List.of()))
                .filter(_ -> !shown.isEmpty());
    }

    private static Stream<Plot> plots(Labels labels) {
        String time = labels.time("time");
        return Stream.of(
                new Plot("rdf", "Radial distribution", "r", labels.length("r"), "g(r)", "g"),
                new Plot("energies", "Energy by term", "time", time, labels.energy("energy"), "(?!step|time).*"),
                new Plot("gyration", "Size", "time", time, labels.length("length"), "radius|end_to_end"),
                new Plot(
                        "profile",
                        "Density profile",
                        "",
                        labels.length("position"),
                        labels.density("particles per volume"),
                        "density.*"),
                new Plot(
                        "pressure-profile",
                        "Pressure profile",
                        "",
                        labels.length("position"),
                        labels.pressure("pressure"),
                        "pressure_.."),
                new Plot(
                        "slab",
                        "Profile of the slab",
                        "",
                        labels.length("distance from its centre"),
                        labels.massDensity("mass per volume"),
                        "mass_density.*"),
                new Plot("surface-tension", "Surface tension", "time", time, labels.tension("γ"), "tension"),
                new Plot(
                        "surface-tension", "Area per molecule", "time", time, labels.area("area"), "area_per_molecule"),
                new Plot("partial-rdf", "Radial distribution by types", "r", labels.length("r"), "g(r)", "g_.*"),
                new Plot(
                        "molecule-msd",
                        "Mean-square displacement of molecules",
                        "",
                        labels.time("lag"),
                        labels.area("⟨Δr²⟩"),
                        "msd"),
                new Plot("clusters", "Clusters", "time", time, "size", "largest|weighted_size"),
                new Plot("cluster-sizes", "Cluster sizes", "size", "size", "clusters", "clusters"));
    }
}
