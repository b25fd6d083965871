package akkagjf.actors.codec;

import akka.actor.ExtendedActorSystem;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.javadsl.Adapter;
import akka.serialization.SerializerWithStringManifest;
import akkagjf.actors.worker.NodeHost;
import akkagjf.proto.GreetingFrame;
import com.google.protobuf.InvalidProtocolBufferException;
import java.io.NotSerializableException;

/** The two messages that pass between different releases. Their identifier, manifest and fields never change. */
public final class GreetingSerializer extends SerializerWithStringManifest {
    /** "GJF" in ASCII. */
    private static final int IDENTIFIER = 0x474A46;

    private final ExtendedActorSystem system;

    public GreetingSerializer(ExtendedActorSystem system) {
        this.system = system;
    }

    @Override
    public int identifier() {
        return IDENTIFIER;
    }

    @Override
    public String manifest(Object message) {
        return "F";
    }

    @Override
    public byte[] toBinary(Object message) {
        GreetingFrame.Builder frame = GreetingFrame.newBuilder();
        switch ((NodeHost.BetweenReleases) message) {
            case NodeHost.Greeting greeting ->
                frame.setReplyTo(parts().name(greeting.replyTo()))
                        .getBodyBuilder()
                        .getGreetingBuilder()
                        .setProtocolVersion(greeting.protocolVersion())
                        .setRun(greeting.run())
                        .setTicket(greeting.ticket());
            case NodeHost.Refusal refusal ->
                frame.getBodyBuilder()
                        .getRefusalBuilder()
                        .setTicket(refusal.ticket())
                        .setReason(refusal.reason());
        }
        return frame.build().toByteArray();
    }

    @Override
    public Object fromBinary(byte[] bytes, String manifest) throws NotSerializableException {
        try {
            GreetingFrame frame = GreetingFrame.parseFrom(bytes);
            GreetingFrame.Greeting greeting = frame.getBody().getGreeting();
            GreetingFrame.Refusal refusal = frame.getBody().getRefusal();
            return frame.getBody().hasRefusal()
                    ? new NodeHost.Refusal(refusal.getTicket(), refusal.getReason())
                    : new NodeHost.Greeting(
                            greeting.getProtocolVersion(),
                            greeting.getRun(),
                            greeting.getTicket(),
                            parts().actor(frame.getReplyTo()));
        } catch (InvalidProtocolBufferException e) {
            throw new NotSerializableException("Not a greeting of akka-gjf: " + e.getMessage());
        }
    }

    /** Serializers are made before the system's extensions can be. */
    private Parts parts() {
        return new Parts(ActorRefResolver.get(Adapter.toTyped(system)));
    }
}
