package akkagjf.engine.core.failure;

/** The dynamics broke down at a particle. The message says what happened, without the step. */
public final class UnstableException extends RuntimeException {
    private final int particle;
    private final String cure;
    private final boolean outreached;

    /** A breakdown that a shorter step may cure. */
    public UnstableException(int particle, String message) {
        this(particle, message, "");
    }

    public UnstableException(int particle, String message, String cure) {
        this(particle, message, cure, false);
    }

    private UnstableException(int particle, String message, String cure, boolean outreached) {
        super(message);
        this.outreached = outreached;
        this.particle = particle;
        this.cure = cure;
    }

    /** A bonded term that is too long, which may be just for the halos. */
    public static UnstableException ofLength(int particle, String message, boolean forHalos) {
        return new UnstableException(particle, message, "", forHalos);
    }

    /** Whether nothing is wrong but that the halos are too thin. */
    public boolean isOutreached() {
        return outreached;
    }

    /** A sentence, or empty for the usual advice. */
    public String cure() {
        return cure;
    }

    /** The message for a breakdown at step 0, which is the input's fault. */
    public static String atStart(String reason, String cure) {
        return "In the starting configuration, " + reason + ". "
                + (cure.isEmpty() ? "Correct the positions or the parameters." : cure);
    }

    /** The id of the particle, or the lowest id if several are involved. */
    public int particle() {
        return particle;
    }
}
