package akkagjf.engine.sweep.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The points that swap replicas with each other. Without exchange, each point is one by itself.
 *
 * @param points by their numbers
 * @param pairings which neighbours try a swap in each round in turn
 */
public record Ladder(List<Point> points, List<List<Pair>> pairings) {
    /** Two places among the points, which differ in the key at one place of the plan's. */
    public record Pair(int lower, int upper, int axis) {}

    public static Ladder alone(Point point) {
        return new Ladder(List.of(point), List.of());
    }

    public static List<Ladder> all(Plan plan) {
        return plan.exchanges()
                ? plan.alike(plan.points(), plan::swapsAlong).stream()
                        .map(points -> of(plan, points))
                        .toList()
                : plan.points().stream().map(Ladder::alone).toList();
    }

    private static Ladder of(Plan plan, List<Point> alike) {

        List<Point> points =
                alike.stream().sorted(Comparator.comparingInt(Point::number)).toList();
        List<List<Pair>> pairings = new ArrayList<>();
        IntStream.range(0, plan.keys().size())
                .filter(plan::swapsAlong)
                .forEach(axis -> Stream.of(0, 1)
                        .forEach(parity -> pairings.add(plan.chains(points, axis).stream()
                                .flatMap(chain -> IntStream.iterate(
                                                parity, nth -> nth + 1 < chain.size(), nth -> nth + 2)
                                        .mapToObj(nth -> new Pair(
                                                points.indexOf(chain.get(nth)),
                                                points.indexOf(chain.get(nth + 1)),
                                                axis)))
                                .toList())));
        pairings.removeIf(List::isEmpty);
        return new Ladder(points, pairings);
    }

    public boolean swaps() {
        return !pairings.isEmpty();
    }

    /** The folder that has its records. */
    public Path home(Path sweep) {
        return sweep.resolve(points.getFirst().name());
    }

    List<Point> neighbours(Point point) {
        int place = points.indexOf(point);
        return pairings.stream()
                .flatMap(List::stream)
                .filter(pair -> pair.lower == place || pair.upper == place)
                .map(pair -> points.get(pair.lower + pair.upper - place))
                .toList();
    }
}
