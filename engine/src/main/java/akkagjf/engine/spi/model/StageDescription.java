package akkagjf.engine.spi.model;

/** The description of a stage that was decided as the run went. A {@code Timeline} knows what to make of it. */
public interface StageDescription {
    /** About how many bytes it takes in a checkpoint. */
    int size();
}
