package akkagjf.engine.lammps.parse;

/** A script asks for something that cannot be done here, whatever the values that it has measured. */
public final class UnsupportedException extends RuntimeException {
    public UnsupportedException(String place, String what, String nearest) {
        this(place + ": " + what + " is not supported. " + nearest);
    }

    UnsupportedException(String message) {
        super(message);
    }
}
