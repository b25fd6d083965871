package akkagjf.actors.wire;

import akka.serialization.ByteBufferSerializer;
import akka.serialization.SerializerWithStringManifest;
import akkagjf.proto.Frame;
import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;

/** Puts a {@link Signal.Packet} on the network as its protobuf {@link Frame}. */
public final class PacketSerializer extends SerializerWithStringManifest implements ByteBufferSerializer {
    /** "GJF" in ASCII. */
    private static final int IDENTIFIER = 0x474A46;

    @Override
    public int identifier() {
        return IDENTIFIER;
    }

    @Override
    public String manifest(Object packet) {
        return "F";
    }

    @Override
    public byte[] toBinary(Object packet) {
        return ((Signal.Packet) packet).frame().toByteArray();
    }

    @Override
    public void toBinary(Object packet, ByteBuffer buffer) {
        try {
            CodedOutputStream out = CodedOutputStream.newInstance(buffer);
            ((Signal.Packet) packet).frame().writeTo(out);
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Object fromBinary(byte[] bytes, String manifest) throws NotSerializableException {
        return fromBinary(ByteBuffer.wrap(bytes), manifest);
    }

    @Override
    public Object fromBinary(ByteBuffer buffer, String manifest) throws NotSerializableException {
        try {
            return new Signal.Packet(Frame.parseFrom(buffer));
        } catch (InvalidProtocolBufferException e) {
            throw new NotSerializableException("Not a frame of akka-gjf: " + e.getMessage());
        }
    }
}
