package akkagjf.engine.forces.external;

import akkagjf.engine.core.keys.Axis;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Force;
import akkagjf.engine.spi.model.ForceTerm;
import akkagjf.engine.spi.model.Forces;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.TermSums;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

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
    /** A group's block {@code spring}. */
    public record Spec(
            @Key(
                    value =
                            "The energy is ½k·(d − length)², where d is the distance of the group's centre of mass from its target",
                    sign = Key.Sign.NOT_NEGATIVE)
            double k,

            @Key(value = "The target. With `group` it is added to that group's centre", usual = "zero, with `group`")
            Optional<double[]> point,

            @Key("Another group, whose centre of mass is the target")
            Optional<String> group,

            @Key(value = "The distance at which the spring is at rest", usual = "0", sign = Key.Sign.NOT_NEGATIVE)
            double length,

            @Key(value = "The axes that count for d, as in `xy`", usual = "all")
            Optional<List<String>> axes) {}

    public static final Feature<Spec> FEATURE = Feature.of(
            "groups.*.spring",
            Spec.class,
            (spec, group, model) -> List.of(of(spec, model.population().members(group), model)));

    private static CentreSpring of(Spec spec, BitSet own, Model model) {
        BitSet other = spec.group.isPresent() ? model.population().members("group", spec.group) : new BitSet();
        double[] weights = new double[model.population().kinds().size()];
        own.stream().forEach(kind -> weights[kind] += model.mass(kind) / model.mass(own));
        other.stream().forEach(kind -> weights[kind] -= model.mass(kind) / model.mass(other));
        int dimension = model.box().dimension();
        return new CentreSpring(
                spec.k,
                spec.length,
                KeyException.required("point", spec.point.or(() -> spec.group.map(_ -> new double[3]))),
                Axis.inWord(
                        "axes",
                        spec.axes.map(words -> String.join("", words)).orElse(Box.AXES.substring(0, dimension)),
                        dimension),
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
