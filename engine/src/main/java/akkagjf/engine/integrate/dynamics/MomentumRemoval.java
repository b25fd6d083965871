package akkagjf.engine.integrate.dynamics;

import akkagjf.engine.core.gjf.Motion;
import akkagjf.engine.core.keys.Axis;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.space.Triple;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Correction;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.StepPhase;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * Takes a group's momentum and its angular momentum away now and then.
 *
 * @param linear 1 for each axis along which it does so, else 0
 * @param phase a step at which it acts
 */
public record MomentumRemoval(BitSet kinds, long every, long phase, Triple linear, boolean angular, boolean rescale)
        implements Correction {
    /** A group's block {@code momentum}. */
    public record Spec(
            @Key(value = "The steps between two removals of the group's momentum", least = 1)
            long every,

            @Key(value = "It acts at the steps that leave this remainder", usual = "0")
            long phase,

            @Key(value = "The axes along which its centre is stopped, or `none`", usual = "all")
            Optional<String> linear,

            @Key(value = "Whether its rotation about that centre is stopped", usual = "false")
            boolean angular,

            @Key(value = "Whether the velocities are then scaled to the kinetic energy that they had", usual = "false")
            boolean rescale) {}

    public static final Feature<Spec> FEATURE = Feature.of(
            "groups.*.momentum",
            Spec.class,
            (spec, group, model) -> {
                if (model.thermostat().overdamped()) {
                    throw new KeyException("", "has no meaning without inertia. Use recenter.");
                }
                int dimension = model.box().dimension();
                List<Integer> axes = spec.linear.equals(Optional.of("none"))
                        ? List.of()
                        : Axis.inWord("linear", spec.linear.orElse(Box.AXES.substring(0, dimension)), dimension);
                BitSet kinds = model.population().members(group);
                Recentring.checkWholeBodies("", model, kinds);
                return List.of(new MomentumRemoval(
                        kinds,
                        spec.every,
                        spec.phase,
                        Triple.of(axis -> axes.contains(axis) ? 1 : 0),
                        spec.angular,
                        spec.rescale));
            },
            Feature.Trait.JUST_IN_DYNAMICS);

    // The sums of m, m·v², m·v, m·r, m·r × v and m·r⊗r.
    private static final int MOMENTUM = 2;
    private static final int MOMENT = 5;
    private static final int ANGULAR = 8;
    private static final int SQUARES = 11;

    @Override
    public boolean drives() {
        return true;
    }

    @Override
    public List<StepPhase> afterForces(CellState cell) {
        return Math.floorMod(cell.step - phase, every) == 0
                ? List.of(new StepPhase.Sum(() -> sums(cell), totals -> remove(cell, totals)))
                : List.of();
    }

    private ExactSum[] sums(CellState cell) {
        ExactSum[] sums = ExactSum.zeros(angular ? SQUARES + 9 : MOMENT);
        cell.forEach(kinds, slot -> {
            double mass = cell.inertia(slot);
            Triple v = Triple.at(cell.particles.velocity, slot);
            Triple r = cell.particles.position(cell.box(), slot);
            sums[0].add(mass);
            sums[1].add(mass * v.dot(v));
            for (int axis = 0; axis < 3; axis++) {
                sums[MOMENTUM + axis].add(mass * v.along(axis));
            }
            for (int axis = 0; axis < 3 && angular; axis++) {
                sums[MOMENT + axis].add(mass * r.along(axis));
                sums[ANGULAR + axis].add(mass * r.cross(v).along(axis));
                for (int other = 0; other < 3; other++) {
                    sums[SQUARES + 3 * axis + other].add(mass * (r.along(axis) * r.along(other)));
                }
            }
        });
        return sums;
    }

    private void remove(CellState cell, double[] totals) {
        double mass = totals[0];
        if (mass == 0) {
            return;
        }
        Triple velocity = Triple.of(axis -> totals[MOMENTUM + axis] / mass);
        Triple centre = angular ? Triple.of(axis -> totals[MOMENT + axis] / mass) : Triple.ZERO;
        Triple turning = angular
                ? Triple.of(axis -> totals[ANGULAR + axis])
                        .minus(centre.cross(velocity).times(mass))
                : Triple.ZERO;
        Triple spin = angular ? spin(totals, centre, turning) : Triple.ZERO;
        double left = totals[1] - mass * velocity.times(linear).dot(velocity) - spin.dot(turning);
        double factor = rescale && left > 1e-12 * totals[1] ? Math.sqrt(totals[1] / left) : 1;
        Triple drift = velocity.times(linear).minus(spin.cross(centre));
        cell.forEach(kinds, slot -> {
            Triple after = Triple.at(cell.particles.velocity, slot)
                    .minus(drift)
                    .minus(spin.cross(cell.particles.position(cell.box(), slot)))
                    .times(factor);
            Motion motion = cell.motion(slot);
            for (int axis = 0; axis < 3; axis++) {
                if (motion.isFree(axis) || Double.isNaN(motion.velocity()[axis])) {
                    cell.particles.velocity[axis][slot] = after.along(axis);
                }
            }
        });
        cell.integrators.forEach(integrator -> integrator.followBraking(kinds, drift, spin, factor));
    }

    /** A line of particles has none about its own axis. */
    private static Triple spin(double[] totals, Triple centre, Triple turning) {
        RealMatrix moments = MatrixUtils.createRealMatrix(3, 3);
        IntStream.range(0, 9)
                .forEach(nth -> moments.setEntry(
                        nth / 3,
                        nth % 3,
                        totals[SQUARES + nth] - totals[0] * centre.along(nth / 3) * centre.along(nth % 3)));
        double trace = moments.getTrace();
        return trace <= 0
                ? Triple.ZERO
                : Triple.of(new SingularValueDecomposition(
                                MatrixUtils.createRealIdentityMatrix(3).subtract(moments.scalarMultiply(1 / trace)))
                        .getSolver()
                        .solve(MatrixUtils.createRealVector(
                                turning.times(1 / trace).toArray()))
                        .toArray());
    }
}
