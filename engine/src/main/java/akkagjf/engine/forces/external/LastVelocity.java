package akkagjf.engine.forces.external;

import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Constraint;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Integrator;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Preparation;
import java.util.List;
import java.util.function.Consumer;

/**
 * Keeps each particle's velocity as its last move left it, for the forces that depend on it. That is the on-site velocity without the kick of the
 * forces that are still to be computed, and it has the bath's temperature at any step.
 */
public record LastVelocity() implements Constraint, Preparation {
    static final Column COLUMN = new Column("last velocity", 3, Column.Start.KEPT);

    /** It comes after the walls. */
    public static final Feature<Feature.NoKeys> FEATURE = Feature.implied(
            model -> model.components().stream().anyMatch(each -> each.columns().contains(COLUMN))
                    ? List.of(new LastVelocity())
                    : List.of());

    static void checkInertia(String key, Model model) {
        if (model.thermostat().overdamped()) {
            throw new KeyException(
                    key,
                    "needs a velocity, which overdamped particles do not have. Give them an orientation, or inertia.");
        }
    }

    @Override
    public List<Column> velocityColumns() {
        return List.of(COLUMN);
    }

    @Override
    public void enforce(CellState cell) {
        cell.integrators.forEach(Integrator.Stepper::showVelocities);
        copy(cell.particles);
    }

    @Override
    public int order() {
        return 2;
    }

    @Override
    public void checkStart(CellState cell) {}

    @Override
    public Consumer<Particles> prepare(Model model, Iterable<Particles> batches) {
        return LastVelocity::copy;
    }

    private static void copy(Particles particles) {
        for (int axis = 0; axis < 3; axis++) {
            System.arraycopy(
                    particles.velocity[axis], 0, particles.memory[particles.first(COLUMN) + axis], 0, particles.count);
        }
    }
}
