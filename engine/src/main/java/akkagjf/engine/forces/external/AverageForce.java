package akkagjf.engine.forces.external;

import akkagjf.engine.core.keys.Section;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Component;
import akkagjf.engine.spi.model.Constraint;
import akkagjf.engine.spi.model.Controller;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Group;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.RunState;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * Gives each particle of a group the mean of the forces on all of them along an axis, plus a constant, so that they move
 * as one body. That takes a sum over all cells in every step. Their velocities along it are those of the leap-frog step.
 */
public record AverageForce(String name, int axis, double extra, BitSet kinds) implements Controller, Constraint {
    public static final Feature FEATURE =
            new Feature(Feature.under("groups.*.average-force", List.of("x", "y", "z")), List.of(), AverageForce::read);

    private static List<Component> read(Section root, Model model) {
        List<Component> all = new ArrayList<>();
        for (Group group : model.population().groups()) {
            Section block = root.section("groups").section(group.name()).section("average-force");
            BitSet kinds = model.population().members(group.name());
            for (String key : model.schedule().frame().dynamic() ? block.keys() : List.<String>of()) {
                int axis = block.axes(key, key).getFirst();
                // Before the particles are known, nobody is in the group.
                if (kinds.stream()
                        .anyMatch(kind -> !Double.isNaN(
                                model.population().motions().get(kind).velocity()[axis]))) {
                    throw block.error(
                            key,
                            "takes the place of the particles' own motion along that axis. Set it to keep in their move.");
                }
                all.add(new AverageForce(
                        RunState.OF_STAGE + "mean force " + group.name() + " " + key, axis, block.number(key), kinds));
            }
        }
        return all;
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
            double kick = impulse / cell.motion(slot).step().mass();
            cell.particles.velocity[axis][slot] += kick;
            cell.displace(axis, slot, dt * kick);
        });
    }

    @Override
    public void checkStart(CellState cell) {}
}
