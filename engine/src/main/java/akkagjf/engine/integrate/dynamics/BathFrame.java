package akkagjf.engine.integrate.dynamics;

import akkagjf.engine.core.gjf.GjfStep;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.space.Triple;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Integrator;
import akkagjf.engine.spi.model.StepPhase;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Lets the bath of some particles move along with the centre of mass of a group, so that it does not brake that group's flow. The bath's part of
 * the step becomes w' = W + a·(w − W) + noise, with W the centre's velocity after the kick. That takes a sum over all cells in every step.
 */
public record BathFrame(BitSet kinds, BitSet followed) implements Integrator {
    /** A group's key for it. */
    public record Spec(
            @Key("The group with whose centre of mass its bath moves along. It can name itself")
            Optional<String> bathFrame) {}

    public static final Feature<Spec> FEATURE = Feature.of(
            "groups.*",
            Spec.class,
            (spec, group, model) -> {
                BitSet kinds = model.population().members(group);
                BitSet followed = model.population().members("bath-frame", spec.bathFrame);
                if (model.thermostat().overdamped()
                        || model.inBodies().intersects(kinds)
                        || model.inBodies().intersects(followed)) {
                    throw new KeyException(
                            "bath-frame", "cannot go with rigid bodies, constraints or overdamped motion. Remove it.");
                }
                return List.of(new BathFrame(kinds, followed));
            },
            Feature.Trait.JUST_IN_DYNAMICS);

    @Override
    public boolean drives() {
        return true;
    }

    @Override
    public Stepper start(CellState cell) {
        return new Stepper() {
            private double[] flow = new double[3];

            @Override
            public List<StepPhase> phases() {
                return List.of(new StepPhase.Sum(
                        this::momentum,
                        totals -> flow = Triple.of(totals)
                                .times(totals[3] > 0 ? 1 / totals[3] : 0)
                                .toArray()));
            }

            private ExactSum[] momentum() {
                ExactSum[] sums = ExactSum.zeros(4);
                cell.forEach(followed, slot -> {
                    double mass = cell.inertia(slot);
                    sums[3].add(mass);
                    for (int axis = 0; axis < 3; axis++) {
                        // As the propagator does it, so that it is the same whether the velocity has had its kick or
                        // not.
                        double kick = cell.motion(slot).isFree(axis)
                                ? cell.motion(slot).stepAlong(axis).kick()
                                        * (1 / cell.model.massRatio(cell.particles, slot))
                                : 0;
                        double velocity = cell.particles.velocity[axis][slot];
                        for (int kicks = cell.kicks(); kicks > 0; kicks--) {
                            velocity = Math.fma(kick, cell.forces.total(axis, slot), velocity);
                        }
                        sums[axis].add(mass * velocity);
                    }
                });
                return sums;
            }

            @Override
            public void move() {}

            @Override
            public void finishMove() {
                cell.forEach(kinds, slot -> {
                    for (int axis = 0; axis < 3; axis++) {
                        GjfStep step = cell.motion(slot).stepAlong(axis);
                        double gain = cell.motion(slot).isFree(axis) ? (1 - step.c2()) * flow[axis] : 0;
                        cell.particles.velocity[axis][slot] += gain;
                        cell.displace(axis, slot, step.half() * gain);
                    }
                });
            }
        };
    }
}
