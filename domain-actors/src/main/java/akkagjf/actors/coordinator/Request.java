package akkagjf.actors.coordinator;

import akkagjf.actors.wire.Signal;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;

/** What the owner of a run can ask of its coordinator, from the same JVM. */
public sealed interface Request extends Signal {
    /** Has the listener called with the step and the values of each later row of {@code thermo.csv}. */
    record Listen(BiConsumer<Long, double[]> listener) implements Request {}

    /** The future gets the step of the next checkpoint, which is taken at once. */
    record TakeCheckpoint(CompletableFuture<Long> written) implements Request {}

    record Cancel() implements Request {}
}
