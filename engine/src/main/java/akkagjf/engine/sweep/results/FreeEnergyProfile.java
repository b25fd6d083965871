package akkagjf.engine.sweep.results;

import akkagjf.engine.core.statistics.Estimate;
import akkagjf.engine.domain.ensemble.Distribution;
import akkagjf.engine.forces.external.Spring;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * −kT·ln of the density along the coordinate of a spring that a sweep varies, with that spring taken out. Its lowest value is zero.
 *
 * @param others the values of the sweep's other keys, by key
 */
public record FreeEnergyProfile(Map<String, String> others, List<Bin> bins) {
    /**
     * What is worked out from a sample.
     *
     * @param across the energy of the spring's part that stays in. Without it the samples, which lie close to a line, would have to stand for all space
     */
    private record Coordinate(ToDoubleFunction<double[]> value, ToDoubleFunction<double[]> across) {}

    public record Bin(double coordinate, Estimate freeEnergy) {}

    /** Bins are a third as wide as the narrowest window's standard deviation, so that a slope hardly shifts their means. */
    private static final double BINS_PER_SPREAD = 3;

    private static final int MOST_BINS = 400;

    /** A bin with fewer samples is left out, and bins are made wider until the usual one has five times as many. */
    private static final int LEAST_SAMPLES = 20;

    /** Empty unless some states differ in a spring. It is made of some windows among them. */
    static Optional<FreeEnergyProfile> of(Map<String, String> others, List<Distribution> all, Reweighting windows) {
        return IntStream.range(0, all.getFirst().springs().size())
                .filter(nth -> all.stream()
                                .map(state -> state.springs().get(nth))
                                .distinct()
                                .count()
                        > 1)
                .mapToObj(nth -> along(
                        nth,
                        coordinate(
                                all.stream()
                                        .map(state -> state.springs().get(nth))
                                        .toList(),
                                Distribution.placeOf(nth)),
                        windows))
                .map(bins -> new FreeEnergyProfile(others, bins))
                .findFirst();
    }

    /** If the point is varied, or a spring without a length has one axis, it is the position along that line. Otherwise it is the distance. */
    private static Coordinate coordinate(List<Spring.Restraint> springs, int at) {
        Spring.Restraint first = springs.getFirst();
        ToDoubleFunction<Spring.Restraint> gap = other -> first.distance(
                other.point().stream().mapToDouble(Double::doubleValue).toArray(), 0);
        Spring.Restraint furthest = Collections.max(springs, Comparator.comparingDouble(gap));
        if (gap.applyAsDouble(furthest) == 0) {
            return new Coordinate(
                    first.axes().size() == 1 && springs.stream().allMatch(spring -> spring.length() == 0)
                            ? sample -> sample[at + first.axes().getFirst()]
                            : sample -> first.distance(sample, at),
                    _ -> 0);
        }
        double[] line = new double[3];
        first.axes()
                .forEach(axis -> line[axis] =
                        (furthest.point().get(axis) - first.point().get(axis)) / gap.applyAsDouble(furthest));
        double sign = Math.signum(Arrays.stream(line)
                .boxed()
                .max(Comparator.comparingDouble(Math::abs))
                .orElseThrow());
        ToDoubleFunction<double[]> along =
                sample -> sign * (line[0] * sample[at] + line[1] * sample[at + 1] + line[2] * sample[at + 2]);
        double origin = sign
                * IntStream.range(0, 3)
                        .mapToDouble(axis -> line[axis] * first.point().get(axis))
                        .sum();
        return new Coordinate(along, sample -> {
            double offset = along.applyAsDouble(sample) - origin;
            return first.length() > 0 ? 0 : first.energy(sample, at) - first.k() * offset * offset / 2;
        });
    }

    private static List<Bin> along(int spring, Coordinate coordinate, Reweighting windows) {
        Distribution biased = windows.states().getFirst();
        List<Spring.Restraint> springs = new ArrayList<>(biased.springs());
        Spring.Restraint varied = springs.get(spring);
        springs.set(spring, new Spring.Restraint(varied.group(), 0, 0, varied.point(), varied.axes()));
        Distribution free = new Distribution(biased.forces(), biased.kT(), biased.pressure(), biased.box(), springs);
        List<double[]> places = windows.points().stream()
                .map(point ->
                        point.rows().stream().mapToDouble(coordinate.value).toArray())
                .toList();
        DoubleSummaryStatistics all =
                places.stream().flatMapToDouble(Arrays::stream).summaryStatistics();
        double narrowest = places.stream()
                .mapToDouble(own -> Math.sqrt(StatUtils.variance(own)))
                .min()
                .orElseThrow();
        double range = all.getMax() - all.getMin();
        int count = Math.clamp(
                Math.min((long) (BINS_PER_SPREAD * range / narrowest), all.getCount() / (5 * LEAST_SAMPLES)),
                1,
                MOST_BINS);
        int[] bin = places.stream()
                .flatMapToDouble(Arrays::stream)
                .mapToInt(x -> Math.min(count - 1, (int) ((x - all.getMin()) / range * count)))
                .toArray();
        int[] filled = new int[count];
        Arrays.stream(bin).forEach(own -> filled[own]++);
        List<Estimate> reduced = windows.mbar()
                .profile(
                        windows.points().stream()
                                .flatMapToDouble(point -> {
                                    double[] own = point.reduced(free);
                                    return IntStream.range(0, own.length)
                                            .mapToDouble(nth -> own[nth]
                                                    + coordinate.across.applyAsDouble(
                                                                    point.rows().get(nth))
                                                            / free.kT());
                                })
                                .toArray(),
                        bin,
                        count);
        int[] kept = IntStream.range(0, count)
                .filter(nth -> filled[nth] >= LEAST_SAMPLES)
                .toArray();
        double lowest = Arrays.stream(kept)
                .mapToDouble(nth -> reduced.get(nth).mean())
                .min()
                .orElse(0);
        return Arrays.stream(kept)
                .mapToObj(nth -> new Bin(
                        all.getMin() + (nth + 0.5) * range / count,
                        Estimate.of(
                                free.kT() * (reduced.get(nth).mean() - lowest),
                                free.kT() * reduced.get(nth).stderr())))
                .toList();
    }

    static Optional<Csv> table(List<FreeEnergyProfile> profiles) {
        return profiles.stream().findFirst().map(first -> {
            List<String> keys = List.copyOf(first.others.keySet());
            Csv table = new Csv().row("coordinate", Csv.withErrors(List.of("free_energy")), keys);
            profiles.forEach(profile -> profile.bins.forEach(bin -> table.row(
                    bin.coordinate,
                    bin.freeEnergy,
                    keys.stream()
                            .map(key -> profile.others.getOrDefault(key, ""))
                            .toList())));
            return table;
        });
    }
}
