package akkagjf.actors.wire;

import akka.actor.typed.ActorRef;
import com.google.protobuf.ByteString;

/** The encoding of messages between nodes. Any thread may use it. */
public interface Codec {
    /** A message, and the actor whose protocol it was sent as a part of. */
    record Delivery(ActorRef<Message> recipient, Message message) {}

    ByteString encode(ActorRef<?> recipient, Message message);

    Delivery decode(ByteString bytes);
}
