package akkagjf.actors.wire;

import java.util.function.LongSupplier;

/**
 * What all actors on one node share.
 *
 * @param clock nanoseconds from any origin
 * @param heapBytes the most that this JVM's heap may grow to
 */
public record NodeContext(String address, NodeSettings settings, Wire wire, LongSupplier clock, long heapBytes) {
    public long now() {
        return clock.getAsLong();
    }
}
