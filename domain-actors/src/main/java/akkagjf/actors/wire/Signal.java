package akkagjf.actors.wire;

import akkagjf.proto.Envelope;
import akkagjf.proto.Frame;

/** Whatever an actor of a run can receive. Each actor adds its own local messages; just {@link Packet} is serialized. */
public interface Signal {
    /** A frame from another node. */
    record Packet(Frame frame) implements Signal {}

    /** An envelope from the same node, where nothing is lost or reordered. */
    record Local(String from, Envelope envelope) implements Signal {}

    /** Time to acknowledge, resend and check on timeouts. */
    enum Tick implements Signal {
        INSTANCE
    }
}
