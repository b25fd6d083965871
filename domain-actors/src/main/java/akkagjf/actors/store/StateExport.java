package akkagjf.actors.store;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.io.formats.FrameWriter;
import akkagjf.engine.io.formats.InputFiles;
import akkagjf.engine.io.formats.LammpsDataWriter;
import akkagjf.engine.io.formats.LammpsDumpWriter;
import akkagjf.engine.io.formats.XyzWriter;
import akkagjf.engine.io.output.AtomicFile;
import akkagjf.engine.io.output.RunFiles;
import akkagjf.engine.spi.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Writes the state of a checkpoint in a format that other programs read. */
public final class StateExport {
    private static final String DATA = ".*\\.(data|lmp)|data\\..*";
    private static final String XYZ = ".*\\.(ext)?xyz";
    private static final String DUMP = ".*\\.(lammpstrj|dump)";

    private StateExport() {}

    /** Writes that of a folder's newest sound checkpoint, and returns its step. The run may be going. */
    public static long write(Path folder, Path target, Consumer<String> warnings) throws IOException {
        String name = String.valueOf(target.getFileName());
        if (!name.toLowerCase(Locale.ROOT).matches(String.join("|", DATA, XYZ, DUMP))) {
            throw new BadInputException(
                    "The name " + Words.quoted(name)
                            + " gives no format. Let it end in .data for LAMMPS data, .xyz for extended XYZ, or .lammpstrj for a dump.");
        } else if (!Checkpoint.existsIn(folder)) {
            throw RunFolder.withoutCheckpoint(folder);
        }
        Optional<CheckpointCopy> found = CheckpointCopy.of(folder.resolve(RunFiles.CHECKPOINT));
        if (found.isEmpty() && Files.exists(folder.resolve(RunFiles.CHECKPOINT))) {
            warnings.accept(folder.resolve(RunFiles.CHECKPOINT) + " is damaged, so the checkpoint before it is used.");
        }
        try (CheckpointCopy copy = found.isPresent()
                ? found.get()
                : CheckpointCopy.of(folder.resolve(RunFiles.PREVIOUS_CHECKPOINT))
                        .orElseThrow(() -> Checkpoint.allDamaged(folder))) {

            InputFiles.keepClearOf(copy.checkpoint.inputs(), target, "Choose another name.");
            if (belongsToRun(target.toAbsolutePath().normalize())) {
                throw new BadInputException(
                        target + " is one of the files of the run in its folder. Choose another name.");
            } else if (copy.model.system().bonds().count() > 0
                    && !name.toLowerCase(Locale.ROOT).matches(DATA)) {
                warnings.accept(name + " cannot hold the bonds. To keep them, let the name end in .data.");
            }
            write(copy.checkpoint, copy.model, target);
            return copy.checkpoint.step();
        }
    }

    /** A script chooses its own names, so any file that is there below its folder may be one of its results. */
    private static boolean belongsToRun(Path file) {
        return (Checkpoint.existsIn(file.resolveSibling("")) && RunFiles.isOwn(String.valueOf(file.getFileName())))
                || (Files.exists(file)
                        && Stream.iterate(file.getParent(), Objects::nonNull, Path::getParent)
                                .anyMatch(folder ->
                                        Checkpoint.existsIn(folder) && Files.exists(folder.resolve(RunFiles.SCREEN))));
    }

    static void write(Checkpoint checkpoint, Model model, Path target) throws IOException {
        String name = target.getFileName().toString().toLowerCase(Locale.ROOT);
        try (AtomicFile file = new AtomicFile(target);
                LammpsDataWriter data =
                        new LammpsDataWriter(model, target.toAbsolutePath().resolveSibling(""));
                StoredBatches batches = new StoredBatches(checkpoint, model)) {
            FrameWriter writer = name.matches(XYZ)
                    ? XyzWriter.ofState(model)
                    : name.matches(DUMP) ? new LammpsDumpWriter(model) : data;
            writer.begin(file.channel(), checkpoint.step());
            for (Particles batch : batches) {
                writer.format(file.channel(), batch).write();
            }
            writer.end(file.channel());
            file.commit();
        }
    }
}
