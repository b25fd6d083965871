package akkagjf.actors.codec;

import akkagjf.engine.model.Model;
import akkagjf.engine.particles.Particles;
import akkagjf.proto.ParticleBlock;

/** Particles to and from {@link ParticleBlock}s. */
public final class Blocks {
    /** The most particles in one block of a bulk transfer: about 1.3 MB. */
    public static final int SIZE = 1 << 14;

    private Blocks() {}

    public static ParticleBlock encode(Particles batch) {
        ParticleBlock.Builder block = ParticleBlock.newBuilder();
        for (int slot = 0; slot < batch.count; slot++) {
            block.addId(batch.id[slot]).addType(batch.type[slot]);
        }
        for (int axis = 0; axis < 3; axis++) {
            for (int slot = 0; slot < batch.count; slot++) {
                block.addCoarse(batch.coarse[axis][slot])
                        .addFine(batch.fine[axis][slot])
                        .addVelocity(batch.velocity[axis][slot]);
            }
        }
        for (double[] column : batch.memory) {
            for (int slot = 0; slot < batch.count; slot++) {
                block.addMemory(column[slot]);
            }
        }
        for (int slot = 0; slot < batch.count && batch.linked; slot++) {
            block.addLinks(batch.links[slot].length);
            for (int value : batch.links[slot]) {
                block.addLinks(value);
            }
        }
        return block.build();
    }

    public static Particles decode(ParticleBlock block, Model model) {
        Particles batch = model.newBatch();
        int count = block.getIdCount();
        batch.reserve(count);
        for (int slot = 0, link = 0; slot < count; slot++) {
            batch.add(block.getId(slot), block.getType(slot));
            for (int axis = 0; axis < 3; axis++) {
                batch.coarse[axis][slot] = block.getCoarse(axis * count + slot);
                batch.fine[axis][slot] = block.getFine(axis * count + slot);
                batch.velocity[axis][slot] = block.getVelocity(axis * count + slot);
            }
            for (int column = 0; column < batch.memory.length; column++) {
                batch.memory[column][slot] = block.getMemory(column * count + slot);
            }
            if (batch.linked) {
                batch.links[slot] = new int[block.getLinks(link++)];
                for (int at = 0; at < batch.links[slot].length; at++) {
                    batch.links[slot][at] = block.getLinks(link++);
                }
            }
        }
        return batch;
    }
}
