package akkagjf.actors.ensemble;

import static java.util.Objects.requireNonNull;

import akkagjf.actors.store.Checkpoint;
import akkagjf.actors.store.FolderLock;
import akkagjf.actors.store.RunFolder;
import akkagjf.actors.store.RunLog;
import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.input.runfile.RunSpec;
import akkagjf.engine.input.runfile.Settings;
import akkagjf.engine.io.output.RunFiles;
import akkagjf.engine.sweep.plan.Goal;
import akkagjf.engine.sweep.plan.Ladder;
import akkagjf.engine.sweep.plan.Plan;
import akkagjf.engine.sweep.plan.Point;
import akkagjf.engine.sweep.plan.PointKeys;
import akkagjf.engine.sweep.plan.Request;
import akkagjf.engine.sweep.plan.SharedStages;
import akkagjf.engine.sweep.results.Finding;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOFunction;

/** The folder of a sweep that is going on, and what is left to do in it. */
public final class SweepFolder implements Closeable {
    public final Path path;
    public final PointKeys keys;
    final FolderLock lock;
    final RunLog log;

    /** Whether the folder had a plan already. */
    final boolean resumed;

    /** As it was found. */
    final List<Finding> findings;

    final List<Task> tasks = new ArrayList<>();

    private SweepFolder(Path path, PointKeys keys, FolderLock lock, boolean resumed) throws IOException {
        this.path = path;
        this.keys = keys;
        this.lock = lock;
        this.resumed = resumed;
        findings = keys.plan.points().stream()
                .map(point -> Finding.of(point, path))
                .toList();
        findTasks();
        keys.plan.write(path);
        log = new RunLog(path);
        if (resumed) {
            log.resume();
        } else {
            log.clear();
        }
    }

    /** Opens it for a sweep, which carries on with what an earlier one has done there unless it is to replace that. */
    public static SweepFolder open(Path path, Supplier<Settings> input, Request request, boolean replace) {
        Settings base = input.get();
        // Bad input leaves no folder behind.
        Optional<Plan> ofNewFolder =
                Files.isDirectory(path) ? Optional.empty() : Optional.of(request.plan(base, Optional.empty(), path));
        return locked(path, lock -> {
            if (!replace && Files.exists(path.resolve(RunFiles.THERMO)) && !Plan.existsIn(path)) {
                throw new BadInputException(
                        path
                                + " already holds another run or sweep. Choose another folder with --out, or replace it with --force.");
            }
            Optional<Plan> earlier = replace || !Plan.existsIn(path) ? Optional.empty() : Optional.of(Plan.read(path));
            PointKeys keys = PointKeys.of(
                    ofNewFolder.filter(_ -> earlier.isEmpty()).orElseGet(() -> request.plan(base, earlier, path)),
                    base);
            if (replace) {
                keys.checkReplacing(path, input);
            }
            Set<String> kept = earlier.stream()
                    .flatMap(plan -> plan.points().stream())
                    .map(Point::name)
                    .collect(Collectors.toSet());
            for (Point point : keys.plan.points().stream()
                    .filter(point -> !kept.contains(point.name()))
                    .toList()) {
                forget(path.resolve(point.name()));
                forget(path.resolve(SharedStages.nameFor(point)));
            }
            return new SweepFolder(path, keys, lock, earlier.isPresent());
        });
    }

    /** Opens it by its own plan. */
    public static SweepFolder resume(Path path, List<String> overrides, Goal goal) {
        if (!Plan.existsIn(path)) {
            throw new BadInputException(
                    path + " holds no sweep. Name the output folder of one, or start one with gjf sweep.");
        }
        return locked(path, lock -> new SweepFolder(path, PointKeys.resumed(path, overrides, goal), lock, true));
    }

    private static SweepFolder locked(Path path, IOFunction<FolderLock, SweepFolder> opening) {
        try {
            FolderLock lock = FolderLock.acquire(Files.isDirectory(path) ? path : Files.createDirectories(path));
            try {
                return opening.apply(lock);
            } catch (IOException | RuntimeException | Error e) {
                try (lock) {
                    throw e;
                }
            }
        } catch (IOException e) {
            throw RunFolder.unusable(path, e);
        }
    }

    /** Takes away what would pass for the work of a new point. */
    private static void forget(Path folder) throws IOException {
        for (String name : Files.isDirectory(folder)
                ? List.of(
                        RunFiles.SUMMARY,
                        RunFiles.SWEEP_FAILURE,
                        RunFiles.CHECKPOINT,
                        RunFiles.PREVIOUS_CHECKPOINT,
                        RunFiles.SWEEP_CUT,
                        RunFiles.SWEEP_ROUNDS)
                : List.<String>of()) {
            Files.deleteIfExists(folder.resolve(name));
        }
    }

    /** A refused point is tried again, as its input may have been mended. An unstable one would meet the same end. */
    private void findTasks() {
        Map<Point, Finding> found = findings.stream().collect(Collectors.toMap(Finding::point, finding -> finding));
        Map<Point, SharedStages.Run> shared = SharedStages.of(keys);
        Set<SharedStages.Run> needed = new LinkedHashSet<>();
        for (Ladder ladder : Ladder.all(keys.plan)) {
            List<Finding> own = ladder.points().stream()
                    .map(point -> requireNonNull(found.get(point)))
                    .toList();
            boolean done = own.stream().allMatch(finding -> finding.run().isPresent())
                    && (!ladder.swaps() || Cut.read(ladder, path).finished());
            long more = done ? moreSteps(own, keys) : 0;
            if ((!done || more > 0) && own.stream().noneMatch(finding -> finding.status() == Finding.Status.UNSTABLE)) {
                Optional<SharedStages.Run> before = Optional.ofNullable(
                                shared.get(ladder.points().getFirst()))
                        .filter(_ -> !Checkpoint.existsIn(ladder.home(path)));
                before.filter(run -> !Files.exists(path.resolve(run.name()).resolve(RunFiles.SUMMARY)))
                        .ifPresent(needed::add);
                tasks.add(new Task(ladder, before, false, more));
            }
        }
        tasks.addAll(
                0,
                needed.stream()
                        .map(run -> new Task(Ladder.alone(run.first()), Optional.of(run), true, 0))
                        .toList());
    }

    /** The length that the finished points of a ladder are to be brought to, or zero if they are long enough. */
    static long moreSteps(List<Finding> findings, PointKeys keys) {
        return findings.stream()
                .flatMapToLong(finding -> finding.moreSteps(keys).stream())
                .max()
                .orElse(0);
    }

    /** That of some run which is to be made, from its checkpoint or else its input. It throws if none can be read. */
    public Optional<RunSpec> someRun() throws IOException {
        for (Task task : tasks) {
            if (Checkpoint.existsIn(path.resolve(task.name()))) {
                return Optional.of(
                        Checkpoint.sound(path.resolve(task.name()), _ -> {}).spec());
            }
        }
        return tasks.isEmpty()
                ? Optional.empty()
                : Optional.of(keys.firstRun(Stream.concat(
                                tasks.stream().flatMap(task -> task.ladder().points().stream()),
                                keys.plan.points().stream())
                        .toList()));
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            log.close();
        }
    }
}
