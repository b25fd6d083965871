package akkagjf.actors.wire;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.javadsl.ActorContext;
import akkagjf.proto.Envelope;
import akkagjf.proto.Frame;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An actor's links to its peers, which go by their serialized references. It lives inside the actor, so a message takes
 * no extra hop. Akka drops a message without a word when a frame is too large, a queue is full or a connection is
 * renewed; here that just delays it.
 */
public final class Wire {
    /** Raised with every change to the messages or to the arithmetic of a step. */
    public static final int PROTOCOL_VERSION = 2;

    private record Peer(ActorRef<Signal> actor, @Nullable Link link) {}

    private final NodeContext node;
    private final ActorRefResolver resolver;
    private final String self;
    private final Map<String, Peer> peers = new HashMap<>();

    Wire(ActorContext<Signal> context, NodeContext node) {
        this.node = node;
        resolver = ActorRefResolver.get(context.getSystem());
        self = name(context.getSelf());
    }

    public String self() {
        return self;
    }

    public String name(ActorRef<Signal> actor) {
        return resolver.toSerializationFormat(actor);
    }

    public ActorRef<Signal> actor(String name) {
        return resolver.resolveActorRef(name);
    }

    public void send(String to, Envelope.Builder envelope) {
        Peer peer = peer(to);
        if (peer.link == null) {
            peer.actor.tell(new Signal.Local(self, envelope.build()));
        } else {
            peer.link.send(envelope.build());
        }
    }

    /** Sends a small envelope outside any link. It may be lost or repeated. */
    public void sendOnce(ActorRef<Signal> to, Envelope.Builder envelope) {
        node.network()
                .transmit(
                        to,
                        new Signal.Packet(Frame.newBuilder()
                                .setFrom(self)
                                .setPayload(envelope.build().toByteString())
                                .build()));
    }

    /** Drops the link to a peer that is gone for good, with whatever it has not acknowledged. */
    public void forget(String peer) {
        peers.remove(peer);
    }

    List<Envelope> receive(Frame frame) {
        if (frame.getSequence() == 0 && !frame.getPayload().isEmpty()) {
            return List.of(Link.parse(frame.getPayload()));
        }
        Link link = peer(frame.getFrom()).link;
        return link == null ? List.of() : link.receive(frame);
    }

    /** Returns how many frames were sent again. */
    int tick() {
        peers.values().removeIf(peer -> peer.link != null && peer.link.isDead());
        int resent = 0;
        for (Peer peer : peers.values()) {
            resent += peer.link == null ? 0 : peer.link.tick(node.settings().resendTicks());
        }
        return resent;
    }

    private Peer peer(String name) {
        Peer peer = peers.get(name);
        if (peer == null) {
            ActorRef<Signal> actor = actor(name);
            Consumer<Frame> transmit = frame -> node.network().transmit(actor, new Signal.Packet(frame));
            peer = new Peer(
                    actor,
                    node.network().isLocal(actor)
                            ? null
                            : new Link(self, node.settings().frameBytes(), transmit));
            peers.put(name, peer);
        }
        return peer;
    }
}
