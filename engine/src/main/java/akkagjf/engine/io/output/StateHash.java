package akkagjf.engine.io.output;

import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The SHA-256 of an exact state: for each particle in id order, its id and type, then ticks, their fraction and v per axis. */
public final class StateHash {
    private static final int BYTES_PER_PARTICLE = 2 * Integer.BYTES + 9 * Long.BYTES;

    private final MessageDigest digest = sha256();

    public static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    public StateHash add(Particles batch) {
        ByteBuffer bytes = ByteBuffer.allocate(batch.count * BYTES_PER_PARTICLE);
        for (int slot = 0; slot < batch.count; slot++) {
            bytes.putInt(batch.id[slot]).putInt(batch.type[slot]);
            for (int axis = 0; axis < 3; axis++) {
                // The sign of a zero depends on when a kick was applied, and affects nothing. Adding zero clears it.
                bytes.putLong(batch.ticks[axis][slot])
                        .putDouble(batch.tickFraction[axis][slot] + 0.0)
                        .putDouble(batch.velocity[axis][slot] + 0.0);
            }
        }
        digest.update(bytes.flip());
        return this;
    }

    /** Molecules, bonded terms and the columns of the input, which the hash of a final state leaves out. */
    public StateHash addLinks(Particles batch) {
        for (int slot = 0; slot < batch.count && batch.linked; slot++) {
            ByteBuffer bytes = ByteBuffer.allocate(batch.links[slot].length * Integer.BYTES);
            bytes.asIntBuffer().put(batch.links[slot]);
            digest.update(bytes);
        }
        for (Column column : batch.columns()) {
            for (int nth = 0; nth < column.width() * batch.count && column.start() == Column.Start.INPUT; nth++) {
                digest.update(ByteBuffer.allocate(Double.BYTES)
                        .putDouble(0, batch.get(column, nth / batch.count, nth % batch.count)));
            }
        }
        return this;
    }

    public String finish() {
        return HexFormat.of().formatHex(digest.digest());
    }
}
