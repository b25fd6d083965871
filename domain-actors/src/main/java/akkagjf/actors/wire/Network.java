package akkagjf.actors.wire;

import akka.actor.typed.ActorRef;
import akkagjf.proto.Frame;
import java.util.function.Consumer;

/** How frames travel between nodes, which go by their addresses. Tests put an unreliable one in place of Akka's. */
public interface Network {
    /** The address of an actor's node. */
    String nodeOf(ActorRef<?> actor);

    /** The way to another node's {@link Gateway}. It may drop, delay or repeat a frame. */
    Consumer<Frame> connect(String node);
}
