package akkagjf.engine.domain.start;

import akkagjf.engine.core.gjf.Motion;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.integrate.dynamics.Velocities;
import akkagjf.engine.spi.model.Kind;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Population;
import akkagjf.engine.spi.model.Preparation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** Brings particles into a stage: it gives them its box, its columns, their kinds and their velocities. */
public final class StageInitializer {
    private final Model model;
    private final InitialState initialState;
    private final Membership membership;
    private final List<Kind> kinds;

    /** Whether the particles come from the same stage, in a smaller box. */
    private final boolean continuing;

    private StageInitializer(Model model, InitialState initialState) {
        this.model = model;
        this.initialState = initialState;
        membership = new Membership(model.population().groups(), model.box(), initialState.before());
        kinds = model.population().kinds().stream()
                .map(kind -> new Kind(kind.type(), kind.groups(), 0))
                .toList();
        continuing = initialState.isOf(model);
    }

    /** The state at step 0. Velocities are drawn unless the file has them. */
    public static Iterator<Particles> of(Model model, Configuration start) {
        return of(model, InitialState.of(start));
    }

    /** The first state of a stage whose {@link StageSurvey} was taken of the same initial state. */
    public static Iterator<Particles> of(Model model, InitialState initialState) {
        StageInitializer initializer = new StageInitializer(model, initialState);
        boolean inertiaReturns = initialState
                        .before()
                        .filter(before -> before.thermostat().overdamped())
                        .isPresent()
                && !model.thermostat().overdamped();
        List<Preparation> preparations = new ArrayList<>(
                initialState.hasVelocities() && !inertiaReturns
                        ? List.of()
                        : List.of(new Velocities.Drawn(model.population().all(), OptionalDouble.empty())));
        preparations.addAll(initializer.continuing ? List.of() : model.components(Preparation.class));
        preparations.sort(Comparator.comparingInt(Preparation::order));
        List<Consumer<Particles>> changes = new ArrayList<>();
        for (Preparation each : preparations) {
            changes.add(each.prepare(model, initializer.changedBy(List.copyOf(changes))));
        }
        changes.add(initializer::hold);
        return initializer.changedBy(changes).iterator();
    }

    private Iterable<Particles> changedBy(List<Consumer<Particles>> changes) {
        return () -> initialState
                .in(model.box())
                .map(source -> {
                    Particles batch = admit(source);
                    changes.forEach(change -> change.accept(batch));
                    return batch;
                })
                .iterator();
    }

    private Particles admit(Particles source) {
        Particles batch = model.admit(source, initialState.before());
        for (int slot = 0; slot < batch.count && model.population().isGrouped(); slot++) {
            batch.set(Column.KIND, 0, slot, kinds.indexOf(membership.of(source, slot)));
        }
        return batch;
    }

    private void hold(Particles batch) {
        Population population = model.population();
        for (int slot = 0; slot < batch.count; slot++) {
            Motion motion = population.motions().get(batch.kind(slot));
            for (int axis = 0; axis < 3; axis++) {
                batch.velocity[axis][slot] = motion.isFree(axis) || Double.isNaN(motion.velocity()[axis])
                        ? batch.velocity[axis][slot]
                        : motion.velocity()[axis];
            }
        }
    }
}
