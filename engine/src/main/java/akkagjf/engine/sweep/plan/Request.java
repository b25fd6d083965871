package akkagjf.engine.sweep.plan;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.keys.Numbers;
import akkagjf.engine.domain.ensemble.Distribution;
import akkagjf.engine.input.keys.Section;
import akkagjf.engine.input.runfile.Settings;
import akkagjf.engine.input.runfile.SweepKeys;
import akkagjf.engine.lammps.Scripts;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigRenderOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a user asks of a sweep.
 *
 * @param listed points that are given one by one, each with a value for every one of {@code labels}, in the place of axes
 * @param exchangeEvery zero for no exchange
 */
public record Request(List<VariedKey> axes, List<String> labels, List<Point> listed, Goal goal, long exchangeEvery) {
    public static final Request EMPTY = new Request(List.of(), List.of(), List.of(), Goal.NONE, 0);

    private static final int MAX_POINTS = 10_000;

    /** The values of a key that are looked at to learn its role, beyond which just a few are. */
    private static final int MOST_SURVEYED = 16;

    private static final String IDLE =
            "(thermostat\\.)?seed|run\\.(dt|steps|equilibrate)|(output|measure|neighbor)\\..*|thermostat\\.(friction|damp|velocity|method)";

    /** Reads some points' input. Those of an earlier plan keep their folders. */
    public Plan plan(Settings base, Optional<Plan> earlier, Path folder) {
        Config shared = base.checked();
        Section own = new Section(shared).section(SweepKeys.BLOCK);
        own.keys().stream()
                .filter(key -> !key.equals(SweepKeys.SAMPLE_EVERY))
                .findFirst()
                .ifPresent(key -> {
                    throw own.error(
                            key, "is no key. Did you mean " + SweepKeys.BLOCK + "." + SweepKeys.SAMPLE_EVERY + "?");
                });
        List<VariedKey> varied = axes.stream().map(axis -> axis.in(base)).toList();
        Scripts.Worlds worlds = Scripts.worlds(Point.of(
                        List.of(),
                        varied.stream()
                                .map(axis -> axis.assignments().getFirst())
                                .toList())
                .appliedTo(base));
        boolean byWorld = !worlds.variables().isEmpty() && listed.isEmpty() && (worlds.tempered() || varied.isEmpty());
        List<VariedKey> all = Stream.concat(
                        Stream.of(worlds)
                                .filter(_ -> byWorld)
                                .map(Scripts.Worlds::variables)
                                .map(VariedKey::ofWorlds),
                        varied.stream())
                .toList();
        if (worlds.tempered() && (!byWorld || all.getFirst().values().size() < 2 || exchangeEvery > 0)) {
            throw new BadInputException(
                    exchangeEvery > 0
                            ? "The script says itself when to swap, with temper. Leave out --exchange-every."
                            : "temper needs two worlds or more. Give the script a variable with a temperature for each, as in: variable t world 1.0 1.1 1.2");
        } else if (all.isEmpty() == listed.isEmpty()) {
            throw new BadInputException(
                    listed.isEmpty()
                            ? "The sweep varies nothing. Add --vary KEY=V1,V2."
                            : "A sweep has either varied keys or listed points. Give it one of them.");
        }
        List<String> keys = listed.isEmpty() ? all.stream().map(VariedKey::key).toList() : labels;
        List<Point> drafts = listed.isEmpty() ? product(base, all) : listed;
        Target first = Target.ofFirst(drafts, point -> point.appliedTo(base));
        Plan draft = new Plan(
                shared.root().render(ConfigRenderOptions.concise()),
                base.folder().toAbsolutePath(),
                keys,
                listed.isEmpty()
                        ? all.stream()
                                .map(axis -> role(base, drafts.getFirst(), all.indexOf(axis), axis))
                                .toList()
                        : Collections.nCopies(keys.size(), Role.NONE),
                completed(base, drafts, listed.isEmpty() ? keys.indexOf(Plan.STEP_KEY) : -1, earlier),
                first.run().lengthKey().orElse(""),
                goal,
                exchangeEvery,
                worlds.tempered());
        Plan plan = new Numbering(draft, folder).after(earlier);
        check(plan, first);
        return plan;
    }

    /** Every combination of the values, the last axis changing fastest. */
    private static List<Point> product(Settings base, List<VariedKey> all) {
        if (all.stream().map(VariedKey::key).distinct().count() < all.size()
                || all.stream().mapToDouble(axis -> axis.values().size()).reduce(1, (a, b) -> a * b) > MAX_POINTS) {
            throw new BadInputException(
                    "A sweep can vary each key once, and have " + MAX_POINTS + " points. Check the --vary options.");
        }
        List<Point> points = List.of(Point.of(List.of(), List.of()));
        for (VariedKey axis : all) {
            axis.assignments().forEach(assignment -> base.with(assignment).checked());
            points = points.stream()
                    .flatMap(head -> IntStream.range(0, axis.values().size())
                            .mapToObj(nth -> Point.of(
                                    Stream.concat(
                                                    head.values().stream(),
                                                    Stream.of(axis.values().get(nth)))
                                            .toList(),
                                    Stream.concat(
                                                    head.assignments().stream(),
                                                    Stream.of(axis.assignments().get(nth)))
                                            .toList())))
                    .toList();
        }
        return points;
    }

    private static Role role(Settings base, Point first, int place, VariedKey axis) {
        if (axis.key().equals(Scripts.VARIABLES + "seed")
                || (axis.key().matches(IDLE) && base.config().isResolved())) {
            return Role.NONE;
        }
        int count = axis.values().size();
        List<Target> targets = IntStream.range(0, count)
                .filter(nth -> count <= MOST_SURVEYED || nth < 2 || nth == count / 2 || nth == count - 1)
                .mapToObj(nth -> {
                    List<String> assignments = new ArrayList<>(first.assignments());
                    assignments.set(place, axis.assignments().get(nth));
                    return Target.ifValid(() -> Point.of(List.of(), assignments).appliedTo(base));
                })
                .flatMap(Optional::stream)
                .toList();
        return targets.stream()
                .map(target -> targets.getFirst().changeTo(target))
                .max(Comparator.naturalOrder())
                .orElse(Role.NONE);
    }

    /** Adds what substitutions imply, and the pace for the key of dt, if that is at some place. */
    private static List<Point> completed(Settings base, List<Point> drafts, int stepAxis, Optional<Plan> earlier) {
        Settings resolved = new Settings(base.checked(), base.folder(), List.of());
        ToDoubleFunction<Point> step = point ->
                stepAxis < 0 ? Double.NaN : Numbers.parse(point.values().get(stepAxis));
        double usual = stepAxis < 0
                ? Double.NaN
                : resolved.config().hasPath(Plan.STEP_KEY)
                        ? new Section(resolved.config()).section("run").positive("dt")
                        : earlier.filter(plan -> plan.keys().contains(Plan.STEP_KEY))
                                .map(plan -> plan.points().getFirst().pace()
                                        * Numbers.parse(plan.points()
                                                .getFirst()
                                                .values()
                                                .get(plan.keys().indexOf(Plan.STEP_KEY))))
                                .orElse(drafts.stream()
                                        .mapToDouble(step)
                                        .filter(dt -> dt > 0)
                                        .min()
                                        .orElse(Double.NaN));
        return drafts.stream()
                .map(point -> {
                    double pace = usual / step.applyAsDouble(point);
                    return new Point(
                            "",
                            point.values(),
                            point.assignments(),
                            base.config().isResolved()
                                    ? List.of()
                                    : implied(
                                            point.appliedTo(base).checked(),
                                            point.appliedTo(resolved).checked()),
                            pace > 0 && Double.isFinite(pace) ? pace : 1);
                })
                .toList();
    }

    private static List<String> implied(Config with, Config without) {
        return with.entrySet().stream()
                .filter(entry -> !without.hasPath(entry.getKey())
                        || !without.getValue(entry.getKey()).equals(entry.getValue()))
                .map(entry -> entry.getKey() + "=" + entry.getValue().render(ConfigRenderOptions.concise()))
                .sorted()
                .toList();
    }

    private void check(Plan plan, Target first) {
        if (goal.errors().isEmpty() && goal.maxSteps() > 0) {
            throw new BadInputException("--max-steps limits what --until does. Add that, or set run.steps.");
        } else if (!goal.errors().isEmpty() && plan.lengthKey().isEmpty()) {
            throw new BadInputException(
                    first.run().isScripted()
                            ? "--until cannot lengthen a script, which says itself how long it runs. Turn it into a run file with gjf import."
                            : "--until lengthens the last stage, and this one ramps, minimises or limits its moves. End with a stage that just measures.");
        } else if (!plan.exchanges()) {
            return;
        }
        Distribution.objection(first.model()).ifPresent(why -> {
            throw new BadInputException(
                    "Replica exchange needs a stage in equilibrium, and the one that is averaged is not: " + why
                            + ". Change that, or run without exchange.");
        });
        if (plan.tempered()
                ? plan.roles().getFirst() == Role.SYSTEM
                : Ladder.all(plan).stream().noneMatch(Ladder::swaps)) {
            throw new BadInputException(
                    "Replica exchange needs points with the same particles and box, that differ in the temperature, the pressure, a spring or the forces. Vary such a key, where the averaged stage does not set it itself, or run without exchange.");
        } else if (!plan.tempered()
                && exchangeEvery
                        >= first.model().schedule().lastStep()
                                - first.model().schedule().firstStep()) {
            throw new BadInputException("--exchange-every " + exchangeEvery + " leaves no swap in a stage of "
                    + (first.model().schedule().lastStep()
                            - first.model().schedule().firstStep()) + " steps. Lower it, or run for longer.");
        }
    }
}
