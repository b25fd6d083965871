package akkagjf.engine.core.failure;

/** The input cannot be run. The message names the place and the cure, and is shown to the user as it is. */
public final class BadInputException extends RuntimeException {
    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
