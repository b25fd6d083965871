package akkagjf.engine.measure.observable;

import akkagjf.engine.core.gjf.GjfStep;
import akkagjf.engine.core.gjf.Velocity;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.TermSums;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the stage source of a run is shown: sums at some steps, and whole states at some. No run file can ask for it.
 *
 * <p>Its velocities are the stage's chosen ones for particles in a bath. They are on-site for all others, and at the
 * stage's first step, so that a start reads as it was given.
 * @param visits the steps at which it is called even if nothing else is due
 * @param motion whether the states have the columns {@link #VELOCITY} and {@link #FORCE}
 * @param torques whether they then have {@link #TORQUE} too
 */
public record RequestedSamples(Steps sums, Steps states, Steps visits, boolean motion, Optional<Boolean> torques)
        implements Observable.Wanted {
    public static final String KEY = "readout";
    public static final Feature<RequestedSamples> FEATURE =
            Feature.of(KEY, RequestedSamples.class, (samples, _, _) -> List.of(samples), Feature.Trait.INTERNAL);

    public static final Column VELOCITY = Column.vector("readout velocity");
    public static final Column FORCE = Column.vector("readout force");
    public static final Column TORQUE = Column.vector("readout torque");

    // The sums: the energies of TermSums, then the tensors of the virial and of m·u⊗u, then m·u, and then those of each
    // ScriptMeasurement. The last is the long-range part of the Coulomb energy.
    public static final int VIRIAL = TermSums.ENERGIES.size();
    public static final int KINETIC = VIRIAL + 6;
    public static final int MOMENTUM = KINETIC + 6;

    @Override
    public List<Column> columns() {
        return !motion
                ? List.of()
                : torques.orElse(false) ? List.of(VELOCITY, FORCE, TORQUE) : List.of(VELOCITY, FORCE);
    }

    @Override
    public boolean needsFrame(Model model, long step) {
        return states.has(step);
    }

    @Override
    public long nextFrame(Model model, long after) {
        return states.next(after);
    }

    @Override
    public Observable start(Model model) {
        Accumulators none = new Accumulators(0, 0);
        return new Observable() {
            @Override
            public String name() {
                return KEY;
            }

            @Override
            public boolean isDue(long step) {
                return sums.has(step) || visits.has(step) || (motion && states.has(step));
            }

            @Override
            public ExactSum[] measure(SampledCell cell) {
                return sums.has(cell.step) || (motion && states.has(cell.step))
                        ? RequestedSamples.this.measure(model, cell)
                        : new ExactSum[0];
            }

            @Override
            public void record(Model now, long step, double[] totals, Results results) {}

            @Override
            public void finish(Results results) {}

            @Override
            public Accumulators accumulators() {
                return none;
            }
        };
    }

    private ExactSum[] measure(Model model, SampledCell cell) {
        SampledCell.Factors[] chosen = cell.factors(
                cell.step == model.schedule().firstStep()
                        ? Velocity.ONSITE
                        : model.thermostat().velocity());
        boolean summed = sums.has(cell.step);
        int velocity = cell.particles.first(VELOCITY);
        int force = cell.particles.first(FORCE);
        int torque = cell.particles.first(TORQUE);
        ExactSum[] kinetic = ExactSum.zeros(6);
        ExactSum[] momentum = ExactSum.zeros(3);
        double[] u = new double[3];
        cell.forEach(slot -> {
            SampledCell.Factors factors = chosen[cell.cellState.kind(slot)];
            GjfStep step = factors.motion().step();
            double mass = model.mass(cell.particles, slot) * model.units().kinetic;
            // Without inertia, they are scaled so that the masses of the script give the right temperature.
            double scale = model.thermostat().overdamped() ? Math.sqrt(step.mass() / mass) : 1;
            for (int axis = 0; axis < 3; axis++) {
                u[axis] = (factors.motion().isFree(axis) ? scale : 1)
                        * (factors.motion().stepAlong(axis).x() > 0
                                ? cell.velocity(factors, axis, slot)
                                : cell.particles.velocity[axis][slot]);
                momentum[axis].add(mass * u[axis]);
                if (motion) {
                    cell.particles.memory[velocity + axis][slot] = u[axis];
                    cell.particles.memory[force + axis][slot] = cell.cellState.forces.total(axis, slot);
                }
                if (torque >= 0) {
                    cell.particles.memory[torque + axis][slot] = cell.cellState.forces.torque(axis, slot);
                }
            }
            if (summed) {
                TermSums.addProduct(kinetic, mass, u, u);
            }
        });
        if (!summed) {
            return new ExactSum[0];
        }
        TermSums terms = cell.terms(TermSums.Detail.TENSOR);
        return Stream.of(
                        terms.energies().stream(),
                        Arrays.stream(terms.tensor),
                        Arrays.stream(kinetic),
                        Arrays.stream(momentum),
                        model.components(ScriptMeasurement.class).stream()
                                .flatMap(each -> Arrays.stream(each.of().shareOf(cell.cellState))),
                        Stream.of(terms.longRangeEnergy))
                .flatMap(each -> each)
                .toArray(ExactSum[]::new);
    }
}
