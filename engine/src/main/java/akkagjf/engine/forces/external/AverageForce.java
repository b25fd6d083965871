package akkagjf.engine.forces.external;

import akkagjf.engine.core.keys.Axis;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Constraint;
import akkagjf.engine.spi.model.Controller;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.RunState;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;

/**
 * Gives each particle of a group the mean of the forces on all of them along an axis, plus a constant, so that they move
 * as one body. That takes a sum over all cells in every step. Their velocities along it are those of the leap-frog step.
 */
public record AverageForce(String name, int axis, double extra, BitSet kinds) implements Controller, Constraint {
    /** A group's block {@code average-force}. */
    public record Spec(
            @Key(
                    "Gives each particle the group's mean force along x, plus this constant. `move` must have `keep` there")
            Optional<Double> x,

            @Key("The same along y") Optional<Double> y,
            @Key("The same along z") Optional<Double> z) {}

    public static final Feature<Spec> FEATURE = Feature.of(
            "groups.*.average-force",
            Spec.class,
            (spec, group, model) -> Axis.given(spec.x, spec.y, spec.z).entrySet().stream()
                    .map(given -> of(group, given.getKey().key(), given.getValue(), model))
                    .toList(),
            Feature.Trait.JUST_IN_DYNAMICS);

    private static AverageForce of(String group, String key, double extra, Model model) {
        int axis = Axis.inWord(key, key, model.box().dimension()).getFirst();
        BitSet kinds = model.population().members(group);
        // Before the particles are known, nobody is in the group.
        if (kinds.stream()
                .anyMatch(kind ->
                        !Double.isNaN(model.population().motions().get(kind).velocity()[axis]))) {
            throw new KeyException(
                    key, "takes the place of the particles' own motion along that axis. Set it to keep in their move.");
        }
        return new AverageForce(RunState.OF_STAGE + "mean force " + group + " " + key, axis, extra, kinds);
    }

    @Override
    public long nextDue(Model model, long from) {
        return from < model.schedule().lastStep() ? from : Long.MAX_VALUE;
    }

    @Override
    public ExactSum[] measure(CellState cell) {
        ExactSum total = new ExactSum();
        cell.forEach(kinds, slot -> total.add(cell.forces.total(axis, slot)));
        return new ExactSum[] {total};
    }

    @Override
    public Verdict decide(Model model, long step, double[] totals) {
        return new Verdict(
                model.state()
                        .remembering(Map.of(name, totals[0] / model.population().count(kinds))),
                false);
    }

    /** The particles have just coasted, and now get what the force of the step before adds. */
    @Override
    public void enforce(CellState cell) {
        double dt = cell.model.thermostat().dt();
        double impulse = dt * (cell.model.state().recall(name, 0) + extra);
        cell.forEach(kinds, slot -> {
            double kick = impulse / cell.inertia(slot);
            cell.particles.velocity[axis][slot] += kick;
            cell.displace(axis, slot, dt * kick);
        });
    }

    @Override
    public void checkStart(CellState cell) {}
}
