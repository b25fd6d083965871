package akkagjf.engine.sweep.plan;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.input.runfile.Settings;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Gives the points of a draft their folders. One that an earlier plan had keeps its own, however the sweep has grown around it.
 *
 * @param folder the sweep's, for messages
 */
record Numbering(Plan draft, Path folder) {
    /** What may change without making a point another. */
    private static final String FREE =
            "output { checkpoint-every = 0, checkpoint-seconds = 0, final-data = false }, neighbor.skin = 0";

    Plan after(Optional<Plan> earlier) {
        Map<Config, Point> old = new LinkedHashMap<>();
        earlier.ifPresent(plan -> {
            if (plan.exchangeEvery() != draft.exchangeEvery() || plan.tempered() != draft.tempered()) {
                throw refusal(
                        plan.exchangeEvery() > 0
                                ? "It was made with --exchange-every " + plan.exchangeEvery() + "."
                                : "It differs from this one in the exchange of replicas.");
            }
            Settings base = freed(plan.base().or(draft::base).orElseThrow());
            plan.points().forEach(point -> old.putIfAbsent(identity(base, point), point));
        });
        Settings base = freed(draft.base().orElseThrow());
        int last = earlier.stream()
                .flatMap(plan -> plan.points().stream())
                .mapToInt(Point::number)
                .max()
                .orElse(0);
        int next = last + 1;
        List<Point> points = new ArrayList<>();
        for (Point point : draft.points()) {
            Point same = old.isEmpty() ? null : old.remove(identity(base, point));
            points.add(new Point(
                    same == null ? Point.name(next++, point.values()) : same.name(),
                    point.values(),
                    point.assignments(),
                    point.implied(),
                    same == null ? point.pace() : same.pace()));
        }
        if (!old.isEmpty()) {
            throw refusal("This one has no point with the keys of "
                    + old.values().iterator().next().name()
                    + ". To add to a sweep, give the same file and keys, and its old values with the new.");
        }
        Plan plan = new Plan(
                draft.settings(),
                draft.home(),
                draft.keys(),
                draft.roles(),
                points,
                draft.lengthKey(),
                draft.goal(),
                draft.exchangeEvery(),
                draft.tempered());
        if (Ladder.all(plan).stream()
                .anyMatch(ladder -> ladder.points().getFirst().number() <= last
                        && ladder.points().getLast().number() > last)) {
            throw refusal(
                    "Its replicas have swapped with each other, so their ladder can get more steps or more seeds, but no more points.");
        }
        return plan;
    }

    private Settings freed(Settings base) {
        return base.with(draft.lengthKey().isEmpty() ? FREE : FREE + ", " + draft.lengthKey() + " = 0");
    }

    private static Config identity(Settings base, Point point) {
        try {
            return point.appliedTo(base).checked().withFallback(ConfigFactory.parseMap(Map.of("seed", 1)));
        } catch (BadInputException _) {
            return ConfigFactory.parseMap(Map.of("refused", point.assignments()));
        }
    }

    private BadInputException refusal(String why) {
        return new BadInputException(folder + " already holds another run or sweep. " + why
                + " Otherwise choose another folder with --out, or replace it with --force.");
    }
}
