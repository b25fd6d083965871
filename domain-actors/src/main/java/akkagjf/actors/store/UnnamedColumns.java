package akkagjf.actors.store;

import akkagjf.actors.codec.Blocks;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.spi.model.Model;
import akkagjf.proto.ParticleBlock;
import java.util.Arrays;
import java.util.List;

/**
 * Reads the particles of checkpoint formats 1 and 2. Their columns have no names, and a charge is a note among the
 * links, with the two halves of a double.
 */
final class UnnamedColumns {
    private static final int CHARGE_NOTE = 4;

    private UnnamedColumns() {}

    static Particles decode(ParticleBlock block, Model model) {
        List<Column> stored = model.columns().stream()
                .filter(column -> !column.equals(Column.CHARGE))
                .toList();
        Particles batch = model.newBatch();
        batch.addAll(Blocks.decode(block, new Particles(stored, batch.linked)));
        for (int slot = 0; slot < batch.count && batch.linked; slot++) {
            int[] links = batch.links[slot];
            for (int at : Connectivity.notes(links, CHARGE_NOTE).toArray()) {
                long bits = (long) links[at + 1] << Integer.SIZE | Integer.toUnsignedLong(links[at + 2]);
                batch.set(Column.CHARGE, 0, slot, Double.longBitsToDouble(bits));
                batch.links[slot] = Arrays.copyOf(links, links.length - Connectivity.NOTE_SIZE);
                System.arraycopy(
                        links, at + Connectivity.NOTE_SIZE, batch.links[slot], at, batch.links[slot].length - at);
            }
        }
        return batch;
    }
}
