package akkagjf.engine.lammps.parse;

/** A script would go on for ever without a run, so there is no point in reading further. */
public final class EndlessScriptException extends RuntimeException {
    public EndlessScriptException(String message) {
        super(message);
    }
}
