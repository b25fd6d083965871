package akkagjf.engine.output;

import akkagjf.engine.model.Model;
import akkagjf.engine.particles.Particles;
import akkagjf.engine.start.Arrival;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Decides a run's stages as it goes, and writes files of its own. It lives where the output is written. */
public interface Director {
    /** The next stage: the text of its recipe, and the particles that it begins with, which are held in memory. */
    record Turn(String recipe, Arrival arrival) {}

    /** All that it needs to carry on from where it is. */
    record Memory(String notes, Map<String, double[]> numbers) {}

    /** Does what comes before the first stage. A resumed run has {@link #restore} called instead. */
    void begin();

    /** Shows it a step of the stage's {@code Readout}. The sums are empty if they are not due. */
    void observe(Model now, long step, double[] sums, Optional<Particles> state);

    /** Throws a {@code BadInputException} if the run cannot go on. */
    Turn next(Model ended, long step, Arrival arrival);

    /** What the user should know and has not been told yet. */
    List<String> takeWarnings();

    Memory save();

    void restore(Memory memory);
}
