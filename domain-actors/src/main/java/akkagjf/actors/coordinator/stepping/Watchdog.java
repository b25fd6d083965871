package akkagjf.actors.coordinator.stepping;

import java.time.Duration;
import java.util.function.LongSupplier;

/** Notices a run that has stopped moving although every node seems alive. */
public final class Watchdog {
    /** A generous bound on the time of one step, per particle, before the code is compiled. */
    private static final long NANOS_PER_PARTICLE = 30_000;

    private long patience;
    private final LongSupplier clock;
    private long fed;

    public Watchdog(Duration timeout, long particles, LongSupplier clock) {
        this.clock = clock;
        patience = timeout.toNanos() + NANOS_PER_PARTICLE * particles;
        fed = clock.getAsLong();
    }

    public void feed() {
        fed = clock.getAsLong();
    }

    /** After each alarm it waits twice as long, so that steps which are merely slow get done in the end. */
    public boolean barks(boolean progressExpected) {
        boolean overdue = progressExpected && clock.getAsLong() - fed > patience;
        if (overdue || !progressExpected) {
            feed();
        }
        patience *= overdue ? 2 : 1;
        return overdue;
    }
}
