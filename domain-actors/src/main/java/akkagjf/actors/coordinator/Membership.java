package akkagjf.actors.coordinator;

import akka.actor.typed.ActorRef;
import akkagjf.actors.wire.Signal;

/** What the coordinator is told of nodes. */
public sealed interface Membership extends Signal {
    /** A node can be asked to take part. */
    record Up(String address, ActorRef<Signal> host) implements Membership {}

    /** A node is unreachable or gone. It may come up again. */
    record Lost(String address) implements Membership {}
}
