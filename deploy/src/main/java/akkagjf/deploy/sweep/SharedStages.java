package akkagjf.deploy.sweep;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.input.runfile.Settings;
import akkagjf.engine.input.runfile.StageKeys;
import com.typesafe.config.Config;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the first stages that some points of a sweep have in common, so that those are run just once. */
public final class SharedStages {
    private SharedStages() {}

    /** The folder of the shared run whose first point is a given one. */
    static String nameFor(Point first) {
        return "shared-" + first.name();
    }

    /** For each point that has one, the run of its shared stages. Every point keeps at least one stage of its own. */
    public static Map<Point, Point> of(Plan plan, Settings base) {
        Map<Point, Config> settings = new HashMap<>();
        Map<Config, List<Point>> byFirstStage = new LinkedHashMap<>();
        for (Point point : plan.points()) {
            try {
                settings.put(
                        point,
                        point.assignments().stream()
                                .reduce(base, Settings::with, (first, _) -> first)
                                .checked());
                byFirstStage
                        .computeIfAbsent(StageKeys.of(settings.get(point)).getFirst(), _ -> new ArrayList<>())
                        .add(point);
            } catch (BadInputException _) {
                // The point is refused with that message when its turn comes.
            }
        }
        Map<Point, Point> sharedRuns = new LinkedHashMap<>();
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
                Point sharedRun = new Point(
                        nameFor(first),
                        List.of(),
                        Stream.concat(
                                        first.assignments().stream(),
                                        StageKeys.cutAfter(requireNonNull(settings.get(first)), shared).stream())
                                .toList());
                points.forEach(point -> sharedRuns.put(point, sharedRun));
            }
        }
        return sharedRuns;
    }
}
