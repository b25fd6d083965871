package akkagjf.engine.forces.mesh;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * A cell's messages to all cells in one exchange, as little-endian doubles. They are written over in the next step, by when all cells have answered in another
 * exchange.
 */
final class Parcels {
    private final byte[][] bytes;
    private final List<ByteBuffer> messages = new ArrayList<>();

    Parcels(int cells) {
        bytes = new byte[cells][0];
    }

    static DoubleBuffer view(ByteBuffer message) {
        return message.duplicate().order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    }

    /** Begins new messages with so many numbers for each cell, and returns them to be filled. */
    DoubleBuffer[] open(IntUnaryOperator numbers) {
        messages.clear();
        DoubleBuffer[] views = new DoubleBuffer[bytes.length];
        for (int cell = 0; cell < bytes.length; cell++) {
            int length = Math.multiplyExact(Double.BYTES, numbers.applyAsInt(cell));
            bytes[cell] = bytes[cell].length < length ? new byte[length + length / 16] : bytes[cell];
            messages.add(ByteBuffer.wrap(bytes[cell], 0, length));
            views[cell] = view(messages.get(cell));
        }
        return views;
    }

    List<ByteBuffer> messages() {
        return List.copyOf(messages);
    }
}
