package akkagjf.engine.sweep.results;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.core.statistics.Estimate;
import akkagjf.engine.domain.ensemble.Distribution;
import akkagjf.engine.sweep.plan.Plan;
import akkagjf.engine.sweep.plan.Point;
import akkagjf.engine.sweep.plan.Role;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The free energies of a sweep's points, in kT, and how well neighbouring points overlap. */
public final class FreeEnergies {
    /** That of a point less that of another, the first that a chain of overlaps leads to. */
    public record Difference(Point from, Estimate estimate) {}

    /** Two points that follow each other in some key. */
    public record Neighbours(Point lower, Point upper, double overlap) {}

    /** Below this overlap, the few samples in common decide the result. */
    public static final double POOR = 0.03;

    private static final int MOST_STATES = 200;

    /** The samples are thinned to bound the time and the memory: to so many in all, and so many times the states. */
    private static final int MOST_SAMPLES = 500_000;

    private static final int MOST_ENERGIES = 4_000_000;

    public final Map<Point, Difference> differences = new LinkedHashMap<>();
    public final List<Neighbours> neighbours = new ArrayList<>();
    public final List<FreeEnergyProfile> profiles = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();

    private final Survey survey;

    FreeEnergies(Survey survey) {
        this.survey = survey;
        Plan plan = survey.plan();
        // Each time step has an error of its own, which a sweep over them is to show.
        int step = StepChoice.axis(survey).orElse(-1);
        Map<List<Object>, List<Finding>> families = new LinkedHashMap<>();
        Set<Point> counted = survey.pools().stream()
                .flatMap(pool -> pool.counted().stream())
                .map(Finding::point)
                .collect(Collectors.toSet());
        survey.findings().stream()
                .filter(finding -> counted.contains(finding.point()))
                .forEach(finding -> finding.run()
                        .flatMap(RunResults::sampled)
                        .ifPresent(sampled -> families.computeIfAbsent(
                                        List.of(
                                                finding.point()
                                                        .values(axis -> axis == step
                                                                || plan.roles().get(axis) == Role.SYSTEM),
                                                finding.run().get().particles(),
                                                sampled.getKey().space()),
                                        _ -> new ArrayList<>())
                                .add(finding)));
        families.values().forEach(this::solve);
        List<String> poor = neighbours.stream()
                .filter(pair -> pair.overlap < POOR)
                .map(pair -> pair.lower.name() + " with " + pair.upper.name())
                .toList();
        if (!poor.isEmpty()) {
            warnings.add(
                    "Some neighbouring points or windows do not overlap, or hardly: " + Doubts.some(poor)
                            + ". Free energies across such a gap are unreliable, or left out. If you want them, add values in between.");
        }
    }

    /** That of a point from the first of the sweep that has any. */
    public Optional<Estimate> fromFirst(Point point) {
        Optional<Point> first = differences.values().stream().findFirst().map(Difference::from);
        return Optional.ofNullable(differences.get(point))
                .filter(own -> first.equals(Optional.of(own.from)))
                .map(Difference::estimate);
    }

    Optional<Csv> table() {
        Csv table = new Csv().row(survey.plan().keys(), Csv.withErrors(List.of("free_energy")));
        survey.plan()
                .points()
                .forEach(point ->
                        table.row(point.values(), fromFirst(point).orElse(Estimate.of(Double.NaN, Double.NaN))));
        return Optional.of(table).filter(_ -> !differences.isEmpty());
    }

    private void solve(List<Finding> family) {
        long states = family.stream()
                .map(finding -> sampled(finding).getKey())
                .distinct()
                .count();
        if (states > MOST_STATES) {
            warnings.add("The sweep has " + states + " different states, and free energies are made for at most "
                    + MOST_STATES + ".");
        }
        if (states < 2 || states > MOST_STATES) {
            return;
        }
        int most = (int) Math.max(2, Math.min(MOST_SAMPLES, MOST_ENERGIES / states) / family.size());
        List<PointSamples> usable = new ArrayList<>();
        List<String> unusable = new ArrayList<>();
        family.stream()
                .sorted(Comparator.comparingInt(finding -> finding.point().number()))
                .forEach(finding -> {
                    PointSamples own = PointSamples.read(
                            finding.point(),
                            survey.folderOf(finding.point()),
                            sampled(finding).getKey(),
                            sampled(finding).getValue(),
                            most);
                    if (own.rows().size() > 1
                            && own.knows(own.distribution())
                            && usable.stream()
                                    .allMatch(other ->
                                            own.knows(other.distribution()) && other.knows(own.distribution()))) {
                        usable.add(own);
                    } else if (own.rows().size() > 1) {
                        unusable.add(finding.point().name());
                    }
                });
        if (!unusable.isEmpty()) {
            warnings.add(
                    Doubts.some(unusable)
                            + ": There is no free energy, since earlier points were not put to these forces as they ran, or could not be. If these were added later, run all again with --force.");
        }
        List<Point> order = family.stream().map(Finding::point).toList();
        usable.sort(Comparator.comparingInt(own -> order.indexOf(own.point())));
        if (usable.stream().map(PointSamples::distribution).distinct().count() > 1) {
            take(Reweighting.of(usable));
        }
    }

    private void take(Reweighting whole) {
        Plan plan = survey.plan();
        Map<Point, Integer> states = new LinkedHashMap<>();
        whole.points().forEach(own -> states.put(own.point(), whole.stateOf(own)));
        Set<List<Integer>> seen = new HashSet<>();
        IntStream.range(0, plan.keys().size())
                .filter(axis -> plan.roles().get(axis).links())
                .boxed()
                .flatMap(axis -> plan.chains(List.copyOf(states.keySet()), axis).stream())
                .forEach(chain -> IntStream.range(1, chain.size()).forEach(nth -> {
                    int lower = states.getOrDefault(chain.get(nth - 1), 0);
                    int upper = states.getOrDefault(chain.get(nth), 0);
                    if (seen.add(List.of(lower, upper))) {
                        neighbours.add(new Neighbours(
                                chain.get(nth - 1), chain.get(nth), whole.mbar().overlap(lower, upper)));
                    }
                }));
        List<Reweighting> parts = whole.parts();
        parts.forEach(part -> part.points()
                .forEach(own -> differences.put(
                        own.point(),
                        new Difference(
                                part.points().getFirst().point(), part.mbar().freeEnergy(part.stateOf(own))))));
        takeProfiles(whole);
    }

    /** One for each combination of the keys that leave the springs alone. */
    private void takeProfiles(Reweighting whole) {
        Plan plan = survey.plan();
        Map<Point, PointSamples> samples = new LinkedHashMap<>();
        whole.points().forEach(own -> samples.put(own.point(), own));
        List<Point> points = List.copyOf(samples.keySet());
        Set<Integer> others = survey.axes().stream()
                .filter(axis -> plan.chains(points, axis).stream()
                        .allMatch(chain -> chain.stream()
                                        .map(point -> requireNonNull(samples.get(point))
                                                .distribution()
                                                .springs())
                                        .distinct()
                                        .count()
                                == 1))
                .collect(Collectors.toSet());
        for (List<Point> row : others.size() == survey.axes().size()
                ? List.<List<Point>>of()
                : plan.alike(points, axis -> !others.contains(axis))) {
            Reweighting windows = row.size() == points.size()
                    ? whole
                    : Reweighting.of(row.stream()
                            .map(point -> requireNonNull(samples.get(point)))
                            .toList());
            List<Reweighting> parts = windows.parts();
            Map<String, String> keys = new LinkedHashMap<>();
            survey.axes().stream()
                    .filter(others::contains)
                    .forEach(axis -> keys.put(
                            plan.keys().get(axis), row.getFirst().values().get(axis)));
            FreeEnergyProfile.of(
                            keys,
                            windows.states(),
                            Collections.max(
                                    parts,
                                    Comparator.comparingInt(
                                            part -> part.states().size())))
                    .ifPresent(profiles::add);
            if (parts.size() > 1) {
                warnings.add("The free-energy profile covers just the longest run of windows that overlap.");
            }
        }
    }

    private static Map.Entry<Distribution, StepRange> sampled(Finding finding) {
        return finding.run().flatMap(RunResults::sampled).orElseThrow();
    }
}
