package akkagjf.engine.sweep.plan;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.input.keys.Section;
import akkagjf.engine.input.runfile.Job;
import akkagjf.engine.input.runfile.Resumption;
import akkagjf.engine.input.runfile.RunSpec;
import akkagjf.engine.input.runfile.Settings;
import akkagjf.engine.input.runfile.StageKeys;
import akkagjf.engine.input.runfile.SweepKeys;
import akkagjf.engine.io.output.RunFiles;
import akkagjf.engine.lammps.Scripts;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValueFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The keys of each point's run. Any thread may use it, and some methods read input files. */
public final class PointKeys {
    /** With more different forces than this, a sweep makes no free energies: each sample would be put to all of them. */
    public static final int MOST_FORCES = 64;

    /** How often a script's worlds meet for checkpoints outside {@code temper}. */
    private static final int MEET_EVERY = 1000;

    public final Plan plan;
    private final Settings base;
    private final boolean stored;

    /** By the values that can change the particles or the forces. */
    private final Map<List<String>, Optional<Target>> targets = new ConcurrentHashMap<>();

    private final Map<List<String>, List<Point>> families = new ConcurrentHashMap<>();

    private PointKeys(Plan plan, Settings base, boolean stored) {
        this.plan = plan;
        this.base = base;
        this.stored = stored;
    }

    /** From the keys that the plan was made of, which messages can place in their file. */
    public static PointKeys of(Plan plan, Settings base) {
        return new PointKeys(plan, base, false);
    }

    /**
     * From a folder's plan alone.
     *
     * @param overrides may make the points longer
     * @param goal replaces the plan's, unless it is none
     */
    public static PointKeys resumed(Path folder, List<String> overrides, Goal goal) {
        Plan old = Plan.read(folder);
        Settings shared = old.base()
                .orElseThrow(() ->
                        new BadInputException(folder + " was made by gjf figures. Carry on with the same command."));
        Settings base = shared.withAll(overrides);
        Resumption.keysOf(overrides).entrySet().stream()
                .flatMap(given -> old.keys().stream().filter(key -> (given.getKey() + ".").startsWith(key + ".")))
                .findFirst()
                .ifPresent(key -> {
                    throw new BadInputException(
                            "The sweep in " + folder + " varies " + key
                                    + ", so --set cannot change it. To add values, repeat gjf sweep with the old ones and the new.");
                });
        String lengthKey = old.lengthKey().isEmpty() && (!overrides.isEmpty() || !goal.equals(Goal.NONE))
                ? Target.ofFirst(old.points(), point -> point.appliedTo(shared))
                        .run()
                        .lengthKey()
                        .orElse("")
                : old.lengthKey();
        if (lengthKey.isEmpty() && !goal.errors().isEmpty()) {
            throw new BadInputException("The points in " + folder
                    + " cannot be lengthened, since they are scripts or end with a ramp. Leave out --until.");
        }
        Plan draft = new Plan(
                base.checked().root().render(ConfigRenderOptions.concise()),
                old.home(),
                old.keys(),
                old.roles(),
                old.points(),
                lengthKey,
                new Goal(
                        goal.errors().isEmpty() ? old.goal().errors() : goal.errors(),
                        goal.maxSteps() == 0 ? old.goal().maxSteps() : goal.maxSteps()),
                old.exchangeEvery(),
                old.tempered());
        try {
            return new PointKeys(new Numbering(draft, folder).after(Optional.of(old)), base, true);
        } catch (BadInputException e) {
            throw new BadInputException(
                    "A sweep that is resumed can change just " + (lengthKey.isEmpty() ? "" : lengthKey + " and ")
                            + "how often it makes checkpoints. For other keys, start another with gjf sweep.",
                    e);
        }
    }

    /** Those that a user could run by themselves. */
    public Settings plain(Point point) {
        Settings given = point.appliedTo(base).withAll(stored ? point.implied() : List.of());
        return Pace.applied(new Settings(given.checked(), given.folder(), given.warnings()), point.pace());
    }

    /** The same with what the run does for the sweep. */
    public Settings inSweep(Point point, Ladder ladder) {
        Map<String, Object> block = new HashMap<>();
        List<Point> family = plan.roles().contains(Role.FORCES) ? otherForces(point) : List.of();
        if (family.size() > MOST_FORCES && ladder.swaps()) {
            throw new BadInputException("Replica exchange can have " + MOST_FORCES
                    + " different forces, and this sweep has " + family.size() + ". Use fewer values.");
        } else if (plan.roles().stream().anyMatch(Role::links) && family.size() <= MOST_FORCES) {
            target(point).ifPresent(target -> block.put(SweepKeys.STAGE, SweepKeys.naming(target.stage())));
            List<Target> others =
                    family.stream().map(this::target).flatMap(Optional::stream).toList();
            block.put(
                    SweepKeys.OTHERS,
                    others.stream()
                            .map(other -> other.keys().root().render(ConfigRenderOptions.concise()))
                            .toList());
            block.put(
                    SweepKeys.NEIGHBOURS,
                    ladder.neighbours(point).stream()
                            .filter(_ -> !others.isEmpty())
                            .map(this::target)
                            .flatMap(Optional::stream)
                            .map(others::indexOf)
                            .distinct()
                            .toList());
        }
        if (ladder.swaps()) {
            block.put(SweepKeys.NOISE, 1 + ladder.points().indexOf(point));
            block.put(SweepKeys.MEET_EVERY, plan.tempered() ? MEET_EVERY : plan.exchangeEvery());
            block.put(SweepKeys.SWAPS, !plan.tempered());
        }
        return block.isEmpty()
                ? plain(point)
                : plain(point)
                        .with(ConfigValueFactory.fromMap(block, "the sweep").atKey(SweepKeys.BLOCK));
    }

    /** The value that the plan gives a point's key of length; zero if there is none. */
    public long steps(Point point) {
        try {
            return plan.lengthKey().isEmpty()
                    ? 0
                    : new Section(StageKeys.of(plain(point).checked()).getLast())
                            .section("run")
                            .steps("steps", 0, 0);
        } catch (BadInputException _) {
            return 0;
        }
    }

    /** The override that gives a point some steps. */
    public String lengthening(long steps) {
        return plan.lengthKey() + "=" + steps;
    }

    /** Whether each replica must be in one cell, to be put to its neighbours' forces there. */
    public boolean needsWholeReplicas() {
        return IntStream.range(0, plan.keys().size())
                .anyMatch(axis -> plan.swapsAlong(axis) && plan.roles().get(axis) == Role.FORCES);
    }

    /** The run of the first of some points whose input can be read. */
    public RunSpec firstRun(List<Point> points) {
        return Target.ofFirst(points, this::plain).run();
    }

    /** Has each point that would replace an earlier run read its input, so that none is replaced for a sweep that cannot run, or that reads it. */
    public void checkReplacing(Path folder, Supplier<Settings> reread) throws IOException {
        List<Path> old = plan.points().stream()
                .flatMap(point -> Stream.of(point.name(), SharedStages.nameFor(point)))
                .map(folder::resolve)
                .filter(Files::isDirectory)
                .toList();
        for (Point point : old.isEmpty() ? List.<Point>of() : plan.points()) {
            try (Job job = Scripts.prepare(() -> point.appliedTo(reread.get()), _ -> {})) {
                Path root = folder.toRealPath();
                for (Path own : job.reads().stream().anyMatch(file -> file.startsWith(root)) ? old : List.<Path>of()) {
                    RunFiles.protect(own, job.reads(), job.writes());
                }
            }
        }
    }

    /** A point for each of the forces that its particles meet in the sweep. */
    private List<Point> otherForces(Point point) {
        IntPredicate system = axis -> plan.roles().get(axis) == Role.SYSTEM;
        Set<List<String>> seen = new HashSet<>();
        return families.computeIfAbsent(
                point.values(system),
                own -> plan.points().stream()
                        .filter(other -> other.values(system).equals(own) && seen.add(deciding(other)))
                        .toList());
    }

    private Optional<Target> target(Point point) {
        Optional<Target> known = targets.computeIfAbsent(deciding(point), _ -> Target.ifValid(() -> plain(point)));
        if (known.isEmpty()) {
            // Another point with the same forces may be sound.
            targets.remove(deciding(point));
        }
        return known;
    }

    private List<String> deciding(Point point) {
        return point.values(axis -> plan.roles().get(axis).compareTo(Role.FORCES) >= 0);
    }
}
