package akkagjf.actors.store;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.domain.cell.Timeline;
import akkagjf.engine.io.output.RunFiles;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.SystemSummary;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A look at a folder's newest checkpoint, which changes nothing there, for the reports of finished and of running runs. */
public record LatestState(Model model, long step, List<Model> earlierStages, Particles sample) {
    /**
     * Empty if there is no sound checkpoint.
     *
     * @param most about how many particles to take at most. Whole molecules are taken where there are many.
     * @param wanted the id of one that is taken in any case
     */
    public static Optional<LatestState> of(Path folder, int most, int wanted) {
        try {
            Optional<Checkpoint> checkpoint = Checkpoint.open(folder.resolve(RunFiles.CHECKPOINT));
            return checkpoint.isEmpty() ? Optional.empty() : Optional.of(of(checkpoint.get(), most, wanted));
        } catch (IOException | UncheckedIOException | BadInputException | BufferUnderflowException _) {
            // A run may replace the file at any moment.
            return Optional.empty();
        }
    }

    private static LatestState of(Checkpoint checkpoint, int most, int wanted) throws IOException {
        Timeline timeline = checkpoint.spec().timeline(_ -> {});
        Model model = timeline.at(checkpoint.state(), checkpoint.step());
        double share = (double) most / model.particles();
        SystemSummary system = model.system();
        boolean manyMolecules =
                system.linked() && system.particles() - system.bonds().count() >= 20 / share;
        Particles sample = model.newBatch();
        try (StoredBatches batches = new StoredBatches(checkpoint, model)) {
            for (Particles batch : batches) {
                for (int slot = 0; slot < batch.count; slot++) {
                    int molecule = manyMolecules ? Connectivity.molecule(batch.links[slot]) : 0;
                    // The multiples of the golden ratio spread evenly.
                    boolean chosen =
                            Integer.toUnsignedLong((molecule != 0 ? molecule : batch.id[slot]) * 0x9E3779B9) * 0x1p-32
                                    < share;
                    if (batch.id[slot] == wanted || (chosen && sample.count < 2 * most)) {
                        sample.add(batch, slot);
                    }
                }
            }
        }
        return new LatestState(
                model,
                checkpoint.step(),
                checkpoint.mark().stages().stream()
                        .map(stage -> timeline.at(stage.state(), stage.lastStep()))
                        .toList(),
                sample);
    }
}
