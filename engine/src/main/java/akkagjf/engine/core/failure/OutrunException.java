package akkagjf.engine.core.failure;

/** A particle has moved beyond the halos' margin after the move of its step, so that its cell cannot go on. */
public final class OutrunException extends RuntimeException {
    public OutrunException() {
        super("a particle has outrun the margin");
    }
}
