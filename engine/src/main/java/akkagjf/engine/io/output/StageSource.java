package akkagjf.engine.io.output;

import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.domain.start.InitialState;
import akkagjf.engine.measure.observable.Results;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.StageDescription;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Decides a run's stages as it goes, and writes files of its own. It lives where the output is written. */
public interface StageSource {
    /** The next stage: its description, and the particles that it begins with, which are held in memory. */
    record Turn(StageDescription spec, InitialState initialState) {}

    /** All that it needs to carry on from where it is. */
    record Memory(String notes, Map<String, double[]> numbers) {}

    /** Does what comes before the first stage. A resumed run has {@link #restore} called instead. */
    void begin();

    /** Shows it a step of the stage's {@code RequestedSamples}. The sums are empty if they are not due. */
    void observe(Model now, long step, double[] sums, Optional<Particles> state);

    /** Gives the averages of what it has measured in the stage that has just ended. */
    void finish(Results results);

    /** Throws a {@code BadInputException} if the run cannot go on. */
    Turn next(Model ended, long step, InitialState initialState);

    /** What the user should know and has not been told yet. */
    List<String> takeWarnings();

    Memory save();

    void restore(Memory memory);
}
