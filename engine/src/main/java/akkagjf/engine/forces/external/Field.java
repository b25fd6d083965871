package akkagjf.engine.forces.external;

import akkagjf.engine.core.failure.UnstableException;
import akkagjf.engine.core.formula.Expression;
import akkagjf.engine.core.formula.Formula;
import akkagjf.engine.core.keys.Axis;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.forces.pair.ExactPairs;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Force;
import akkagjf.engine.spi.model.ForceTerm;
import akkagjf.engine.spi.model.Forces;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.TermSums;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * An external potential, or an external force, that is a formula of a particle's position in the box.
 *
 * @param drives whether the force was given, and so need not have a potential
 * @param ofVelocity whether that force depends on the {@link LastVelocity} too
 */
public record Field(
        String name, Expression energy, List<Expression> gradient, BitSet kinds, boolean drives, boolean ofVelocity)
        implements Force {
    /** One of the named blocks in {@code fields}. */
    public record Spec(
            @Key(
                    "A potential energy as a formula of `x`, `y` and `z`, the position inside the box. Along a periodic axis it should be periodic too")
            Optional<String> formula,

            @Key("The force in place of an energy. It need not have a potential")
            Optional<ForceSpec> force,

            @Key("The values of the formulas' parameters, by name")
            Map<String, Double> parameters,

            @Key(value = "The group that it acts on", usual = "all")
            Optional<String> group) {}

    /** Its block {@code force}. */
    public record ForceSpec(
            @Key(
                    value = "The force along x as such a formula, which may also use the velocity: `vx`, `vy` and `vz`",
                    usual = "0")
            Optional<String> x,

            @Key(value = "The same along y", usual = "0") Optional<String> y,
            @Key(value = "The same along z", usual = "0") Optional<String> z) {}

    public static final Feature<Spec> FEATURE =
            Feature.of("fields.*", Spec.class, (spec, name, model) -> List.of(of(spec, name, model)));

    private static Field of(Spec spec, String name, Model model) {
        int dimension = model.box().dimension();
        List<String> variables = Stream.of("", "v")
                .flatMap(prefix -> Stream.of("x", "y", "z").limit(dimension).map(prefix::concat))
                .toList();
        boolean ofVelocity = spec.force.stream()
                .flatMap(force -> Axis.given(force.x, force.y, force.z).values().stream())
                .flatMap(text -> Stream.of(text.split("\\W+", -1)))
                .anyMatch(word -> word.matches("v[xyz]") && !spec.parameters.containsKey(word));
        if (ofVelocity) {
            LastVelocity.checkInertia("force", model);
        }
        BiFunction<String, String, Expression> formula = (key, text) -> Formula.parse(
                key,
                text,
                variables.subList(0, ofVelocity && !key.equals("formula") ? 2 * dimension : dimension),
                parameter -> Stream.ofNullable(spec.parameters.get(parameter))
                        .mapToDouble(Double::doubleValue)
                        .findFirst());
        Expression energy = spec.force.isPresent() && spec.formula.isEmpty()
                ? Expression.Constant.ZERO
                : formula.apply("formula", KeyException.required("formula", spec.formula));
        Expression[] gradient = new Expression[dimension];
        Arrays.setAll(gradient, axis -> spec.force.isPresent() ? Expression.Constant.ZERO : energy.derivative(axis));
        spec.force.ifPresent(force -> Axis.given(force.x, force.y, force.z).forEach((axis, text) -> {
            String key = "force." + axis.key();
            gradient[Axis.inWord(key, axis.key(), dimension).getFirst()] =
                    formula.apply(key, text).times(-1);
        }));
        return new Field(
                name,
                energy,
                List.of(gradient),
                model.population().members("group", spec.group),
                spec.force.isPresent(),
                ofVelocity);
    }

    @Override
    public List<Column> columns() {
        return ofVelocity ? List.of(LastVelocity.COLUMN) : List.of();
    }

    @Override
    public ForceTerm actOn(CellState cell) {
        int dimension = gradient.size();
        double[] r = new double[2 * dimension];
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
                cell.forEach(kinds, slot -> sums.addOwn("external", slot, finite(energy, slot)));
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
                for (int axis = 0; axis < dimension; axis++) {
                    r[axis] = cell.particles.wrapped(cell.box(), axis, slot);
                    r[dimension + axis] = ofVelocity ? cell.particles.get(LastVelocity.COLUMN, axis, slot) : 0;
                }
                return expression.at(r);
            }
        };
    }
}
