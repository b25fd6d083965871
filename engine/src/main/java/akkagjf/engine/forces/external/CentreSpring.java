package akkagjf.engine.forces.external;

import akkagjf.engine.core.keys.Section;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Component;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Force;
import akkagjf.engine.spi.model.ForceTerm;
import akkagjf.engine.spi.model.Forces;
import akkagjf.engine.spi.model.Group;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.TermSums;
import java.util.BitSet;
import java.util.List;

/**
 * U = ½k·(d − length)², where d is the distance of a group's centre of mass from a point, or from another group's. The
 * force is shared out by mass. Centres are those of unwrapped positions, and need a sum over all cells in every step.
 *
 * @param weights for each kind, what one of its particles adds to the separation per unit of its position
 * @param axes those that count for the distance
 * @param carriers the kinds among which the energy is shared out
 */
public record CentreSpring(
        double k, double length, double[] point, List<Integer> axes, double[] weights, BitSet carriers)
        implements Force {
    public static final Feature FEATURE = new Feature(
            Feature.under("groups.*.spring", List.of("k", "point", "group", "length", "axes")),
            List.of(),
            CentreSpring::read);

    private static List<Component> read(Section root, Model model) {
        Section groups = root.section("groups");
        return model.population().groups().stream()
                .map(Group::name)
                .filter(name -> groups.section(name).has("spring"))
                .<Component>map(name -> read(
                        groups.section(name).section("spring"),
                        model.population().members(name),
                        model))
                .toList();
    }

    private static CentreSpring read(Section block, BitSet own, Model model) {
        boolean coupled = block.has("group");
        BitSet other = coupled ? model.population().members(block, "group") : new BitSet();
        double[] weights = new double[model.population().kinds().size()];
        own.stream().forEach(kind -> weights[kind] += model.mass(kind) / model.mass(own));
        other.stream().forEach(kind -> weights[kind] -= model.mass(kind) / model.mass(other));
        return new CentreSpring(
                block.nonNegative("k"),
                block.has("length") ? block.nonNegative("length") : 0,
                coupled && !block.has("point") ? new double[3] : block.vector("point"),
                block.axes(
                        "axes",
                        block.has("axes")
                                ? String.join("", block.oneOrMore("axes"))
                                : Box.AXES.substring(0, model.box().dimension())),
                weights,
                own);
    }

    @Override
    public ForceTerm actOn(CellState cell) {
        BitSet kinds = cell.model.population().kindsWhere(kind -> weights[kind] != 0);
        double[] separation = new double[3];
        return new ForceTerm() {
            private double distance;

            @Override
            public ExactSum[] contribute() {
                ExactSum[] sums = ExactSum.zeros(3);
                for (int axis : axes) {
                    cell.forEach(
                            kinds,
                            slot -> sums[axis].add(
                                    weights[cell.kind(slot)] * cell.particles.coordinate(cell.box(), axis, slot)));
                }
                return sums;
            }

            @Override
            public void takeTotals(double[] totals) {
                axes.forEach(axis -> separation[axis] = totals[axis] - point[axis]);
                distance = Math.sqrt(
                        separation[0] * separation[0] + separation[1] * separation[1] + separation[2] * separation[2]);
            }

            @Override
            public void addTo(Forces forces) {
                double perLength = distance == 0 ? 0 : -k * (distance - length) / distance;
                for (int axis : axes) {
                    double[] sum = forces.openUnrounded()[axis];
                    cell.forEach(kinds, slot -> sum[slot] += weights[cell.kind(slot)] * perLength * separation[axis]);
                }
            }

            @Override
            public void measure(TermSums sums) {
                double share = k
                        * (distance - length)
                        * (distance - length)
                        / 2
                        / cell.model.population().count(carriers);
                cell.forEach(carriers, _ -> sums.externalEnergy.add(share));
            }
        };
    }
}
