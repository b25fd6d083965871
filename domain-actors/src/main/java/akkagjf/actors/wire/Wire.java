package akkagjf.actors.wire;

import akka.actor.typed.ActorRef;

/**
 * How actors tell each other things that must arrive: once, and in the order in which they were sent. Akka drops a
 * message without a word when it is too large, a queue is full or a connection is renewed. Here that just delays it.
 */
public interface Wire {
    /** Raised with every change to the messages. */
    int PROTOCOL_VERSION = 3;

    /** For actors that are all in one JVM, where Akka loses nothing. */
    Wire LOCAL = new Wire() {
        @Override
        public <M extends Message> void tell(ActorRef<? super M> to, M message) {
            to.tell(message);
        }

        @Override
        public void subscribe(ActorRef<Gateway.Event> subscriber) {}
    };

    /** Passes messages by reference within a node. Others are encoded on the sender's thread, and go to the gateway. */
    static Wire through(ActorRef<Gateway.Command> gateway, String self, Network network, Codec codec) {
        return new Wire() {
            @Override
            public <M extends Message> void tell(ActorRef<? super M> to, M message) {
                String node = network.nodeOf(to);
                if (node.equals(self)) {
                    to.tell(message);
                } else {
                    gateway.tell(new Gateway.Outgoing(node, codec.encode(to, message)));
                }
            }

            @Override
            public void subscribe(ActorRef<Gateway.Event> subscriber) {
                gateway.tell(new Gateway.Subscribe(subscriber));
            }
        };
    }

    <M extends Message> void tell(ActorRef<? super M> to, M message);

    /** Tells an actor of trouble with this node's links, for as long as it lives. */
    void subscribe(ActorRef<Gateway.Event> subscriber);
}
