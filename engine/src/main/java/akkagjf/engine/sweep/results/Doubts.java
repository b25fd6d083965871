package akkagjf.engine.sweep.results;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.lammps.Scripts;
import akkagjf.engine.sweep.plan.Goal;
import akkagjf.engine.sweep.plan.Plan;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The warnings of a sweep about its points and their seeds. */
final class Doubts {
    private static final int NAMED = 6;

    private Doubts() {}

    static List<String> of(Survey survey) {
        return Stream.of(ofPoints(survey), ofSeeds(survey), ofVariables(survey), ofGoal(survey))
                .flatMap(some -> some)
                .toList();
    }

    /** The first few of some names. */
    static String some(List<String> names) {
        return String.join(", ", names.subList(0, Math.min(NAMED, names.size())))
                + (names.size() > NAMED ? " and " + (names.size() - NAMED) + " more" : "");
    }

    /** Warnings that differ just in their numbers stand once, in the words of the first point. */
    private static Stream<String> ofPoints(Survey survey) {
        Map<String, String> texts = new LinkedHashMap<>();
        Map<String, Set<String>> points = new HashMap<>();
        for (Finding finding : survey.findings()) {
            for (String warning : finding.run().map(RunResults::warnings).orElse(List.of())) {
                String kind = Words.withoutNumbers(warning);
                texts.putIfAbsent(kind, warning);
                points.computeIfAbsent(kind, _ -> new LinkedHashSet<>())
                        .add(finding.point().name());
            }
        }
        return texts.entrySet().stream().map(text -> {
            List<String> names = List.copyOf(requireNonNull(points.get(text.getKey())));
            return (names.size() > 1 && names.size() == survey.findings().size()
                            ? "All " + names.size() + " points"
                            : some(names))
                    + ": " + text.getValue();
        });
    }

    private static Stream<String> ofSeeds(Survey survey) {
        Plan plan = survey.plan();
        Stream<String> repeats = Stream.of(
                        "Some seeds gave the very same run, and are pooled just once. A script must use the variable, as in the seed of fix langevin.")
                .filter(_ -> survey.pools().stream().anyMatch(Pool::hasRepeats));
        return Stream.concat(repeats, survey.pools().stream().flatMap(pool -> {
            List<String> differing = pool.disagreements();
            String where = plan.label(pool.point(), axis -> !plan.isSeed(axis));
            return differing.stream()
                    .limit(1)
                    .map(
                            _ -> (where.isEmpty() ? "The" : "At " + where + " the") + " seeds disagree in "
                                    + some(differing)
                                    + " by more than their own errors allow. The pooled errors include that spread, but the runs have not forgotten their start, or are too short for their slowest changes. Run for longer.");
        }));
    }

    /** A run file refuses a key that it does not know, but a script takes any variable. */
    private static Stream<String> ofVariables(Survey survey) {
        return survey.axes().stream()
                .filter(axis -> survey.plan().keys().get(axis).startsWith(Scripts.VARIABLES))
                .filter(axis -> survey.along(axis).values().stream().allMatch(row -> {
                    List<String> states = row.stream()
                            .flatMap(pool -> pool.run().stream())
                            .map(RunResults::stateSha256)
                            .toList();
                    return states.size() > 1 && Set.copyOf(states).size() == 1;
                }))
                .map(axis -> "All values of " + survey.plan().keys().get(axis)
                        + " gave the very same run. Check that the script uses a variable of this name.");
    }

    private static Stream<String> ofGoal(Survey survey) {
        Goal goal = survey.plan().goal();
        return goal.errors().keySet().stream().flatMap(name -> {
            List<Finding> done = survey.findings().stream()
                    .filter(finding -> finding.run().isPresent())
                    .toList();
            List<String> without = done.stream()
                    .filter(finding -> !finding.results().containsKey(name))
                    .map(finding -> finding.point().name())
                    .toList();
            List<String> unmet = done.stream()
                    .filter(finding -> goal.unmet(finding.results()).contains(name))
                    .map(finding -> finding.point().name())
                    .toList();
            return Stream.concat(
                    without.stream()
                            .limit(1)
                            .map(_ -> some(without) + ": There is no result " + name
                                    + ", so --until could not go by it."),
                    unmet.stream()
                            .limit(1)
                            .map(_ -> some(unmet) + ": " + name + " has not reached a trustworthy standard error of "
                                    + Words.number(goal.errors().getOrDefault(name, 0.0))
                                    + " within the limit of steps. Raise --max-steps."));
        });
    }
}
