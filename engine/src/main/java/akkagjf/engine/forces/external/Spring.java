package akkagjf.engine.forces.external;

import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Component;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Force;
import java.util.List;
import java.util.Optional;

/** U = ½k·(d − length)², where d is the distance of some place that a group has from a point. It needs a sum over all cells in every step. */
public interface Spring extends Force {
    /** A group's block {@code spring}. */
    record Spec(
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
            Optional<List<String>> axes,

            @Key(
                    value = "With `gyration`, d is the group's radius of gyration, and there is no target",
                    usual = "`center`",
                    words = {"center", "gyration"})
            Optional<String> coordinate) {}

    Feature<Spec> FEATURE = Feature.of("groups.*.spring", Spec.class, (spec, group, model) -> {
        Spring spring = spec.coordinate.equals(Optional.of("gyration"))
                ? GyrationSpring.of(spec, group, model)
                : CentreSpring.of(spec, group, model);
        return model.schedule().frame().dynamic()
                ? List.<Component>of(
                        spring, new SpringCoordinate(spring, model.measures().thermoEvery()))
                : List.<Component>of(spring);
    });

    /**
     * What its energy is for any place, which has three components.
     *
     * @param axes the components that count for the distance
     */
    record Restraint(String group, double k, double length, List<Double> point, List<Integer> axes) {
        /** The place is in an array, from some index. */
        public double distance(double[] place, int from) {
            double square = 0;
            for (int axis : axes) {
                double offset = place[from + axis] - point.get(axis);
                square += offset * offset;
            }
            return Math.sqrt(square);
        }

        public double energy(double[] place, int from) {
            double stretch = distance(place, from) - length;
            return k * stretch * stretch / 2;
        }
    }

    /** How many sums give the place. */
    int SUMS = 4;

    Restraint restraint();

    /** A cell's share of the {@link #SUMS}. */
    ExactSum[] sums(CellState cell);

    double[] place(double[] totals);
}
