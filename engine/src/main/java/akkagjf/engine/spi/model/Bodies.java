package akkagjf.engine.spi.model;

import akkagjf.engine.core.particles.Particles;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/** An integrator that joins the particles of a group into bodies. All members of a small body are owned by the cell of its lead particle. */
public interface Bodies extends Integrator, Preparation {
    String group();

    /**
     * Finds the bodies as a stage begins, or refuses them.
     *
     * @param members those of the group, in the order of their ids
     * @param tally is told what the member in a slot adds to the census
     */
    void survey(Model model, Particles members, ObjIntConsumer<Kind.Census> tally);

    /** Fills the columns of the group's members, and fits their positions and velocities to their bodies. */
    void form(Model model, Particles members);

    /** Bodies are made of the particles as all else leaves them. */
    @Override
    default int order() {
        return 1;
    }

    @Override
    default Consumer<Particles> prepare(Model model, Iterable<Particles> batches) {
        BitSet kinds = moved();
        Particles members = model.newBatch();
        for (Particles batch : batches) {
            IntStream.range(0, batch.count)
                    .filter(slot -> kinds.get(batch.kind(slot)))
                    .forEach(slot -> members.add(batch, slot));
        }
        form(model, members);
        return batch -> IntStream.range(0, batch.count)
                .filter(slot -> kinds.get(batch.kind(slot)))
                .forEach(slot -> batch.overwrite(slot, members, members.firstFrom(batch.id[slot])));
    }
}
