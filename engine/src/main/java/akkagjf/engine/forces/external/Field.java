package akkagjf.engine.forces.external;

import akkagjf.engine.core.failure.UnstableException;
import akkagjf.engine.core.formula.Expression;
import akkagjf.engine.core.formula.Formula;
import akkagjf.engine.core.keys.Section;
import akkagjf.engine.forces.pair.ExactPairs;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Component;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Force;
import akkagjf.engine.spi.model.ForceTerm;
import akkagjf.engine.spi.model.Forces;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.TermSums;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * An external potential, or an external force, that is a formula of a particle's position in the box.
 *
 * @param drives whether the force was given, and so need not have a potential
 */
public record Field(String name, Expression energy, List<Expression> gradient, BitSet kinds, boolean drives)
        implements Force {
    public static final Feature FEATURE = new Feature(
            Feature.under("fields.*", List.of("formula", "force.x", "force.y", "force.z", "parameters.*", "group")),
            List.of(),
            (root, model) -> root.section("fields").names().stream()
                    .<Component>map(name -> read(name, root.section("fields").section(name), model))
                    .toList());

    private static Field read(String name, Section block, Model model) {
        Section values = block.section("parameters");
        List<String> axes = List.of("x", "y", "z").subList(0, model.box().dimension());
        BiFunction<Section, String, Expression> formula = (source, key) -> Formula.read(
                source,
                key,
                axes,
                parameter ->
                        values.has(parameter) ? OptionalDouble.of(values.number(parameter)) : OptionalDouble.empty());
        Section force = block.section("force");
        force.keys().forEach(key -> force.axes(key, key));
        Expression energy = block.has("force") && !block.has("formula")
                ? Expression.Constant.ZERO
                : formula.apply(block, "formula");
        return new Field(
                name,
                energy,
                IntStream.range(0, axes.size())
                        .mapToObj(axis -> !block.has("force")
                                ? energy.derivative(axis)
                                : force.has(axes.get(axis))
                                        ? formula.apply(force, axes.get(axis)).times(-1)
                                        : Expression.Constant.ZERO)
                        .toList(),
                model.population().members(block, "group"),
                block.has("force"));
    }

    @Override
    public ForceTerm actOn(CellState cell) {
        double[] r = new double[3];
        return new ForceTerm() {
            @Override
            public void addTo(Forces forces) {
                double[][] sum = forces.openUnrounded();
                cell.forEach(kinds, slot -> {
                    for (int axis = 0; axis < gradient.size(); axis++) {
                        sum[axis][slot] -= finite(gradient.get(axis), slot);
                    }
                });
            }

            @Override
            public void measure(TermSums sums) {
                cell.forEach(kinds, slot -> sums.externalEnergy.add(finite(energy, slot)));
            }

            private double finite(Expression expression, int slot) {
                double value = at(expression, slot);
                if (!(Math.abs(value) < ExactPairs.HUGE)) {
                    int id = cell.particles
                            .id[
                            cell.first(kinds, other -> !(Math.abs(at(expression, other)) < ExactPairs.HUGE))
                                    .orElseThrow()];
                    throw new UnstableException(
                            id,
                            "the field " + name + " is not finite where particle " + id + " is",
                            "Correct its formula, or keep particles away from there.");
                }
                return value;
            }

            private double at(Expression expression, int slot) {
                for (int axis = 0; axis < 3; axis++) {
                    r[axis] = cell.particles.wrapped(cell.box(), axis, slot);
                }
                return expression.at(r);
            }
        };
    }
}
