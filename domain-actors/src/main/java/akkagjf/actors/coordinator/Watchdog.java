package akkagjf.actors.coordinator;

import java.time.Duration;

/** Notices a run that has stopped moving although every node seems alive. */
final class Watchdog {
    /** A generous bound on the time of one step, per particle, before the code is compiled. */
    private static final long NANOS_PER_PARTICLE = 30_000;

    private long patience;
    private long fed = System.nanoTime();

    Watchdog(Duration timeout, long particles) {
        patience = timeout.toNanos() + NANOS_PER_PARTICLE * particles;
    }

    void feed() {
        fed = System.nanoTime();
    }

    /** After each alarm it waits twice as long, so that steps which are merely slow get done in the end. */
    boolean barks(boolean progressExpected) {
        boolean overdue = progressExpected && System.nanoTime() - fed > patience;
        if (overdue || !progressExpected) {
            feed();
        }
        patience *= overdue ? 2 : 1;
        return overdue;
    }
}
