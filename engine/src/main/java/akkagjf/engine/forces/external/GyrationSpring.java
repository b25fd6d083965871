package akkagjf.engine.forces.external;

import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.ForceTerm;
import akkagjf.engine.spi.model.Forces;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.TermSums;
import java.util.BitSet;
import java.util.List;

/**
 * A spring on the radius of gyration of a group, weighted by mass, from unwrapped positions. That radius is the first component of its place.
 *
 * @param weights for each kind, the share of the group's mass that one of its particles has
 */
record GyrationSpring(Restraint restraint, double[] weights, BitSet kinds) implements Spring {
    private static final int SQUARE = 3;

    static GyrationSpring of(Spec spec, String group, Model model) {
        if (spec.point().isPresent() || spec.group().isPresent() || spec.axes().isPresent()) {
            throw new KeyException(
                    "coordinate",
                    "is gyration, which has no point, group or axes. Remove those, and give the radius as length.");
        }
        BitSet own = model.population().members(group);
        double[] weights = new double[model.population().kinds().size()];
        own.stream().forEach(kind -> weights[kind] = model.mass(kind) / model.mass(own));
        return new GyrationSpring(
                new Restraint(group, spec.k(), spec.length(), List.of(0.0, 0.0, 0.0), List.of(0)), weights, own);
    }

    @Override
    public ExactSum[] sums(CellState cell) {
        ExactSum[] sums = ExactSum.zeros(SUMS);
        cell.forEach(kinds, slot -> {
            for (int axis = 0; axis < cell.box().dimension(); axis++) {
                double x = cell.particles.coordinate(cell.box(), axis, slot);
                sums[axis].add(weight(cell, slot) * x);
                sums[SQUARE].add(weight(cell, slot) * x * x);
            }
        });
        return sums;
    }

    private double weight(CellState cell, int slot) {
        return weights[cell.kind(slot)] * cell.model.massRatio(cell.particles, slot);
    }

    @Override
    public double[] place(double[] totals) {
        double square = totals[SQUARE] - (totals[0] * totals[0] + totals[1] * totals[1] + totals[2] * totals[2]);
        return new double[] {Math.sqrt(Math.max(0, square)), 0, 0};
    }

    @Override
    public ForceTerm actOn(CellState cell) {
        return new ForceTerm() {
            private double[] moments = new double[SUMS];

            @Override
            public ExactSum[] contribute() {
                return sums(cell);
            }

            @Override
            public void takeTotals(double[] totals) {
                moments = totals;
            }

            @Override
            public void addTo(Forces forces) {
                double radius = place(moments)[0];
                double perLength = radius == 0 ? 0 : -restraint.k() * (radius - restraint.length()) / radius;
                double[][] sum = forces.openUnrounded();
                cell.forEach(kinds, slot -> {
                    for (int axis = 0; axis < cell.box().dimension(); axis++) {
                        sum[axis][slot] += weight(cell, slot)
                                * perLength
                                * (cell.particles.coordinate(cell.box(), axis, slot) - moments[axis]);
                    }
                });
            }

            @Override
            public void measure(TermSums sums) {
                double share = restraint.energy(place(moments), 0)
                        / cell.model.population().count(kinds);
                cell.forEach(kinds, _ -> sums.externalEnergy.add(share));
            }
        };
    }
}
