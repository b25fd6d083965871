package akkagjf.actors.store;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.domain.cell.Timeline;
import akkagjf.engine.input.runfile.Job;
import akkagjf.engine.input.runfile.RunSpec;
import akkagjf.engine.io.output.Recording;
import akkagjf.engine.io.output.Replacement;
import akkagjf.engine.io.output.RunFiles;
import akkagjf.engine.io.output.StateSink;
import akkagjf.engine.lammps.Scripts;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.RunState;
import akkagjf.proto.CheckpointHeader;
import akkagjf.proto.Ledger;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The output folder of a run that is going on. It is used from one thread at a time. */
public final class RunFolder implements Closeable {
    public final RunOrigin origin;

    final Path path;
    final FolderLock lock;
    final RunLog log;
    final PartialResults partial;

    Recording recording;

    private final Optional<Job> job;
    private final Set<Path> inputs;

    /** It is newer than the checkpoints on the disk. */
    private @Nullable HeldCheckpoint held;

    private boolean closed;

    private RunFolder(FolderLock lock, RunLog log, RunOrigin origin, Optional<Job> job) {
        this.lock = lock;
        this.log = log;
        this.origin = origin;
        this.job = job;
        path = origin.path();
        inputs = job.map(Job::reads)
                .orElseGet(() -> origin.resumed().orElseThrow().inputs());
        partial = new PartialResults(path, origin.timeline());
        recording = recordingFrom(origin.model());
    }

    /** Opens the folder of a new run, and takes the job over. A run that it replaces is kept until it has its first checkpoint. */
    public static RunFolder create(Path path, Job job, boolean overwrite) {
        return locked(path, true, (lock, log) -> {
            RunFiles.protect(path, job.reads(), job.writes());
            List<Path> old = RunFiles.results(path);
            if (!old.isEmpty() && !overwrite) {
                throw new BadInputException(
                        path + " already holds a run. Choose another folder with --out, replace it with --force"
                                + (Checkpoint.existsIn(path) ? ", or carry on with: gjf resume " + path : "."));
            } else if (old.isEmpty()) {
                Files.deleteIfExists(path.resolve(RunFiles.APPENDED));
            } else {
                Replacement.begin(path, old);
            }
            log.clear();
            return new RunFolder(
                    lock,
                    log,
                    new RunOrigin(path, job.spec(), job.spec().timeline(_ -> {}), job.model(), Optional.empty(), false),
                    Optional.of(job));
        });
    }

    /** Opens a new run's folder with what another run with the same first stages has done. */
    public static RunFolder branch(Path path, Job job, boolean overwrite, Path sharedRun, Consumer<String> warnings) {
        try {
            if (!Checkpoint.existsIn(sharedRun) || (Files.exists(path) && Files.isSameFile(path, sharedRun))) {
                throw new BadInputException(
                        sharedRun + " must be the output folder of another run, with a checkpoint. Check the path.");
            }
            Checkpoint checkpoint = Checkpoint.sound(sharedRun, warnings);
            RunState state = checkpoint.state();
            if (!checkpoint.spec().agreesWith(job.spec(), state.stage())) {
                throw new BadInputException(
                        "The run in " + sharedRun + " differs from this one in its system or in its first "
                                + (state.stage() + 1)
                                + " stages, so this one cannot go on from it. Make those the same, output.pressure-tensor included.");
            }
            try (RunFolder folder = create(path, job, overwrite)) {
                for (Path file : RunFiles.results(sharedRun)) {
                    String name = file.getFileName().toString();
                    if (name.endsWith(".csv") || name.startsWith("trajectory.")) {
                        Files.copy(file, path.resolve(name));
                    }
                }
                checkpoint.copyTo(folder, job.spec());
            }
            return resume(path, List.of(), _ -> {}, warnings);
        } catch (IOException e) {
            throw unusable(path, e);
        }
    }

    /** Opens a folder at its newest sound checkpoint. Nothing in it is cut back until every check has passed. */
    public static RunFolder resume(
            Path path, List<String> overrides, Consumer<Model> check, Consumer<String> warnings) {
        if (!Checkpoint.existsIn(path) && !Replacement.isPending(path)) {
            throw withoutCheckpoint(path);
        }
        return locked(path, false, (lock, log) -> {
            if (!Checkpoint.existsIn(path)) {
                throw withoutCheckpoint(path);
            }
            Checkpoint checkpoint = Checkpoint.sound(path, warnings);
            RunSpec stored = checkpoint.spec();
            checkpoint
                    .rebuiltPlugins()
                    .forEach(
                            plugin -> warnings.accept(
                                    "The plug-in " + plugin
                                            + " is another build than the one that made the checkpoint, so from here on the bits may differ from those of an undisturbed run."));
            RunSpec spec = Scripts.resumed(stored, overrides, checkpoint.state(), checkpoint.step(), path);
            Timeline timeline = spec.timeline(_ -> {});
            Model model = checkpoint.model(timeline);
            check.accept(model);
            checkFits(path, checkpoint, spec, model);
            log.resume();
            RunOrigin origin = new RunOrigin(
                    path,
                    spec,
                    timeline,
                    model,
                    Optional.of(checkpoint),
                    !stored.settings().equals(spec.settings()));
            RunFolder folder = new RunFolder(lock, log, origin, Optional.empty());
            boolean finished = model.isOver(checkpoint.step()) && timeline.isLast(model.state());
            folder.recording.rewind(checkpoint.mark(), finished ? _ -> {} : warnings);
            if (!finished) {
                // They are those of a shorter run, and would pass for the result of this one.
                Files.deleteIfExists(path.resolve(RunFiles.SUMMARY));
                Files.deleteIfExists(path.resolve(RunFiles.REPORT));
                folder.partial.follow(checkpoint);
            }
            return folder;
        });
    }

    static BadInputException withoutCheckpoint(Path path) {
        return new BadInputException(
                path + " holds no checkpoint. Name the output folder of a run, or start one with gjf run.");
    }

    /** The files of a script are its own affair, and the run goes on with what is left of them. */
    private static void checkFits(Path path, Checkpoint checkpoint, RunSpec spec, Model model) throws IOException {
        if (model.schedule().lastStep() < checkpoint.step()) {
            throw new BadInputException("The run has already measured "
                    + (checkpoint.step() - model.schedule().measuredFrom()) + " steps. Set "
                    + (model.schedule().frame().name().isEmpty() ? "run.steps" : "the stage's steps")
                    + " to at least that.");
        }
        RunSpec stored = checkpoint.spec();
        for (Map.Entry<String, Long> entry :
                checkpoint.header().getFileLengthsMap().entrySet()) {
            String name = entry.getKey();
            Path file = path.resolve(name);
            if (!Scripts.mayWrite(stored, path, name)
                    && (!RunFiles.isOwn(name) || !Files.exists(file) || Files.size(file) < entry.getValue())) {
                throw new BadInputException(
                        file
                                + " is missing, or shorter than it was at the checkpoint, so the run cannot continue it. Put the file back.");
            } else if (Scripts.mayWrite(stored, path, name) && !Scripts.mayWrite(spec, path, name)) {
                throw new BadInputException(file
                        + " is written by the script, and these keys would have the run write it too. Leave them out.");
            }
        }
    }

    private interface Opening {
        RunFolder open(FolderLock lock, RunLog log) throws IOException;
    }

    private static RunFolder locked(Path path, boolean create, Opening opening) {
        try {
            FolderLock lock =
                    FolderLock.acquire(create && !Files.isDirectory(path) ? Files.createDirectories(path) : path);
            RunLog log = null;
            try {
                Replacement.settle(path);
                log = new RunLog(path);
                return opening.open(lock, log);
            } catch (IOException | RuntimeException | Error e) {
                try (lock;
                        RunLog _ = log) {
                    throw e;
                }
            }
        } catch (IOException e) {
            throw unusable(path, e);
        }
    }

    public static BadInputException unusable(Path path, IOException cause) {
        return new BadInputException(
                "Cannot use the output folder " + path + ": " + Words.reason(cause)
                        + ". Choose one that you can write to.",
                cause);
    }

    /** The newest sound checkpoint, or else the start. */
    Stored stored(Consumer<String> warnings) throws IOException {
        if (held != null) {
            return Stored.of(origin.timeline().at(held.state(), held.step()), held.step(), held.batches(), () -> {});
        }
        Optional<Checkpoint> checkpoint = Checkpoint.newest(path, warnings);
        if (checkpoint.isPresent()) {
            Model model = checkpoint.get().model(origin.timeline());
            StoredBatches batches = new StoredBatches(checkpoint.get(), model);
            return Stored.of(model, checkpoint.get().step(), batches, batches);
        }
        recording.begin();
        return Stored.start(
                origin.model(),
                job.orElseThrow(() -> new IOException("no sound checkpoint is left"))
                        .configuration());
    }

    StateSink hold(RunState state, long step, Ledger ledger) throws IOException {
        return new HeldCheckpoint(state, step, recording.mark(), ledger, new ArrayList<>()).sink(whole -> {
            held = whole;
            recording.held(whole.mark());
        });
    }

    /** A replica that leaves the folder takes its particles along. */
    void dropHeld() {
        held = null;
    }

    /** Puts any checkpoint that is held in memory on the disk. */
    void writeHeld() throws IOException {
        HeldCheckpoint owed = held;
        if (owed != null) {
            try (StateSink sink = checkpoint(owed.state(), owed.step(), owed.mark(), owed.ledger())) {
                for (Particles batch : owed.parts()) {
                    sink.format(batch).write();
                }
                sink.commit();
            }
        }
    }

    /** Takes the output back to the newest checkpoint that is not after a step, or else to the older of the two, and returns it. */
    Checkpoint rewind(long step, Consumer<String> warnings) throws IOException {
        writeHeld();
        Checkpoint checkpoint = Checkpoint.sound(path, warnings);
        Path previous = path.resolve(RunFiles.PREVIOUS_CHECKPOINT);
        if (checkpoint.step() > step && Checkpoint.open(previous).isPresent()) {
            Files.move(previous, path.resolve(RunFiles.CHECKPOINT), StandardCopyOption.ATOMIC_MOVE);
            checkpoint = Checkpoint.sound(path, warnings);
        }
        recording.close();
        recording = recordingFrom(checkpoint.model(origin.timeline()));
        recording.rewind(checkpoint.mark(), warnings);
        partial.follow(checkpoint);
        return checkpoint;
    }

    StateSink checkpoint(RunState state, long step, Recording.Mark mark, Ledger ledger) throws IOException {
        recording.sync();
        CheckpointHeader header = Checkpoint.header(state, step, origin.spec(), mark, ledger, inputs);
        return new CheckpointWriter(path, lock, header, () -> {
            held = null;
            Replacement.commit(path);
            recording.committed(mark);
            partial.follow(new Checkpoint(path.resolve(RunFiles.CHECKPOINT), header));
        });
    }

    private Recording recordingFrom(Model model) {
        return new Recording(origin.timeline(), model, path, files -> Scripts.stageSource(origin.spec(), files));
    }

    @Override
    public synchronized void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        try (lock) {
            try (log;
                    Recording _ = recording) {
                job.ifPresent(Job::close);
            }
            if (lock.isOurs()) {
                Replacement.settle(path);
            }
        }
    }
}
