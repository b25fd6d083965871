package akkagjf.deploy.report;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.core.statistics.Estimate;
import akkagjf.engine.core.statistics.TimeBlocks;
import akkagjf.engine.io.output.Labels;
import akkagjf.engine.measure.analysis.Coexistence;
import akkagjf.engine.sweep.results.ProfileBlocks;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The plots that show whether a density profile has settled, from its blocks of time. */
public final class SettlingCharts {
    private static final int PARTS = 4;

    private SettlingCharts() {}

    static List<Chart> of(Path folder, Labels labels) {
        String density = labels.density("particles per volume");
        List<Chart> charts = new ArrayList<>();
        for (String table : List.of("profile", "slab")) {
            ProfileBlocks.read(folder, table, -1)
                    .filter(blocks -> blocks.chief().count() >= PARTS)
                    .ifPresent(blocks -> charts.add(new Chart(
                            "The " + table + " in each quarter of the run",
                            labels.length(table.equals("slab") ? "distance from its centre" : "position"),
                            density,
                            IntStream.range(0, PARTS)
                                    .mapToObj(part -> {
                                        int from = part * blocks.chief().count() / PARTS;
                                        int to = (part + 1) * blocks.chief().count() / PARTS;
                                        return curve(
                                                "to step " + blocks.lastSteps()[to - 1],
                                                blocks,
                                                blocks.chief().part(from, to),
                                                false);
                                    })
                                    .toList(),
                            List.of())));
        }
        Stream.of("dense", "dilute")
                .forEach(phase -> course(folder, phase)
                        .ifPresent(points -> charts.add(new Chart(
                                "The " + phase + " phase in time",
                                "step",
                                density,
                                List.of(new Chart.Curve("in each block", points, true)),
                                List.of()))));
        return charts;
    }

    /** The concentration of a slab's dense or dilute phase in each block, where the later half of the run shows those to be. */
    public static Optional<List<double[]>> course(Path folder, String phase) {
        return ProfileBlocks.read(folder, "slab", -1).flatMap(blocks -> {
            TimeBlocks all = blocks.chief();
            return Coexistence.of(all.part(all.count() / 2, all.count()))
                    .map(phases -> IntStream.range(0, all.count())
                            .mapToObj(block -> new double[] {
                                (blocks.firstSteps()[block] + blocks.lastSteps()[block]) / 2.0,
                                requireNonNull(phases.concentrations(Map.of("density", all.part(block, block + 1)))
                                                .get(phase))
                                        .mean()
                            })
                            .toList());
        });
    }

    static Chart.Curve curve(String name, ProfileBlocks profile, TimeBlocks blocks, boolean withErrors) {
        return new Chart.Curve(
                name,
                IntStream.range(0, blocks.bins())
                        .boxed()
                        .flatMap(bin -> {
                            Estimate own = blocks.estimate(bin);
                            return Chart.point(profile.places()[bin], own.mean(), withErrors ? own.stderr() : 0)
                                    .stream();
                        })
                        .toList(),
                false);
    }
}
