package akkagjf.engine.domain.start;

import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.spi.model.Model;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * The particles that a stage begins with: a starting configuration, or the end of the stage before.
 *
 * @param batches fresh ones each time, in rising order of id
 * @param before the model whose columns they have
 */
public record InitialState(Box box, Iterable<Particles> batches, Optional<Model> before, boolean hasVelocities) {
    public static InitialState of(Configuration start) {
        return new InitialState(start.system().box(), start::batches, Optional.empty(), start.hasVelocities());
    }

    /** Whether they come from a model's own stage, in a smaller box. */
    boolean isOf(Model model) {
        return before.filter(earlier -> earlier.state().stage() == model.state().stage())
                .isPresent();
    }

    /** The batches with their positions in the ticks of another box. Along a periodic axis those are the same. */
    public Stream<Particles> in(Box target) {
        return StreamSupport.stream(batches.spliterator(), false).map(batch -> reframed(batch, box, target));
    }

    /** Changes a batch, and returns it. */
    public static Particles reframed(Particles batch, Box from, Box to) {
        for (int axis = 0; axis < 3; axis++) {
            boolean same = from.extent(axis).equals(to.extent(axis)) || (from.isPeriodic(axis) && to.isPeriodic(axis));
            for (int slot = 0; slot < batch.count && !same; slot++) {
                batch.place(to, axis, slot, axis < to.dimension() ? batch.coordinate(from, axis, slot) : 0, 0);
            }
        }
        return batch;
    }
}
