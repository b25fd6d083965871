package akkagjf.actors.codec;

import akka.actor.ExtendedActorSystem;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.javadsl.Adapter;
import akka.serialization.SerializerWithStringManifest;
import akkagjf.actors.worker.NodeHost;
import akkagjf.proto.GreetingFrame;
import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.UnsafeByteOperations;
import java.io.NotSerializableException;

/** The messages that pass between different releases. Their identifier, manifest and fields never change. */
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
            case NodeHost.Probe probe ->
                frame.setReplyTo(parts().name(probe.replyTo()))
                        .setPadding(zeros(probe.padding()))
                        .getBodyBuilder()
                        .getProbeBuilder()
                        .setAnswerPadding(probe.answerPadding());
            case NodeHost.Description node ->
                frame.setPadding(zeros(node.padding()))
                        .getBodyBuilder()
                        .getDescriptionBuilder()
                        .setProtocolVersion(node.protocolVersion())
                        .setArithmeticVersion(node.arithmeticVersion())
                        .setFma(node.fma())
                        .setWorker(node.worker())
                        .putAllPlugins(node.plugins());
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
            GreetingFrame.Description node = frame.getBody().getDescription();
            return switch (frame.getBody().getKindCase()) {
                case REFUSAL -> new NodeHost.Refusal(refusal.getTicket(), refusal.getReason());
                case PROBE ->
                    new NodeHost.Probe(
                            frame.getPadding().size(),
                            frame.getBody().getProbe().getAnswerPadding(),
                            parts().actor(frame.getReplyTo()));
                case DESCRIPTION ->
                    new NodeHost.Description(
                            node.getProtocolVersion(),
                            node.getArithmeticVersion(),
                            node.getFma(),
                            node.getPluginsMap(),
                            node.getWorker(),
                            frame.getPadding().size());
                case GREETING, KIND_NOT_SET ->
                    new NodeHost.Greeting(
                            greeting.getProtocolVersion(),
                            greeting.getRun(),
                            greeting.getTicket(),
                            parts().actor(frame.getReplyTo()));
            };
        } catch (InvalidProtocolBufferException e) {
            throw new NotSerializableException("Not a greeting of akka-gjf: " + e.getMessage());
        }
    }

    private static ByteString zeros(int count) {
        return UnsafeByteOperations.unsafeWrap(new byte[count]);
    }

    /** Serializers are made before the system's extensions can be. */
    private Parts parts() {
        return new Parts(ActorRefResolver.get(Adapter.toTyped(system)), new PointTimelines());
    }
}
