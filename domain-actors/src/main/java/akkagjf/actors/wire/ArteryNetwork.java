package akkagjf.actors.wire;

import akka.actor.Address;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.ActorSystem;
import akkagjf.proto.Frame;
import java.util.function.Consumer;

/** Akka's remoting as a {@link Network}. */
public record ArteryNetwork(ActorSystem<?> system, String self) implements Network {
    public ArteryNetwork(ActorSystem<?> system) {
        this(system, name(system.address()));
    }

    /** A node's name in logs and summaries. */
    public static String name(Address address) {
        return address.getHost()
                .map(host -> host + ":" + address.getPort().orElse(0))
                .orElse("local");
    }

    /** One of the actors that every node has. */
    public static <T> ActorRef<T> systemActor(ActorSystem<?> system, String node, String name) {
        return ActorRefResolver.get(system)
                .resolveActorRef(system.address().protocol() + "://" + system.name() + "@" + node + "/system/" + name);
    }

    @Override
    public String nodeOf(ActorRef<?> actor) {
        Address address = actor.path().address();
        return address.hasLocalScope() ? self : name(address);
    }

    @Override
    public Consumer<Frame> connect(String node) {
        ActorRef<Gateway.Command> gateway = systemActor(system, node, Gateway.NAME);
        return frame -> gateway.tell(new Gateway.Incoming(frame));
    }
}
