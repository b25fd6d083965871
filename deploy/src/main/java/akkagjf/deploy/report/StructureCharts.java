package akkagjf.deploy.report;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The plots of the measurements of molecules and structure. */
final class StructureCharts {
    /**
     * @param across the column for x, or empty for the first
     * @param curves a pattern for the columns to draw
     */
    private record Plot(String table, String title, String across, String x, String y, String curves) {}

    private StructureCharts() {}

    static List<Chart> of(Path folder, Labels labels, StageTimes stageTimes) {
        String time = labels.time("time");
        return Stream.of(
                        new Plot(
                                "energies", "Energy by term", "time", time, labels.energy("energy"), "(?!step|time).*"),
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
                                "surface-tension",
                                "Area per molecule",
                                "time",
                                time,
                                labels.area("area"),
                                "area_per_molecule"),
                        new Plot(
                                "partial-rdf", "Radial distribution by types", "r", labels.length("r"), "g(r)", "g_.*"),
                        new Plot(
                                "molecule-msd",
                                "Mean-square displacement of molecules",
                                "",
                                labels.time("lag"),
                                labels.area("⟨Δr²⟩"),
                                "msd"),
                        new Plot("clusters", "Clusters", "time", time, "size", "largest|weighted_size"),
                        new Plot("cluster-sizes", "Cluster sizes", "size", "size", "clusters", "clusters"))
                .flatMap(plot -> NumberTable.read(folder.resolve(plot.table + ".csv")).stream()
                        .map(table -> table.curves(plot.across, plot.curves).stream()
                                .filter(curve -> curve.points().stream().anyMatch(point -> point[1] != 0))
                                .toList())
                        .filter(curves -> !curves.isEmpty())
                        .map(curves -> new Chart(plot.title, plot.x, plot.y, curves, List.of()))
                        .map(chart -> plot.across.equals("time") ? stageTimes.on(chart) : chart))
                .toList();
    }
}
