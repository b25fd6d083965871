package akkagjf.actors.codec;

import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.proto.ParticleBlock;
import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.List;

/** Particles to and from {@link ParticleBlock}s. */
public final class Blocks {
    private Blocks() {}

    public static ParticleBlock encode(Particles batch) {
        int count = batch.count;
        ByteBuffer id = buffer(count * Integer.BYTES);
        id.asIntBuffer().put(batch.id, 0, count);
        ByteBuffer coarse = buffer(3 * count * Long.BYTES);
        for (int axis = 0; axis < 3; axis++) {
            coarse.asLongBuffer().put(axis * count, batch.ticks[axis], 0, count);
        }
        ParticleBlock.Builder block = ParticleBlock.newBuilder()
                .setId(UnsafeByteOperations.unsafeWrap(id))
                .setCoarse(UnsafeByteOperations.unsafeWrap(coarse))
                .setFine(encode(batch.tickFraction, count))
                .setVelocity(encode(batch.velocity, count))
                .setMemory(encode(batch.memory, count));
        batch.columns()
                .forEach(column -> block.addColumns(ParticleBlock.Column.newBuilder()
                        .setName(column.name())
                        .setWidth(column.width())
                        .setStart(column.start().name())));
        for (int slot = 0; slot < count; slot++) {
            block.addType(batch.type[slot]);
        }
        for (int slot = 0; slot < count && batch.linked; slot++) {
            block.addLinks(batch.links[slot].length);
            for (int value : batch.links[slot]) {
                block.addLinks(value);
            }
        }
        return block.build();
    }

    public static Particles decode(ParticleBlock block, boolean linked) {
        List<Column> columns = block.getColumnsList().stream()
                .map(column -> new Column(column.getName(), column.getWidth(), Column.Start.valueOf(column.getStart())))
                .toList();
        return decode(block, new Particles(columns, linked));
    }

    /** Fills an empty batch that has the block's columns, and returns it. */
    public static Particles decode(ParticleBlock block, Particles batch) {
        int count = block.getTypeCount();
        batch.reserve(count);
        batch.count = count;
        view(block.getId()).asIntBuffer().get(batch.id, 0, count);
        for (int axis = 0; axis < 3; axis++) {
            view(block.getCoarse()).asLongBuffer().get(axis * count, batch.ticks[axis], 0, count);
        }
        decode(block.getFine(), batch.tickFraction, count);
        decode(block.getVelocity(), batch.velocity, count);
        decode(block.getMemory(), batch.memory, count);
        for (int slot = 0, link = 0; slot < count; slot++) {
            batch.type[slot] = block.getType(slot);
            if (batch.linked) {
                batch.links[slot] = new int[block.getLinks(link++)];
                for (int at = 0; at < batch.links[slot].length; at++) {
                    batch.links[slot][at] = block.getLinks(link++);
                }
            }
        }
        return batch;
    }

    private static ByteString encode(double[][] columns, int count) {
        ByteBuffer bytes = buffer(columns.length * count * Double.BYTES);
        for (int column = 0; column < columns.length; column++) {
            bytes.asDoubleBuffer().put(column * count, columns[column], 0, count);
        }
        return UnsafeByteOperations.unsafeWrap(bytes);
    }

    private static void decode(ByteString bytes, double[][] columns, int count) {
        DoubleBuffer values = view(bytes).asDoubleBuffer();
        for (double[] column : columns) {
            values.get(column, 0, count);
        }
    }

    private static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static ByteBuffer view(ByteString bytes) {
        return bytes.asReadOnlyByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
    }
}
