package akkagjf.actors.store;

import akkagjf.engine.spi.model.Model;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/** A checkpoint in a temporary file, which stays as it is while the run that wrote it goes on. Closing it deletes the file. */
final class CheckpointCopy implements Closeable {
    final Checkpoint checkpoint;
    final Model model;
    final StoredBatches batches;

    private CheckpointCopy(Checkpoint checkpoint) {
        this.checkpoint = checkpoint;
        model = checkpoint.model(checkpoint.spec().timeline(_ -> {}));
        batches = new StoredBatches(checkpoint, model);
    }

    /** Empty if the file is missing or damaged. */
    static Optional<CheckpointCopy> of(Path file) throws IOException {
        Path copy = Files.createTempFile("checkpoint", ".gjf");
        Optional<CheckpointCopy> opened = Optional.empty();
        try (InputStream in = Files.newInputStream(file);
                OutputStream out = Files.newOutputStream(copy)) {
            in.transferTo(out);
            opened = Checkpoint.open(copy).map(CheckpointCopy::new);
            return opened;
        } catch (NoSuchFileException _) {
            return opened;
        } finally {
            if (opened.isEmpty()) {
                Files.delete(copy);
            }
        }
    }

    @Override
    public void close() throws IOException {
        batches.close();
        Files.deleteIfExists(checkpoint.file());
    }
}
