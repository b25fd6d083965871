package akkagjf.engine.integrate.box;

import akkagjf.engine.core.space.Boundary;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.space.Extent;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Controller;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.RunState;
import java.util.List;
import java.util.stream.IntStream;

/** Has the box enlarged when a particle comes near an end of a growing axis. */
public record Growth(List<Integer> axes) implements Controller {
    public static final Feature<Feature.NoKeys> FEATURE = Feature.implied(model -> {
        List<Integer> axes = IntStream.range(0, 3)
                .filter(axis -> model.box().boundary(axis) == Boundary.GROWING)
                .boxed()
                .toList();
        return axes.isEmpty() ? List.of() : List.of(new Growth(axes));
    });

    private static final int EVERY = 20;

    /** The share of the length at each end that is to stay empty. */
    private static final double CLEARANCE = 0.1;

    /** The room that an enlarged box has at each end, as a share of the old box or of the particles' spread. */
    private static final double ROOM = 0.3;

    /** A growing axis for particles between two coordinates. It stays as it is if they are well clear of its ends. */
    public static Extent around(Extent old, double lowest, double highest, double reach) {
        double end = old.origin() + old.length();
        double clearance = 1.1 * CLEARANCE * old.length();
        if (lowest > old.origin() + clearance && highest < end - clearance) {
            return old;
        }
        double room = ROOM * Math.max(old.length(), highest - lowest);
        double origin = Math.min(old.origin(), lowest - room);
        return Extent.ended(Boundary.GROWING, origin, Math.max(end, highest + room) - origin, reach);
    }

    @Override
    public long nextDue(Model model, long from) {
        long due = Math.ceilDiv(from, EVERY) * EVERY;
        return due < model.schedule().lastStep() ? due : Long.MAX_VALUE;
    }

    @Override
    public ExactSum[] measure(CellState cell) {
        ExactSum near = new ExactSum();
        Box box = cell.box();
        for (int axis : axes) {
            cell.forEach(cell.model.population().all(), slot -> {
                if (Math.abs(cell.particles.unwrapped(box, axis, slot) / box.length(axis) - 0.5) > 0.5 - CLEARANCE) {
                    near.add(1);
                }
            });
        }
        return new ExactSum[] {near};
    }

    @Override
    public Verdict decide(Model model, long step, double[] totals) {
        return new Verdict(totals[0] > 0 ? model.state().with(RunState.Phase.CRAMPED) : model.state(), false);
    }
}
