package akkagjf.engine.sweep.results;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.keys.Numbers;
import akkagjf.engine.lammps.Scripts;
import akkagjf.engine.sweep.plan.Ladder;
import akkagjf.engine.sweep.plan.Plan;
import akkagjf.engine.sweep.plan.Point;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/** How well the replicas of a ladder have mixed. */
public final class Mixing {
    /**
     * The swaps that two neighbours have tried.
     *
     * @param distance the inverse of erfc at their acceptance, which adds up along a ladder
     */
    public record Swaps(Point lower, Point upper, int axis, long tried, long accepted, double distance) {
        public double acceptance() {
            return (double) accepted / tried;
        }
    }

    /** The acceptance that a suggested ladder aims at, and that below which a pair holds the replicas up. */
    private static final double AIM = 0.3;

    public static final double POOR = 0.05;

    private static final double MOST_WORK = 1e4;
    private static final int MOST_SUGGESTED = 200;

    public final Ladder ladder;
    public final List<Round> rounds;
    public final List<Swaps> swaps = new ArrayList<>();

    /** How often a replica has gone from one end of the first key to the other and back. */
    public final long roundTrips;

    private final Plan plan;

    Mixing(Plan plan, Ladder ladder, Path sweep) {
        this.plan = plan;
        this.ladder = ladder;
        rounds = Round.all(ladder, sweep);
        IntStream.range(0, ladder.pairings().size())
                .forEach(pairing -> IntStream.range(
                                0, ladder.pairings().get(pairing).size())
                        .forEach(nth -> count(pairing, nth)));
        swaps.sort(Comparator.comparingInt(Swaps::axis)
                .thenComparingInt(pair -> plan.points().indexOf(pair.lower)));
        roundTrips = countRoundTrips();
    }

    /** The ladder's values of the keys that it does not swap along, in words. */
    public String label() {
        return plan.label(ladder.points().getFirst(), axis -> !plan.swapsAlong(axis));
    }

    /** For each key of numbers, the values between the same ends that would give every pair about the acceptance that is aimed at. */
    public Map<String, List<Double>> suggestions() {
        Map<String, List<Double>> better = new LinkedHashMap<>();
        IntStream.range(0, plan.keys().size())
                .filter(axis -> plan.swapsAlong(axis) && plan.isNumeric(axis))
                .forEach(axis -> {
                    List<Point> chain = plan.chains(ladder.points(), axis).getFirst();
                    List<Swaps> gaps = chain.stream()
                            .flatMap(point ->
                                    swaps.stream().filter(pair -> pair.axis == axis && pair.lower.equals(point)))
                            .toList();
                    if (!gaps.isEmpty() && gaps.size() == chain.size() - 1) {
                        better.put(plan.keys().get(axis), evenlySpaced(gaps));
                    }
                });
        return better;
    }

    /** What it says in a few sentences. */
    public String verdict() {
        DoubleSummaryStatistics rates =
                swaps.stream().mapToDouble(Swaps::acceptance).summaryStatistics();
        return prefix()
                + (swaps.isEmpty()
                        ? "No swap has been tried."
                        : "Neighbours accepted "
                                + DoubleStream.of(rates.getMin(), rates.getMax())
                                        .mapToObj(rate -> Math.round(100 * rate) + "%")
                                        .distinct()
                                        .collect(Collectors.joining(" to "))
                                + " of their swaps, and the replicas made "
                                + roundTrips + " round trips."
                                + suggestions().entrySet().stream()
                                        .map(key -> " A ladder for about " + Math.round(100 * AIM) + "% throughout is "
                                                + key.getKey().replace(Scripts.VARIABLES, "") + "="
                                                + key.getValue().stream()
                                                        .map(Words::number)
                                                        .collect(Collectors.joining(","))
                                                + ".")
                                        .collect(Collectors.joining()));
    }

    List<String> warnings() {
        List<String> poor = swaps.stream()
                .filter(pair -> pair.acceptance() < POOR)
                .map(pair -> pair.lower.name() + " with " + pair.upper.name())
                .toList();
        if (!poor.isEmpty()) {
            return List.of("Hardly any swaps are accepted of " + Doubts.some(poor)
                    + ", so replicas do not get across. Put values in between.");
        }
        return !swaps.isEmpty() && roundTrips < ladder.points().size() / 2.0
                ? List.of(
                        prefix()
                                + "The replicas have made few round trips, so the points may not have forgotten their start. Run for longer, or swap more often.")
                : List.of();
    }

    /** A row for each step at which any ladder had a round. */
    static Optional<Csv> table(Plan plan, List<Mixing> all) {
        Map<Point, Integer> columns = new HashMap<>();
        plan.points().forEach(point -> columns.put(point, columns.size()));
        Map<Long, int[]> rows = new TreeMap<>();
        for (Mixing mixing : all) {
            int[] own = mixing.ladder.points().stream()
                    .mapToInt(point -> columns.getOrDefault(point, 0))
                    .toArray();
            for (Round round : mixing.rounds) {
                int[] row = rows.computeIfAbsent(round.step(), _ -> new int[columns.size()]);
                IntStream.range(0, own.length).forEach(place -> row[own[place]] = round.replicas()[place]);
            }
        }
        Csv table =
                new Csv().row("step", plan.points().stream().map(Point::name).toList());
        rows.forEach((step, row) -> table.row(
                step,
                Arrays.stream(row)
                        .mapToObj(replica -> replica == 0 ? "" : Integer.toString(replica))
                        .toList()));
        return Optional.of(table).filter(_ -> !all.isEmpty());
    }

    private String prefix() {
        return label().isEmpty() ? "" : label() + ": ";
    }

    /** For a Gaussian work W the acceptance is erfc(√⟨W⟩/2), which also tells how far apart two points are that never swap. */
    private void count(int pairing, int nth) {
        Ladder.Pair pair = ladder.pairings().get(pairing).get(nth);
        DoubleSummaryStatistics work = new DoubleSummaryStatistics();
        double chances = 0;
        long accepted = 0;
        int held = ladder.points().get(pair.lower()).number();
        for (Round round : rounds) {
            if (round.pairing() == pairing) {
                work.accept(Math.min(round.works()[nth], MOST_WORK));
                chances += Math.min(1, StrictMath.exp(-round.works()[nth]));
                accepted += round.replicas()[pair.lower()] == held ? 0 : 1;
            }
            held = round.replicas()[pair.lower()];
        }
        if (work.getCount() > 0) {
            double distance = chances > POOR * work.getCount()
                    ? Erf.erfcInv(chances / work.getCount())
                    : Math.sqrt(Math.max(0, work.getAverage())) / 2;
            swaps.add(new Swaps(
                    ladder.points().get(pair.lower()),
                    ladder.points().get(pair.upper()),
                    pair.axis(),
                    work.getCount(),
                    accepted,
                    distance));
        }
    }

    private long countRoundTrips() {
        int[] end = new int[ladder.points().size()];
        plan.chains(ladder.points(), ladder.pairings().getFirst().getFirst().axis())
                .forEach(chain -> {
                    end[ladder.points().indexOf(chain.getFirst())] = -1;
                    end[ladder.points().indexOf(chain.getLast())] = 1;
                });
        Map<Integer, Integer> lastEnd = new HashMap<>();
        Map<Integer, Long> crossings = new HashMap<>();
        for (Round round : rounds) {
            for (int place = 0; place < end.length && round.pairing() >= 0; place++) {
                int replica = round.replicas()[place];
                if (end[place] != 0 && Objects.equals(lastEnd.put(replica, end[place]), -end[place])) {
                    crossings.merge(replica, 1L, Long::sum);
                }
            }
        }
        return crossings.values().stream().mapToLong(count -> count / 2).sum();
    }

    /** Between two of its values a temperature goes by equal ratios, and anything else by equal steps. */
    private List<Double> evenlySpaced(List<Swaps> gaps) {
        int axis = gaps.getFirst().axis;
        ToDoubleFunction<Point> value = point -> Numbers.parse(point.values().get(axis));
        boolean byRatio = (plan.tempered() || plan.keys().get(axis).endsWith("temperature"))
                && value.applyAsDouble(gaps.getFirst().lower) > 0;
        double length = gaps.stream().mapToDouble(Swaps::distance).sum();
        int count = Math.clamp((long) Math.ceil(length / Erf.erfcInv(AIM)), 1, MOST_SUGGESTED);
        List<Double> values = new ArrayList<>(List.of(value.applyAsDouble(gaps.getFirst().lower)));
        double passed = 0;
        for (Swaps gap : gaps) {
            double from = value.applyAsDouble(gap.lower);
            double to = value.applyAsDouble(gap.upper);
            while (values.size() < count && values.size() * length / count <= passed + gap.distance) {
                double share = (values.size() * length / count - passed) / gap.distance;
                values.add(byRatio ? from * StrictMath.pow(to / from, share) : from + share * (to - from));
            }
            passed += gap.distance;
        }
        values.add(value.applyAsDouble(gaps.getLast().upper));
        return values;
    }
}
