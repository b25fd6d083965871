package akkagjf.actors.wire;

import akka.actor.typed.ActorRef;
import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How actors tell each other things that must arrive: once, and in the order in which they were sent. Akka drops a
 * message without a word when it is too large, a queue is full or a connection is renewed. Here that just delays it.
 */
public interface Wire {
    /** Raised with every change to the messages. */
    int PROTOCOL_VERSION = 11;

    /** For actors that are all in one JVM, where Akka loses nothing. */
    Wire LOCAL = new Wire() {
        @Override
        public void tellAll(List<? extends Letter<?>> letters) {
            letters.forEach(Letter::deliver);
        }

        @Override
        public void subscribe(ActorRef<Gateway.Event> subscriber) {}

        @Override
        public Optional<String> remoteNodeOf(ActorRef<?> actor) {
            return Optional.empty();
        }
    };

    /** Passes messages by reference within a node. Others are encoded on the sender's thread, and go to the gateway. */
    static Wire through(ActorRef<Gateway.Command> gateway, String self, Network network, Codec codec) {
        return new Wire() {
            @Override
            public void tellAll(List<? extends Letter<?>> letters) {
                Map<String, List<Letter<?>>> byNode = new LinkedHashMap<>();
                for (Letter<?> letter : letters) {
                    remoteNodeOf(letter.to)
                            .ifPresentOrElse(
                                    node -> byNode.computeIfAbsent(node, _ -> new ArrayList<>())
                                            .add(letter),
                                    letter::deliver);
                }
                byNode.forEach((node, theirs) -> gateway.tell(new Gateway.Outgoing(node, encode(theirs))));
            }

            @SuppressWarnings("ReferenceEquality")
            private ByteString encode(List<Letter<?>> letters) {
                ByteString envelopes = ByteString.EMPTY;
                List<ActorRef<?>> recipients = new ArrayList<>();
                for (int nth = 0; nth < letters.size(); nth++) {
                    recipients.add(letters.get(nth).to);
                    Message message = letters.get(nth).message;
                    if (nth + 1 == letters.size() || letters.get(nth + 1).message != message) {
                        envelopes = envelopes.concat(codec.encode(recipients, message));
                        recipients.clear();
                    }
                }
                return envelopes;
            }

            @Override
            public Optional<String> remoteNodeOf(ActorRef<?> actor) {
                return Optional.of(network.nodeOf(actor)).filter(node -> !node.equals(self));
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

    /** Those for one node travel together. If several in a row there have the very same message, it travels once. */
    void tellAll(List<? extends Letter<?>> letters);

    /** The address of an actor's node, unless that is this one. */
    Optional<String> remoteNodeOf(ActorRef<?> actor);

    /** Tells an actor of trouble with this node's links, for as long as it lives. */
    void subscribe(ActorRef<Gateway.Event> subscriber);
}
