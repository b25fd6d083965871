package akkagjf.actors.store;

import akkagjf.engine.input.Recipe;
import akkagjf.engine.model.Arithmetic;
import akkagjf.engine.model.Model;
import akkagjf.engine.model.Timeline;
import java.nio.file.Path;
import java.util.Optional;

/**
 * What a run is, and where it goes on from.
 *
 * @param model as it is where the run starts or resumes
 * @param extended whether this is a resumed run whose keys have changed
 */
public record RunOrigin(
        Path path, Recipe recipe, Timeline timeline, Model model, Optional<Checkpoint> resumed, boolean extended) {
    public long firstStep() {
        return resumed.map(Checkpoint::step).orElse(0L);
    }

    /** The checkpoint that it goes on from, if other arithmetic computed that. */
    public Optional<Checkpoint> otherArithmetic() {
        return resumed.filter(checkpoint -> checkpoint.arithmeticVersion() != Arithmetic.VERSION);
    }
}
