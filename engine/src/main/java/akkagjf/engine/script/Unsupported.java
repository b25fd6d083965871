package akkagjf.engine.script;

/** A script asks for something that cannot be done here, whatever the values that it has measured. */
final class Unsupported extends RuntimeException {
    Unsupported(String place, String what, String nearest) {
        this(place + ": " + what + " is not supported. " + nearest);
    }

    Unsupported(String message) {
        super(message);
    }
}
