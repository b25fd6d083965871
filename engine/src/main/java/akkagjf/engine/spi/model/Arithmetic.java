package akkagjf.engine.spi.model;

/** Names the way in which a step is computed. One input gives the same bits for as long as this stays the same. */
public final class Arithmetic {
    /** Raised by a release that changes the bits, to correct a result or to gain a tenth in speed. */
    public static final int VERSION = 3;

    private Arithmetic() {}
}
