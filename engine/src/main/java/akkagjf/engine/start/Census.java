package akkagjf.engine.start;

import akkagjf.engine.box.Growth;
import akkagjf.engine.failure.BadInputException;
import akkagjf.engine.failure.Words;
import akkagjf.engine.model.Group;
import akkagjf.engine.model.Kind;
import akkagjf.engine.model.Model;
import akkagjf.engine.model.RunState;
import akkagjf.engine.particles.Particles;
import akkagjf.engine.space.Boundary;
import akkagjf.engine.space.Box;
import akkagjf.engine.space.Extent;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Finds what a stage's opening depends on in its particles: how large the box must be, and who is in which group. */
public final class Census {
    private Census() {}

    /**
     * Completes the state of a stage that is about to begin, or whose box must grow.
     *
     * @param sketch its model with nobody in any group
     */
    public static RunState take(Model sketch, Arrival arrival) {
        RunState state = sketch.state();
        RunState.Opening opening = state.opening();
        Box box = sketch.box();
        Box first = opening.box();
        for (int axis = 0; axis < 3; axis++) {
            if (box.boundary(axis) == Boundary.GROWING
                    || (!box.isPeriodic(axis) && arrival.before().isEmpty())) {
                box = box.with(axis, fitted(sketch, axis, arrival));
                first = first.with(axis, box.extent(axis));
            }
        }
        List<Kind> kinds = sketch.population().isGrouped() ? kinds(sketch, box, arrival) : opening.kinds();
        return new RunState(opening.with(first, kinds), box, RunState.Phase.RUNNING, state.precise(), state.memory());
    }

    private static Extent fitted(Model sketch, int axis, Arrival arrival) {
        Extent extent = sketch.box().extent(axis);
        double slack = 1e-9 * extent.span();
        DoubleSummaryStatistics found = new DoubleSummaryStatistics();
        for (Particles batch : arrival.batches()) {
            for (int slot = 0; slot < batch.count; slot++) {
                double coordinate = batch.coordinate(arrival.box(), axis, slot);
                found.accept(coordinate);
                if (extent.boundary() == Boundary.FLAT && found.getMax() - found.getMin() > 1e3 * slack) {
                    throw new BadInputException(
                            "dimension = 2 needs all particles at one z, and particle " + batch.id[slot]
                                    + " is at another than those before it. Correct the starting configuration.");
                } else if (extent.boundary() == Boundary.OPEN
                        && Math.abs(coordinate - extent.origin() - extent.length() / 2)
                                > extent.length() / 2 + slack / 8) {
                    throw new BadInputException("Particle " + batch.id[slot] + " starts at " + Box.AXES.charAt(axis)
                            + " = " + Words.number(coordinate)
                            + ", outside the box, which is open there and runs from " + Words.number(extent.origin())
                            + " to " + Words.number(extent.origin() + extent.length())
                            + ". Enlarge the box, or make that axis growing in system.boundary.");
                }
            }
        }
        return extent.boundary() == Boundary.GROWING
                ? Growth.around(extent, found.getMin(), found.getMax(), sketch.usualReach(true))
                : extent;
    }

    private static List<Kind> kinds(Model sketch, Box box, Arrival arrival) {
        Membership membership = new Membership(sketch.population().groups(), box, arrival.before());
        Map<Kind, Long> counts =
                new TreeMap<>(Comparator.comparingInt(Kind::type).thenComparingLong(Kind::groups));
        arrival.in(box).forEach(batch -> {
            for (int slot = 0; slot < batch.count; slot++) {
                counts.merge(membership.of(batch, slot), 1L, Long::sum);
            }
        });
        List<Group> groups = sketch.population().groups();
        for (int group = 0; group < groups.size(); group++) {
            int index = group;
            if (!groups.get(group).ifEmpty().isEmpty()
                    && counts.keySet().stream().noneMatch(kind -> kind.isIn(index))) {
                throw new BadInputException(groups.get(group).ifEmpty());
            }
        }
        return counts.entrySet().stream()
                .map(kind -> new Kind(kind.getKey().type(), kind.getKey().groups(), kind.getValue()))
                .toList();
    }
}
