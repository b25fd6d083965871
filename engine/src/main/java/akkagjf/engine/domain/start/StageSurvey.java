package akkagjf.engine.domain.start;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Boundary;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.space.Extent;
import akkagjf.engine.integrate.box.Growth;
import akkagjf.engine.spi.model.Kind;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.RunState;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Finds what a stage's opening depends on in its particles: how large the box must be, and who is in which group. */
public final class StageSurvey {
    private StageSurvey() {}

    /**
     * Completes the state of a stage that is about to begin, or whose box must grow.
     *
     * @param sketch its model with nobody in any group
     */
    public static RunState take(Model sketch, InitialState initialState) {
        RunState state = sketch.state();
        RunState.Opening opening = state.opening();
        Box box = sketch.box();
        Box first = opening.box();
        for (int axis = 0; axis < 3; axis++) {
            if (box.boundary(axis) == Boundary.GROWING
                    || (!box.isPeriodic(axis) && initialState.before().isEmpty())) {
                box = box.with(axis, fitted(sketch, axis, initialState));
                first = first.with(axis, box.extent(axis));
            }
        }
        List<Kind> kinds = sketch.population().isGrouped() && !initialState.isOf(sketch)
                ? Census.of(sketch.in(state.with(box)), initialState)
                : opening.kinds();
        return new RunState(opening.with(first, kinds), box, RunState.Phase.RUNNING, state.precise(), state.memory());
    }

    private static Extent fitted(Model sketch, int axis, InitialState initialState) {
        Extent extent = sketch.box().extent(axis);
        double slack = 1e-9 * extent.span();
        DoubleSummaryStatistics found = new DoubleSummaryStatistics();
        for (Particles batch : initialState.batches()) {
            for (int slot = 0; slot < batch.count; slot++) {
                double coordinate = batch.coordinate(initialState.box(), axis, slot);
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
}
