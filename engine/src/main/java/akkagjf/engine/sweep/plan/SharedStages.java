package akkagjf.engine.sweep.plan;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.input.runfile.Settings;
import akkagjf.engine.input.runfile.StageKeys;
import com.typesafe.config.Config;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds the first stages that some points of a sweep have in common, so that those are run just once. */
public final class SharedStages {
    private SharedStages() {}

    /** The folder of the shared run whose first point is a given one. */
    public static String nameFor(Point first) {
        return "shared-" + first.name();
    }

    /**
     * The run of some stages.
     *
     * @param cuts the overrides that end the run of its first point after them
     */
    public record Run(Point first, List<String> cuts) {
        public String name() {
            return nameFor(first);
        }

        public Settings settings(PointKeys keys) {
            return keys.plain(first).withAll(cuts);
        }
    }

    /** For each point that has one, the run of its shared stages. Every point keeps at least one stage of its own. Replicas share none, as each has its own noise. */
    public static Map<Point, Run> of(PointKeys keys) {
        List<Point> staged = keys.plan.points().stream()
                .filter(point -> !keys.plan.exchanges()
                        && (keys.plan.settings().contains("\"stages\"")
                                || point.assignments().stream().anyMatch(own -> own.contains("stages"))))
                .sorted(Comparator.comparingInt(Point::number))
                .toList();
        Map<Point, Config> settings = new HashMap<>();
        Map<Config, List<Point>> byFirstStage = new LinkedHashMap<>();
        for (Point point : staged) {
            try {
                settings.put(point, keys.plain(point).checked());
                byFirstStage
                        .computeIfAbsent(StageKeys.of(settings.get(point)).getFirst(), _ -> new ArrayList<>())
                        .add(point);
            } catch (BadInputException _) {
                // The point is refused with that message when its turn comes.
            }
        }
        Map<Point, Run> sharedRuns = new LinkedHashMap<>();
        for (List<Point> points : byFirstStage.values()) {
            List<List<Config>> stages = points.stream()
                    .map(point -> StageKeys.of(requireNonNull(settings.get(point))))
                    .toList();
            int shared = (int) IntStream.iterate(0, nth -> nth + 1)
                    .takeWhile(nth -> stages.stream()
                            .allMatch(own -> nth + 1 < own.size()
                                    && own.get(nth).equals(stages.getFirst().get(nth))))
                    .count();
            Point first = points.getFirst();
            if (points.size() > 1 && shared > 0) {
                Run sharedRun = new Run(first, StageKeys.cutAfter(requireNonNull(settings.get(first)), shared));
                points.forEach(point -> sharedRuns.put(point, sharedRun));
            }
        }
        return sharedRuns;
    }
}
