package akkagjf.engine.script;

/** A script would go on for ever without a run, so there is no point in reading further. */
final class Endless extends RuntimeException {
    Endless(String message) {
        super(message);
    }
}
