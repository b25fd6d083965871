package akkagjf.engine.io.formats;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.space.Boundary;
import akkagjf.engine.domain.start.Configuration;
import akkagjf.engine.spi.model.Units;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;

/** Opens a checkpoint as the start of another run. Its format is known to the actors' module, which provides this service. */
public interface CheckpointReader {
    /** What every checkpoint begins with. */
    String MAGIC = "GJFC";

    /** Its particles, with their bonded terms and their velocities. */
    Configuration read(Path file);

    Setting describe(Path file);

    /**
     * What a checkpoint says besides its particles.
     *
     * @param groups by their names
     */
    record Setting(Units units, List<Boundary> boundaries, Map<String, Members> groups) {}

    /** A group's ids, and its definition if that is by a region. */
    record Members(BitSet ids, Optional<String> regional) {}

    /** The reader of a file, if that is a checkpoint. */
    static Optional<CheckpointReader> of(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            if (!Arrays.equals(in.readNBytes(MAGIC.length()), MAGIC.getBytes(StandardCharsets.US_ASCII))) {
                return Optional.empty();
            }
        } catch (IOException _) {
            // The reader of the other formats says what is wrong with it.
            return Optional.empty();
        }
        InputFiles.note(file);
        return Optional.of(
                ServiceLoader.load(CheckpointReader.class, CheckpointReader.class.getClassLoader())
                        .findFirst()
                        .orElseThrow(
                                () -> new BadInputException(
                                        file
                                                + " is a checkpoint, and the class path has no reader for one. In a merged jar, keep the files of META-INF/services.")));
    }
}
