package akkagjf.engine.core.space;

/** What happens at the ends of an axis. */
public enum Boundary {
    PERIODIC,
    /** No particle may leave. */
    OPEN,
    /** The box is enlarged as particles come near its ends. */
    GROWING,
    /** The third axis of a two-dimensional system. */
    FLAT
}
