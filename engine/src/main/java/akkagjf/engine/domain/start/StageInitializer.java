package akkagjf.engine.domain.start;

import akkagjf.engine.core.gjf.Motion;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.integrate.dynamics.Velocities;
import akkagjf.engine.spi.model.Column;
import akkagjf.engine.spi.model.Kind;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Population;
import akkagjf.engine.spi.model.Preparation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.StreamSupport;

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
        continuing = initialState
                .before()
                .filter(before -> before.state().stage() == model.state().stage())
                .isPresent();
    }

    /** The state at step 0. Velocities are drawn unless the file has them. */
    public static Iterator<Particles> of(Model model, Configuration start) {
        return of(model, InitialState.of(start));
    }

    /** The first state of a stage whose {@link StageSurvey} was taken of the same initial state. */
    public static Iterator<Particles> of(Model model, InitialState initialState) {
        StageInitializer initializer = new StageInitializer(model, initialState);
        Iterable<Particles> admitted =
                () -> initialState.in(model.box()).map(initializer::admit).iterator();
        List<Preparation> preparations = new ArrayList<>(
                initialState.hasVelocities()
                        ? List.of()
                        : List.of(new Velocities.Drawn(model.population().all(), OptionalDouble.empty())));
        preparations.addAll(initializer.continuing ? List.of() : model.components(Preparation.class));
        List<Consumer<Particles>> changes =
                preparations.stream().map(each -> each.prepare(model, admitted)).toList();
        return StreamSupport.stream(admitted.spliterator(), false)
                .map(batch -> {
                    changes.forEach(change -> change.accept(batch));
                    initializer.hold(batch);
                    return batch;
                })
                .iterator();
    }

    /** Sets some of a model's anchor columns to where the particles are. */
    public static void anchor(Model model, Particles batch, Predicate<Column> which) {
        for (Column column :
                model.columns().stream().filter(Column::anchor).filter(which).toList()) {
            int first = model.column(column);
            for (int axis = 0; axis < Column.WIDTH; axis++) {
                for (int slot = 0; slot < batch.count; slot++) {
                    batch.memory[first + axis][slot] = batch.unstretched(model.box(), axis, slot);
                }
            }
        }
    }

    private Particles admit(Particles source) {
        Particles batch = model.newBatch();
        batch.addAll(source);
        List<Column> kept = initialState.before().stream()
                .flatMap(before -> before.columns().stream())
                .filter(column -> continuing || column.anchor())
                .toList();
        for (Column column : model.columns()) {
            for (int axis = 0; axis < Column.WIDTH; axis++) {
                double[] target = batch.memory[model.column(column) + axis];
                if (kept.contains(column)) {
                    System.arraycopy(
                            source.memory[initialState.before().orElseThrow().column(column) + axis],
                            0,
                            target,
                            0,
                            batch.count);
                } else {
                    Arrays.fill(target, 0);
                }
            }
        }
        anchor(model, batch, column -> !kept.contains(column));
        for (int slot = 0; slot < batch.count && model.population().isGrouped(); slot++) {
            model.population().setKind(batch, slot, kinds.indexOf(membership.of(source, slot)));
        }
        return batch;
    }

    private void hold(Particles batch) {
        Population population = model.population();
        for (int slot = 0; slot < batch.count; slot++) {
            Motion motion = population.motions().get(population.kindOf(batch, slot));
            for (int axis = 0; axis < 3; axis++) {
                batch.velocity[axis][slot] = motion.isFree(axis) || Double.isNaN(motion.velocity()[axis])
                        ? batch.velocity[axis][slot]
                        : motion.velocity()[axis];
            }
        }
    }
}
