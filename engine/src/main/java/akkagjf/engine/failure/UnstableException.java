package akkagjf.engine.failure;

/** The dynamics broke down at a particle. The message says what happened, without the step or the cure. */
public final class UnstableException extends RuntimeException {
    private final int particle;

    public UnstableException(int particle, String message) {
        super(message);
        this.particle = particle;
    }

    /** The message for a breakdown at step 0, which is the input's fault. */
    public static String atStart(String reason) {
        return "In the starting configuration, " + reason + ". Correct the positions or the parameters.";
    }

    /** The id of the particle, or the lowest id if several are involved. */
    public int particle() {
        return particle;
    }
}
