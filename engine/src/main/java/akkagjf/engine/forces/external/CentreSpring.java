package akkagjf.engine.forces.external;

import akkagjf.engine.core.keys.Axis;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.ForceTerm;
import akkagjf.engine.spi.model.Forces;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.TermSums;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A spring on a group's centre of mass, or on its separation from another group's. The force is shared out by mass. Centres are those of unwrapped positions.
 *
 * @param weights for each kind, what one of its particles adds to the separation per unit of its position
 * @param carriers the kinds among which the energy is shared out
 */
record CentreSpring(Restraint restraint, double[] weights, BitSet kinds, BitSet carriers) implements Spring {
    static CentreSpring of(Spec spec, String group, Model model) {
        BitSet own = model.population().members(group);
        BitSet other = spec.group().isPresent() ? model.population().members("group", spec.group()) : new BitSet();
        double[] weights = new double[model.population().kinds().size()];
        own.stream().forEach(kind -> weights[kind] += model.mass(kind) / model.mass(own));
        other.stream().forEach(kind -> weights[kind] -= model.mass(kind) / model.mass(other));
        int dimension = model.box().dimension();
        double[] point = KeyException.required(
                "point", spec.point().or(() -> spec.group().map(_ -> new double[3])));
        List<Integer> axes = Axis.inWord(
                "axes",
                spec.axes().map(words -> String.join("", words)).orElse(Box.AXES.substring(0, dimension)),
                dimension);
        return new CentreSpring(
                new Restraint(
                        group,
                        spec.k(),
                        spec.length(),
                        Arrays.stream(point).boxed().toList(),
                        axes.stream().sorted().toList()),
                weights,
                model.population().kindsWhere(kind -> weights[kind] != 0),
                own);
    }

    @Override
    public ExactSum[] sums(CellState cell) {
        ExactSum[] sums = ExactSum.zeros(SUMS);
        for (int axis : restraint.axes()) {
            cell.forEach(
                    kinds,
                    slot -> sums[axis].add(weight(cell, slot) * cell.particles.coordinate(cell.box(), axis, slot)));
        }
        return sums;
    }

    private double weight(CellState cell, int slot) {
        return weights[cell.kind(slot)] * cell.model.massRatio(cell.particles, slot);
    }

    @Override
    public double[] place(double[] totals) {
        return Arrays.copyOf(totals, 3);
    }

    @Override
    public ForceTerm actOn(CellState cell) {
        return new ForceTerm() {
            private double[] centre = new double[3];

            @Override
            public ExactSum[] contribute() {
                return sums(cell);
            }

            @Override
            public void takeTotals(double[] totals) {
                centre = totals;
            }

            @Override
            public void addTo(Forces forces) {
                double distance = restraint.distance(centre, 0);
                double perLength = distance == 0 ? 0 : -restraint.k() * (distance - restraint.length()) / distance;
                for (int axis : restraint.axes()) {
                    double[] sum = forces.openUnrounded()[axis];
                    double separation = centre[axis] - restraint.point().get(axis);
                    cell.forEach(kinds, slot -> sum[slot] += weight(cell, slot) * perLength * separation);
                }
            }

            @Override
            public void measure(TermSums sums) {
                double share =
                        restraint.energy(centre, 0) / cell.model.population().count(carriers);
                cell.forEach(carriers, _ -> sums.externalEnergy.add(share));
            }
        };
    }
}
