package akkagjf.actors.store;

import akkagjf.engine.domain.cell.Timeline;
import akkagjf.engine.input.runfile.RunSpec;
import akkagjf.engine.spi.model.Arithmetic;
import akkagjf.engine.spi.model.Model;
import java.nio.file.Path;
import java.util.Optional;

/**
 * What a run is, and where it goes on from.
 *
 * @param model as it is where the run starts or resumes
 * @param extended whether this is a resumed run whose keys have changed
 */
public record RunOrigin(
        Path path, RunSpec spec, Timeline timeline, Model model, Optional<Checkpoint> resumed, boolean extended) {
    public long firstStep() {
        return resumed.map(Checkpoint::step).orElse(0L);
    }

    /** The checkpoint that it goes on from, if other arithmetic computed that. */
    public Optional<Checkpoint> otherArithmetic() {
        return resumed.filter(checkpoint -> checkpoint.arithmeticVersion() != Arithmetic.VERSION);
    }
}
