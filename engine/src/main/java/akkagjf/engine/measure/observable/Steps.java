package akkagjf.engine.measure.observable;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A set of steps.
 *
 * @param single in rising order
 */
public record Steps(List<Cadence> cadences, List<Long> single) {
    /** In each period, so many steps that are evenly spaced and of which the last is {@code end}, give or take periods. */
    public record Cadence(long period, long end, long every, long count) {
        /** The first of them after a given step. */
        public long next(long after) {
            long ahead = Math.floorMod(end - after - 1, period);
            return after + 1 + ahead - Math.min(ahead / every, count - 1) * every;
        }
    }

    /** The steps of several, each moved by so many. */
    public static Steps union(List<Steps> all, long shift) {
        return new Steps(
                all.stream()
                        .flatMap(each -> each.cadences.stream())
                        .map(each -> new Cadence(each.period, each.end + shift, each.every, each.count))
                        .distinct()
                        .toList(),
                all.stream()
                        .flatMap(each -> each.single.stream())
                        .map(step -> step + shift)
                        .distinct()
                        .sorted()
                        .toList());
    }

    /** From what {@link #toNumbers} gave. */
    public static Steps of(double[] numbers) {
        long[] all = Arrays.stream(numbers).mapToLong(number -> (long) number).toArray();
        return new Steps(
                IntStream.range(0, (int) all[0])
                        .mapToObj(nth ->
                                new Cadence(all[4 * nth + 1], all[4 * nth + 2], all[4 * nth + 3], all[4 * nth + 4]))
                        .toList(),
                Arrays.stream(all).skip(1 + 4 * all[0]).boxed().toList());
    }

    public double[] toNumbers() {
        return Stream.of(
                        Stream.of((long) cadences.size()),
                        cadences.stream().flatMap(each -> Stream.of(each.period, each.end, each.every, each.count)),
                        single.stream())
                .flatMap(some -> some)
                .mapToDouble(Long::doubleValue)
                .toArray();
    }

    /** In the form in which a stage holds them. */
    public Map<String, Object> toKeys() {
        return Map.of(
                "single",
                single,
                "cadences",
                cadences.stream()
                        .map(each -> Map.of(
                                "period", each.period, "end", each.end, "every", each.every, "count", each.count))
                        .toList());
    }

    /** The first after a given step, or {@code Long.MAX_VALUE}. */
    public long next(long after) {
        int found = Collections.binarySearch(single, after + 1);
        int place = found >= 0 ? found : -found - 1;
        long next = place < single.size() ? single.get(place) : Long.MAX_VALUE;
        for (Cadence cadence : cadences) {
            next = Math.min(next, cadence.next(after));
        }
        return next;
    }

    public boolean has(long step) {
        return next(step - 1) == step;
    }
}
