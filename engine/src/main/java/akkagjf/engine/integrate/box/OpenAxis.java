package akkagjf.engine.integrate.box;

import akkagjf.engine.core.failure.UnstableException;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Boundary;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Constraint;
import akkagjf.engine.spi.model.Feature;
import java.util.stream.IntStream;

/** Stops the run when a particle leaves the box along an axis that is not periodic. */
public record OpenAxis(int axis) implements Constraint {
    /** It comes after the walls, which may bring a particle back. */
    public static final Feature<Feature.NoKeys> FEATURE =
            Feature.implied(model -> IntStream.range(0, model.box().dimension())
                    .filter(axis -> !model.box().isPeriodic(axis))
                    .mapToObj(OpenAxis::new)
                    .toList());

    /** Rounding may put a particle that lies on a face this many ticks beyond it. */
    private static final int ON_THE_FACE = 2;

    @Override
    public void enforce(CellState cell) {
        Box box = cell.box();
        boolean grows = box.boundary(axis) == Boundary.GROWING;
        // A box that is about to grow just has to keep its two ends out of each other's reach.
        double forbidden = grows
                ? (box.extent(axis).padding() - box.length(axis) / 2) / 2
                : box.extent(axis).padding();
        long lowest = box.ticks(axis, forbidden) - ON_THE_FACE;
        long[] ticks = cell.particles.ticks[axis];
        int lost = Integer.MAX_VALUE;
        boolean above = false;
        for (int slot = 0; slot < cell.particles.count; slot++) {
            if ((ticks[slot] < lowest || ticks[slot] > Box.TICKS - lowest)
                    && cell.particles.id[slot] != Particles.VACANT) {
                above = cell.particles.id[slot] < lost ? ticks[slot] > lowest : above;
                lost = Math.min(lost, cell.particles.id[slot]);
            }
        }
        if (lost != Integer.MAX_VALUE) {
            throw new UnstableException(
                    lost,
                    "particle " + lost + " has left the box along " + Box.AXES.charAt(axis)
                            + (above ? ", at the upper end" : ", at the lower end"),
                    grows
                            ? "It moves faster than the box can grow. Start with a larger box, or lower dt."
                            : "Add a wall" + (above ? " with side = below" : "")
                                    + " that acts inside the box, enlarge the box, or make that axis growing in system.boundary.");
        }
    }
}
