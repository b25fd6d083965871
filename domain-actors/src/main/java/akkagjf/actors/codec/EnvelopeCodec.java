package akkagjf.actors.codec;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akkagjf.actors.wire.Codec;
import akkagjf.actors.wire.Message;
import akkagjf.actors.worker.CellActor;
import akkagjf.actors.worker.NodeHost;
import akkagjf.actors.worker.Reducer;
import akkagjf.actors.worker.Remote;
import akkagjf.actors.worker.RunAgent;
import akkagjf.proto.Protocol;
import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.UnsafeByteOperations;
import com.google.protobuf.WireFormat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.apache.commons.lang3.StringUtils;

/** Puts a {@link Remote} message and its recipients into a protobuf {@code Envelope}, and takes them out again. */
public final class EnvelopeCodec implements Codec {
    private final Parts parts;
    private final CellCodec cells;
    private final AgentCodec agents;

    public EnvelopeCodec(ActorRefResolver resolver) {
        parts = new Parts(resolver, new PointTimelines());
        cells = new CellCodec(parts);
        agents = new AgentCodec(parts);
    }

    @Override
    public ByteString encode(List<ActorRef<?>> recipients, Message message) {
        Protocol.Envelope.Builder out = Protocol.Envelope.newBuilder();
        String before = "";
        for (ActorRef<?> recipient : recipients) {
            String name = parts.name(recipient);
            int same = StringUtils.getCommonPrefix(before, name).length();
            out.addRecipientsBuilder().setSame(same).setRest(name.substring(same));
            before = name;
        }
        Protocol.Envelope.Builder filled = switch ((Remote) message) {
            case CellActor.RemoteCommand command -> out.setCellCommand(cells.encode(command));
            case CellActor.Event event -> out.setCellEvent(cells.encode(event));
            case Reducer.Broadcast broadcast -> out.setBroadcast(cells.encode(broadcast.command()));
            case Reducer.Connect connect ->
                out.setConnect(Protocol.Connect.newBuilder()
                        .setParent(parts.name(connect.parent()))
                        .setRoot(connect.root())
                        .addAllChildren(
                                connect.children().stream().map(parts::name).toList())
                        .addAllCells(connect.cells().stream().map(parts::name).toList()));
            case RunAgent.RemoteCommand command -> out.setAgentCommand(agents.encode(command));
            case RunAgent.Event event -> out.setAgentEvent(agents.encode(event));
            case NodeHost.Enlist enlist ->
                out.setEnlist(Protocol.Enlist.newBuilder()
                        .setRun(enlist.run())
                        .setTicket(enlist.ticket())
                        .setSpec(SpecCodec.encode(enlist.spec().get()))
                        .setTrace(enlist.trace())
                        .setCoordinator(parts.name(enlist.coordinator())));
            case RunAgent.Fetched fetched -> {
                Protocol.Fetched.Builder block = Protocol.Fetched.newBuilder()
                        .setPiece(parts.encode(fetched.piece()))
                        .setParticles(Parts.encode(fetched.particles()));
                fetched.nextSlot().ifPresent(block::setNextSlot);
                yield out.setFetched(block);
            }
        };
        ByteString envelope = filled.build().toByteString();
        if (message instanceof CellActor.Halo halo) {
            // Protobuf merges a field that comes twice. So the values can follow as they lie, without a copy.
            envelope = envelope.concat(field(
                    Protocol.Envelope.CELL_COMMAND_FIELD_NUMBER,
                    field(
                            Protocol.CellCommand.HALO_FIELD_NUMBER,
                            field(
                                    Protocol.Halo.VALUES_FIELD_NUMBER,
                                    UnsafeByteOperations.unsafeWrap(halo.data().values())))));
        }
        return field(Protocol.Envelopes.ENVELOPES_FIELD_NUMBER, envelope);
    }

    private static ByteString field(int number, ByteString value) {
        byte[] head = new byte
                [CodedOutputStream.computeTagSize(number) + CodedOutputStream.computeUInt32SizeNoTag(value.size())];
        try {
            CodedOutputStream out = CodedOutputStream.newInstance(head);
            out.writeTag(number, WireFormat.WIRETYPE_LENGTH_DELIMITED);
            out.writeUInt32NoTag(value.size());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return UnsafeByteOperations.unsafeWrap(head).concat(value);
    }

    @Override
    public List<Delivery> decode(ByteString bytes) {
        List<Delivery> deliveries = new ArrayList<>();
        for (Protocol.Envelope envelope : parse(bytes).getEnvelopesList()) {
            Remote message = decode(envelope);
            String name = "";
            for (Protocol.Recipient recipient : envelope.getRecipientsList()) {
                name = name.substring(0, recipient.getSame()) + recipient.getRest();
                deliveries.add(new Delivery(parts.actor(name), message));
            }
        }
        return deliveries;
    }

    private Remote decode(Protocol.Envelope in) {
        return switch (in.getMessageCase()) {
            case CELL_COMMAND -> cells.decode(in.getCellCommand());
            case CELL_EVENT -> cells.decode(in.getCellEvent());
            case BROADCAST -> new Reducer.Broadcast(cells.decode(in.getBroadcast()));
            case CONNECT ->
                new Reducer.Connect(
                        parts.actor(in.getConnect().getParent()),
                        in.getConnect().getRoot(),
                        in.getConnect().getChildrenList().stream()
                                .map(parts::<Reducer.Command>actor)
                                .toList(),
                        in.getConnect().getCellsList().stream()
                                .map(parts::<CellActor.Command>actor)
                                .toList());
            case AGENT_COMMAND -> agents.decode(in.getAgentCommand());
            case AGENT_EVENT -> agents.decode(in.getAgentEvent());
            case ENLIST -> {
                Protocol.Enlist enlist = in.getEnlist();
                yield new NodeHost.Enlist(
                        enlist.getRun(),
                        enlist.getTicket(),
                        () -> SpecCodec.decode(enlist.getSpec()),
                        enlist.getTrace(),
                        parts.actor(enlist.getCoordinator()));
            }
            case FETCHED -> {
                Protocol.Fetched block = in.getFetched();
                yield new RunAgent.Fetched(
                        parts.decode(block.getPiece()),
                        Parts.decode(block.getParticles()),
                        block.hasNextSlot() ? OptionalInt.of(block.getNextSlot()) : OptionalInt.empty());
            }
            case MESSAGE_NOT_SET -> throw new IllegalArgumentException("An empty envelope");
        };
    }

    /** Byte fields become views of the input, so a halo is not copied. */
    private static Protocol.Envelopes parse(ByteString bytes) {
        try {
            CodedInputStream in = bytes.newCodedInput();
            in.enableAliasing(true);
            return Protocol.Envelopes.parseFrom(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
