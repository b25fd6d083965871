package akkagjf.actors.ensemble;

import akkagjf.actors.coordinator.run.Outcome;
import akkagjf.actors.store.Checkpoint;
import akkagjf.actors.store.RunFolder;
import akkagjf.actors.worker.PointTimeline;
import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.input.runfile.Job;
import akkagjf.engine.input.runfile.Settings;
import akkagjf.engine.io.formats.FrameWriter;
import akkagjf.engine.io.output.RunFiles;
import akkagjf.engine.lammps.Scripts;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.sweep.plan.Point;
import akkagjf.engine.sweep.plan.PointKeys;
import akkagjf.engine.sweep.results.Finding;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;

/** The file work of a member besides that of its runs. Each method may block. */
record MemberFiles(Path sweep, PointKeys keys, Task task, Consumer<Model> check) {
    /** The folders of its points, and for a ladder the cut that they are at. */
    record Opened(List<RunFolder> folders, List<PointTimeline> timelines, Cut cut, List<String> warnings) {}

    /** What is in the folders after its runs have ended, and the length that they are to be brought to next, or zero. */
    record Concluded(List<Finding> findings, long moreSteps) {}

    Opened open() throws IOException {
        List<String> warnings = new ArrayList<>();
        Cut cut = task.ladder().swaps() ? goBackToCut() : Cut.start(task.ladder(), task.steps());
        List<RunFolder> folders = new ArrayList<>();
        try {
            for (int place = 0; place < task.seats(); place++) {
                Path own = sweep.resolve(task.names().get(place));
                boolean goesOn = task.ladder().swaps() ? !cut.checkpoints().isEmpty() : Checkpoint.existsIn(own);
                List<String> longer = cut.steps() > 0 ? List.of(keys.lengthening(cut.steps())) : List.of();
                folders.add(
                        goesOn
                                ? resume(own, task.ladder().points().get(place), longer, warnings)
                                : create(own, task.ladder().points().get(place), longer, warnings));
                Files.deleteIfExists(own.resolve(RunFiles.SWEEP_FAILURE));
            }
        } catch (IOException | RuntimeException | Error e) {
            close(folders);
            throw e;
        }
        List<PointTimeline> timelines = folders.stream()
                .filter(_ -> task.ladder().swaps())
                .map(folder -> folder.origin)
                .map(origin ->
                        new PointTimeline(UUID.randomUUID().toString(), origin.spec()::description, origin::timeline))
                .toList();
        return new Opened(folders, timelines, cut, warnings.stream().distinct().toList());
    }

    /** A point that is half done takes the plan's length, which may have changed, unless it has come further than that. */
    private RunFolder resume(Path own, Point point, List<String> longer, List<String> warnings) {
        long planned = longer.isEmpty()
                        && !task.isShared()
                        && keys.plan.goal().errors().isEmpty()
                ? keys.steps(point)
                : 0;
        if (planned > 0) {
            try {
                return RunFolder.resume(own, List.of(keys.lengthening(planned)), check, warnings::add);
            } catch (BadInputException _) {
                // Any other reason comes again below.
            }
        }
        return RunFolder.resume(own, longer, check, warnings::add);
    }

    private RunFolder create(Path own, Point point, List<String> overrides, List<String> warnings) {
        Settings planned =
                task.isShared() ? task.shared().orElseThrow().settings(keys) : keys.inSweep(point, task.ladder());
        Job job = Scripts.prepare(() -> planned.withAll(overrides), warnings::add);
        try {
            check.accept(job.model());
            Optional<Path> before = task.shared()
                    .filter(_ -> !task.isShared())
                    .map(run -> sweep.resolve(run.name()))
                    .filter(folder -> serves(folder, job));
            return before.isPresent()
                    ? RunFolder.branch(own, job, true, before.get(), warnings::add)
                    : RunFolder.create(own, job, true);
        } catch (BadInputException e) {
            job.close();
            throw e;
        }
    }

    /** If a shared run has failed, a point makes those stages itself, and so gets the reason. It does so too if the sweep has grown to share fewer. */
    private static boolean serves(Path sharedRun, Job job) {
        if (!Files.exists(sharedRun.resolve(RunFiles.SUMMARY)) || !Checkpoint.existsIn(sharedRun)) {
            return false;
        }
        Checkpoint checkpoint = Uncheck.get(() -> Checkpoint.sound(sharedRun, _ -> {}));
        return checkpoint.spec().agreesWith(job.spec(), checkpoint.state().stage());
    }

    /** A longer length is noted first, so that all points get it however often the sweep is killed. */
    private Cut goBackToCut() throws IOException {
        Cut last = Cut.read(task.ladder(), sweep);
        Cut cut = new Cut(
                last.checkpoints(), last.replicas(), last.roundBytes(), Math.max(last.steps(), task.steps()), false);
        for (int place = 0; place < cut.checkpoints().size(); place++) {
            Path own = sweep.resolve(task.names().get(place));
            if (!Checkpoint.goBackTo(own, cut.checkpoints().get(place))) {
                throw new BadInputException(
                        own
                                + " has lost the checkpoint that goes with those of the other replicas. Restore it, or start again with --force.");
            }
        }
        Files.createDirectories(task.ladder().home(sweep));
        cut.write(task.ladder(), sweep);
        return cut;
    }

    /** Adds some rounds to the record, and makes the present checkpoints the cut after an earlier one. */
    Cut record(Cut before, String rounds, List<Integer> replicas, boolean finished) throws IOException {
        List<Long> checkpoints = new ArrayList<>();
        for (String name : task.names()) {
            checkpoints.add(Checkpoint.sound(sweep.resolve(name), _ -> {}).outputIndex());
        }
        try (FileChannel file = FileChannel.open(
                task.ladder().home(sweep).resolve(RunFiles.SWEEP_ROUNDS),
                StandardOpenOption.CREATE,
                StandardOpenOption.WRITE)) {
            FrameWriter.write(file.truncate(before.roundBytes()).position(file.size()), rounds);
            file.force(false);
            Cut cut = new Cut(checkpoints, replicas, file.size(), before.steps(), finished);
            cut.write(task.ladder(), sweep);
            return cut;
        }
    }

    /** @param outcomes by the place of the point, for those that have ended badly */
    Concluded conclude(List<RunFolder> folders, Map<Integer, Outcome> outcomes) throws IOException {
        close(folders);
        for (Map.Entry<Integer, Outcome> ended : outcomes.entrySet()) {
            Outcome outcome = ended.getValue();
            if (outcome instanceof Outcome.BlownUp || outcome instanceof Outcome.Refused) {
                Finding.mark(
                        sweep.resolve(task.names().get(ended.getKey())),
                        outcome instanceof Outcome.BlownUp ? Finding.Status.UNSTABLE : Finding.Status.REFUSED,
                        outcome.message());
            }
        }
        List<Finding> findings = task.ladder().points().stream()
                .filter(_ -> !task.isShared())
                .map(point -> Finding.of(point, sweep))
                .toList();
        long more = outcomes.isEmpty() ? SweepFolder.moreSteps(findings, keys) : 0;
        // A point that a user has resumed with other keys may not have the length that it is given.
        return new Concluded(findings, more > task.steps() ? more : 0);
    }

    static void close(List<RunFolder> folders) throws IOException {
        IOUtils.close(folders.toArray(Closeable[]::new));
    }
}
