package akkagjf.actors.wire;

import akka.actor.typed.ActorRef;
import com.google.protobuf.ByteString;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * How actors tell each other things that must arrive: once, and in the order in which they were sent. Akka drops a
 * message without a word when it is too large, a queue is full or a connection is renewed. Here that just delays it.
 */
public interface Wire {
    /** Raised with every change to the messages. */
    int PROTOCOL_VERSION = 7;

    /** For actors that are all in one JVM, where Akka loses nothing. */
    Wire LOCAL = new Wire() {
        @Override
        public void tellAll(List<? extends Letter<?>> letters) {
            letters.forEach(Letter::deliver);
        }

        @Override
        public void subscribe(ActorRef<Gateway.Event> subscriber) {}
    };

    /** Passes messages by reference within a node. Others are encoded on the sender's thread, and go to the gateway. */
    static Wire through(ActorRef<Gateway.Command> gateway, String self, Network network, Codec codec) {
        return new Wire() {
            @Override
            public void tellAll(List<? extends Letter<?>> letters) {
                Map<String, ByteString> byNode = new LinkedHashMap<>();
                for (Letter<?> letter : letters) {
                    String node = network.nodeOf(letter.to);
                    if (node.equals(self)) {
                        letter.deliver();
                    } else {
                        byNode.merge(node, codec.encode(letter.to, letter.message), ByteString::concat);
                    }
                }
                byNode.forEach((node, envelopes) -> gateway.tell(new Gateway.Outgoing(node, envelopes)));
            }

            @Override
            public void subscribe(ActorRef<Gateway.Event> subscriber) {
                gateway.tell(new Gateway.Subscribe(subscriber));
            }
        };
    }

    /** A message and its recipient. */
    record Letter<M extends Message>(ActorRef<? super M> to, M message) {
        void deliver() {
            to.tell(message);
        }
    }

    default <M extends Message> void tell(ActorRef<? super M> to, M message) {
        tellAll(List.of(new Letter<>(to, message)));
    }

    /** Those for one node travel together. */
    void tellAll(List<? extends Letter<?>> letters);

    /** Tells an actor of trouble with this node's links, for as long as it lives. */
    void subscribe(ActorRef<Gateway.Event> subscriber);
}
