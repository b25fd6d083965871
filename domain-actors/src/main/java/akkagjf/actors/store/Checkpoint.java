package akkagjf.actors.store;

import akkagjf.actors.codec.Blocks;
import akkagjf.actors.codec.States;
import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.domain.cell.Timeline;
import akkagjf.engine.input.runfile.RunSpec;
import akkagjf.engine.io.formats.CheckpointReader;
import akkagjf.engine.io.output.Recording;
import akkagjf.engine.io.output.Replacement;
import akkagjf.engine.io.output.RunFiles;
import akkagjf.engine.io.output.StateHash;
import akkagjf.engine.io.output.StateSink;
import akkagjf.engine.spec.styles.Plugins;
import akkagjf.engine.spi.model.Arithmetic;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.RunState;
import akkagjf.proto.CheckpointHeader;
import akkagjf.proto.Ledger;
import akkagjf.proto.ParticleBlock;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** A checkpoint file whose checksum has been verified. {@code state.proto} describes the format. */
public record Checkpoint(Path file, CheckpointHeader header) {
    private static final String CURRENT = RunFiles.CHECKPOINT;
    private static final String PREVIOUS = RunFiles.PREVIOUS_CHECKPOINT;
    static final int FORMAT_VERSION = 3;

    private static final int CHECKSUM_BYTES = 32;

    public static boolean existsIn(Path folder) {
        return Files.exists(folder.resolve(CURRENT)) || Files.exists(folder.resolve(PREVIOUS));
    }

    /** The newest sound checkpoint of a folder that has some. */
    public static Checkpoint sound(Path folder, Consumer<String> warnings) throws IOException {
        return newest(folder, warnings).orElseThrow(() -> allDamaged(folder));
    }

    /** Makes the checkpoint with an {@link #outputIndex} the current one, and drops any later. Returns false if the folder has no such. */
    public static boolean goBackTo(Path folder, long outputIndex) throws IOException {
        for (Path file : List.of(folder.resolve(CURRENT), folder.resolve(PREVIOUS))) {
            if (open(file)
                    .filter(checkpoint -> checkpoint.outputIndex() == outputIndex)
                    .isPresent()) {
                Files.move(file, folder.resolve(CURRENT), StandardCopyOption.ATOMIC_MOVE);
                return true;
            }
        }
        return false;
    }

    static BadInputException allDamaged(Path folder) {
        return new BadInputException("Every checkpoint in " + folder
                + " is damaged. Restore one from a backup, or start again with gjf run --force.");
    }

    /** The newest sound checkpoint of a folder. A damaged one is set aside, so that it never displaces the sound one. */
    static Optional<Checkpoint> newest(Path folder, Consumer<String> warnings) throws IOException {
        Path current = folder.resolve(CURRENT);
        Optional<Checkpoint> found = open(current);
        if (found.isPresent()) {
            return found;
        }
        found = open(folder.resolve(PREVIOUS));
        if (found.isPresent() && Files.exists(current)) {
            warnings.accept(current
                    + " is damaged: its checksum does not match. Falling back to the previous checkpoint, of step "
                    + found.get().step() + ".");
            Files.move(current, RunFiles.in(folder, RunFiles.DAMAGED_CHECKPOINT), StandardCopyOption.REPLACE_EXISTING);
        }
        return found;
    }

    static Optional<Checkpoint> open(Path file) throws IOException {
        if (!Files.isRegularFile(file) || !checksumMatches(file)) {
            return Optional.empty();
        }
        try (InputStream in = afterMagic(file)) {
            CheckpointHeader header = CheckpointHeader.parseDelimitedFrom(in);
            if (header.getFormatVersion() > FORMAT_VERSION) {
                throw new BadInputException(file + " has format version " + header.getFormatVersion()
                        + ", and this release reads up to " + FORMAT_VERSION + ". Use a newer akka-gjf.");
            }
            for (String plugin : header.getPluginsMap().keySet()) {
                if (!Plugins.current().digests.containsKey(plugin)) {
                    throw new BadInputException(file + " was made with the plug-in " + Words.quoted(plugin)
                            + ". Name its jar with --plugin.");
                }
            }
            return Optional.of(new Checkpoint(file, header));
        }
    }

    private static boolean checksumMatches(Path file) throws IOException {
        MessageDigest digest = StateHash.sha256();
        try (InputStream in = Files.newInputStream(file)) {
            for (long left = Files.size(file) - CHECKSUM_BYTES; left > 0; left -= 1 << 16) {
                digest.update(in.readNBytes((int) Math.min(left, 1 << 16)));
            }
            return Arrays.equals(digest.digest(), in.readAllBytes());
        }
    }

    private static InputStream afterMagic(Path file) throws IOException {
        InputStream in = new BufferedInputStream(Files.newInputStream(file), 1 << 16);
        in.skipNBytes(CheckpointReader.MAGIC.length());
        return in;
    }

    public long step() {
        return header.getStep();
    }

    public long outputIndex() {
        return state().outputIndex(step());
    }

    public RunSpec spec() {

        RunSpec spec = RunSpec.fromText(header.getSpec());
        // Before format 3 the charges went into the digest in another way.
        return header.getFormatVersion() < 3 && spec.system().charges().count() > 0
                ? new RunSpec(spec.settings(), spec.system(), "")
                : spec;
    }

    /** The plug-ins of its run of which this JVM has another build. */
    List<String> rebuiltPlugins() {
        return header.getPluginsMap().entrySet().stream()
                .filter(plugin ->
                        !plugin.getValue().equals(Plugins.current().digests.get(plugin.getKey())))
                .map(Map.Entry::getKey)
                .toList();
    }

    public RunState state() {
        return header.hasState() ? States.decode(header.getState()) : RunState.plain(spec().system());
    }

    public int arithmeticVersion() {
        return Math.max(1, header.getArithmeticVersion());
    }

    /** The model at its step, by a timeline of its run. */
    Model model(Timeline timeline) {
        return timeline.at(state(), step());
    }

    /** The files that its run was made from, as far as it knows them. */
    Set<Path> inputs() {
        return header.getInputsList().stream().map(Path::of).collect(Collectors.toSet());
    }

    Recording.Mark mark() {
        Map<String, double[]> accumulators = new HashMap<>();
        header.getAccumulatorsMap().forEach((name, sums) -> accumulators.put(name, States.decode(sums)));
        return new Recording.Mark(
                header.getFileLengthsMap(),
                accumulators,
                header.getStagesList().stream().map(States::decode).toList(),
                header.getNotes());
    }

    static CheckpointHeader header(
            RunState state, long step, RunSpec spec, Recording.Mark mark, Ledger ledger, Set<Path> inputs) {
        CheckpointHeader.Builder header = CheckpointHeader.newBuilder()
                .setFormatVersion(FORMAT_VERSION)
                .setArithmeticVersion(Arithmetic.VERSION)
                .setStep(step)
                .setState(States.encode(state))
                .addAllStages(mark.stages().stream().map(States::encode).toList())
                .setSpec(spec.toText())
                .putAllFileLengths(mark.fileLengths())
                .setNotes(mark.notes())
                .addAllInputs(inputs.stream().map(Path::toString).sorted().toList())
                .putAllPlugins(Plugins.current().digests)
                .setLedger(ledger);
        mark.accumulators().forEach((name, sums) -> header.putAccumulators(name, States.encode(sums)));
        return header.build();
    }

    /** Writes the same checkpoint into another folder, for a run that has been the same up to here. */
    void copyTo(RunFolder folder, RunSpec spec) throws IOException {
        CheckpointHeader renamed = header.toBuilder()
                .setFormatVersion(FORMAT_VERSION)
                .setSpec(spec.toText())
                .build();
        try (StateSink copy =
                        new CheckpointWriter(folder.path, folder.lock, renamed, () -> Replacement.commit(folder.path));
                StoredBatches batches =
                        new StoredBatches(this, spec.timeline(_ -> {}).at(state(), step()))) {
            for (Particles batch : batches) {
                copy.format(batch).write();
            }
            copy.commit();
        }
    }

    StoredStateReader feed(Model model) throws IOException {
        InputStream in = afterMagic(file);
        CheckpointHeader _ = CheckpointHeader.parseDelimitedFrom(in);
        return new StoredStateReader() {
            @Override
            public Optional<Particles> next() throws IOException {
                ParticleBlock block = ParticleBlock.parseDelimitedFrom(in);
                return Optional.of(
                                header.getFormatVersion() < 3
                                        ? UnnamedColumns.decode(block, model)
                                        : Blocks.decode(block, model.system().linked()))
                        .filter(batch -> batch.count > 0);
            }

            @Override
            public void close() throws IOException {
                in.close();
            }
        };
    }
}
