package akkagjf.engine.domain.cell;

import akkagjf.engine.core.space.Box;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Integrator;
import akkagjf.engine.spi.model.Propagator;
import akkagjf.engine.spi.model.StepPhase;
import java.util.List;

/** A cell's propagator, together with the integrators of its bodies and spheres. */
final class Steppers {
    private final Propagator.Stepper propagator;
    private final List<Integrator.Stepper> integrators;

    Steppers(CellState cell) {
        propagator = cell.model.propagator().start(cell);
        integrators = cell.model.components(Integrator.class).stream()
                .map(each -> each.start(cell))
                .toList();
        cell.integrators = integrators;
    }

    void move() {
        for (Integrator.Stepper each : integrators) {
            each.move();
        }
        propagator.move();
        for (Integrator.Stepper each : integrators) {
            each.finishMove();
        }
    }

    /** The particles then hold the whole state. */
    void completeVelocities() {
        integrators.forEach(Integrator.Stepper::completeVelocities);
        propagator.completeVelocities();
        store();
    }

    void store() {
        for (Integrator.Stepper each : integrators) {
            each.store();
        }
    }

    void followBox(Box before) {
        integrators.forEach(each -> each.followBox(before));
    }

    List<StepPhase> phases() {
        return integrators.stream().flatMap(each -> each.phases().stream()).toList();
    }
}
