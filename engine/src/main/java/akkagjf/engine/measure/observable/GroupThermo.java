package akkagjf.engine.measure.observable;

import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.spi.model.Model;
import java.util.BitSet;
import java.util.List;

/** A group's temperature, its centre of mass, and the total force on it, which for a frozen group is what it bears. */
final class GroupThermo implements Observable {
    private static final List<String> COLUMNS =
            List.of("temperature", "center_x", "center_y", "center_z", "force_x", "force_y", "force_z");
    private static final int CENTRE = 1;
    private static final int FORCE = 4;

    private final Model model;
    private final String group;
    private final BitSet kinds;
    private final Accumulators accumulators = new Accumulators(0, COLUMNS.size());

    GroupThermo(Model model, String group) {
        this.model = model;
        this.group = group;
        kinds = model.population().members(group);
    }

    @Override
    public String name() {
        return "group-" + group;
    }

    @Override
    public boolean isDue(long step) {
        return Thermo.hasRow(model, step);
    }

    @Override
    public ExactSum[] measure(SampledCell cell) {
        ExactSum[] sums = ExactSum.zeros(COLUMNS.size());
        SampledCell.Factors[] factors = cell.factors(model.thermostat().velocity());
        cell.forEach(slot -> {
            int kind = cell.cellState.kind(slot);
            if (kinds.get(kind)) {
                sums[0].add(cell.twiceKinetic(factors[kind], slot));
                for (int axis = 0; axis < 3; axis++) {
                    sums[CENTRE + axis].add(model.mass(cell.particles, slot)
                            * cell.particles.coordinate(cell.cellState.box(), axis, slot));
                    sums[FORCE + axis].add(cell.cellState.forces.total(axis, slot));
                }
            }
        });
        return sums;
    }

    @Override
    public void record(Model now, long step, double[] totals, Results results) {
        double[] row = totals.clone();
        row[0] /= Math.max(1, model.population().freedom(kinds)) * model.units().boltzmann;
        for (int axis = 0; axis < 3; axis++) {
            row[CENTRE + axis] /= model.mass(kinds);
        }
        results.row(name(), COLUMNS, step, row);
        for (int column = 0; column < row.length && step > model.schedule().measuredFrom(); column++) {
            accumulators.series(column).add(row[column]);
        }
    }

    @Override
    public void finish(Results results) {
        for (int column = 0; column < COLUMNS.size() && model.schedule().frame().dynamic(); column++) {
            results.estimate(
                    "group_" + group,
                    COLUMNS.get(column),
                    accumulators.series(column).estimate());
        }
    }

    @Override
    public Accumulators accumulators() {
        return accumulators;
    }
}
