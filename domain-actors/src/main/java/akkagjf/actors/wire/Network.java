package akkagjf.actors.wire;

import akka.actor.typed.ActorRef;

/** How packets travel. Tests put an unreliable one in place of Akka's. */
public interface Network {
    Network AKKA = new Network() {
        @Override
        public boolean isLocal(ActorRef<Signal> actor) {
            return actor.path().address().hasLocalScope();
        }

        @Override
        public void transmit(ActorRef<Signal> to, Signal.Packet packet) {
            to.tell(packet);
        }
    };

    /** Whether envelopes for an actor can pass by reference. */
    boolean isLocal(ActorRef<Signal> actor);

    /** May drop, delay or repeat the packet. */
    void transmit(ActorRef<Signal> to, Signal.Packet packet);
}
