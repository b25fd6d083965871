package akkagjf.engine.lammps.expr;

import akkagjf.engine.core.formula.Term;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.random.Draws;
import akkagjf.engine.core.random.Purpose;
import akkagjf.engine.lammps.parse.Vocabulary;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Slot;
import akkagjf.engine.lammps.state.Substitutions;
import akkagjf.engine.lammps.state.SystemView;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** The functions of formulas, but for those of groups. */
final class Functions {
    private static final Slot<Long> RANDOM_SEED = Slot.whole("random seed").lasting();
    private static final Slot<Long> RANDOM_CALLS = Slot.whole("random calls").lasting();

    private static final Map<String, DoubleUnaryOperator> OF_ONE = Map.ofEntries(
            Map.entry("sqrt", Math::sqrt),
            Map.entry("exp", StrictMath::exp),
            Map.entry("ln", StrictMath::log),
            Map.entry("log", StrictMath::log10),
            Map.entry("abs", Math::abs),
            Map.entry("sin", StrictMath::sin),
            Map.entry("cos", StrictMath::cos),
            Map.entry("tan", StrictMath::tan),
            Map.entry("asin", StrictMath::asin),
            Map.entry("acos", StrictMath::acos),
            Map.entry("atan", StrictMath::atan),
            Map.entry("ceil", Math::ceil),
            Map.entry("floor", Math::floor),
            Map.entry("round", x -> Math.floor(x + 0.5)),
            Map.entry("sign", x -> x >= 0 ? 1 : -1));

    private static final Map<String, ToDoubleFunction<double[]>> OF_VECTOR = Map.of(
            "sum", values -> Arrays.stream(values).sum(),
            "min", values -> Arrays.stream(values).min().orElse(0),
            "max", values -> Arrays.stream(values).max().orElse(0),
            "ave", values -> Arrays.stream(values).average().orElse(0),
            "trap",
                    values -> values.length == 0
                            ? 0
                            : Arrays.stream(values).sum() - (values[0] + values[values.length - 1]) / 2,
            "slope", Functions::slope);

    /** A function of so many numbers that also depends on the step. */
    private record OfTime(int arguments, ToDoubleBiFunction<double[], SystemView> value) {}

    private static final Map<String, OfTime> OF_TIME = Map.of(
            "ramp", new OfTime(2, (a, view) -> a[0] + (a[1] - a[0]) * view.share()),
            "vdisplace", new OfTime(2, (a, view) -> a[0] + a[1] * view.runTime()),
            "swiggle", new OfTime(3, (a, view) -> a[0] + a[1] * StrictMath.sin(2 * Math.PI * view.runTime() / a[2])),
            "cwiggle",
                    new OfTime(3, (a, view) -> a[0] + a[1] * (1 - StrictMath.cos(2 * Math.PI * view.runTime() / a[2]))),
            "stagger",
                    new OfTime(
                            2,
                            (a, view) ->
                                    Math.floor(view.step() / a[0]) * a[0] + (view.step() % a[0] < a[1] ? a[1] : a[0])),
            "stride", new OfTime(3, (a, view) -> stride(view.step(), a[0], a[1], a[2])),
            "stride2",
                    new OfTime(
                            6,
                            (a, view) -> Math.min(
                                    stride(view.step(), a[0], a[1], a[2]), stride(view.step(), a[3], a[4], a[5]))),
            "logfreq", new OfTime(3, (a, view) -> firstAbove(view.step(), a, (base, nth) -> base * (1 + nth))),
            "logfreq2",
                    new OfTime(
                            3,
                            (a, view) -> firstAbove(
                                    view.step(), a, (base, nth) -> Math.ceil(base + nth * base * (a[2] - 1) / a[1]))),
            "logfreq3", new OfTime(3, (a, view) -> logarithmic(view.step(), a)));

    static final Set<String> NAMES = Stream.of(
                    OF_ONE.keySet(),
                    OF_VECTOR.keySet(),
                    OF_TIME.keySet(),
                    GroupFunctions.NAMES,
                    Set.of("atan2", "ternary", "random", "normal", "next", "is_defined", "is_active", "is_available"))
            .flatMap(Set::stream)
            .collect(Collectors.toUnmodifiableSet());

    private Functions() {}

    static double[] call(Term.Call call, Evaluator evaluator) {
        String name = call.function();
        SystemView view = evaluator.view;
        Vocabulary.note("function", NAMES, name);
        IntFunction<double[]> argument =
                nth -> evaluator.evaluate(call.arguments().get(nth), evaluator.perAtom);
        if (OF_ONE.containsKey(name)) {
            expect(call, 1, view);
            return ArrayMath.map(
                    argument.apply(0),
                    x -> evaluator.checked(name, OF_ONE.get(name).applyAsDouble(x), x));
        } else if (OF_VECTOR.containsKey(name)) {
            return ArrayMath.of(OF_VECTOR
                    .get(name)
                    .applyAsDouble(evaluator.vector(expect(call, 1, view).getFirst())));
        } else if (OF_TIME.containsKey(name)) {
            double[] values = expect(call, OF_TIME.get(name).arguments, view).stream()
                    .mapToDouble(evaluator::scalar)
                    .toArray();
            return ArrayMath.of(evaluator.checked(name, OF_TIME.get(name).value.applyAsDouble(values, view), 0));
        }
        return switch (name) {
            case "atan2" -> {
                expect(call, 2, view);
                yield evaluator.combine(name, argument.apply(0), argument.apply(1), StrictMath::atan2);
            }
            case "ternary" -> {
                expect(call, 3, view);
                double[] test = argument.apply(0);
                yield evaluator.combine(
                        name,
                        evaluator.combine(name, test, argument.apply(1), (t, x) -> t != 0 ? x : 0),
                        evaluator.combine(name, test, argument.apply(2), (t, x) -> t != 0 ? 0 : x),
                        Double::sum);
            }
            case "random", "normal" ->
                random(
                        name,
                        expect(call, 3, view).stream()
                                .mapToDouble(evaluator::scalar)
                                .toArray(),
                        evaluator);
            case "next" -> {
                String variable = expect(call, 1, view).getFirst();
                // One that has run out asks for no more output.
                boolean left = view.script.declared.get("variable", variable).isPresent() || !view.inRun;
                double[] value =
                        left ? evaluator.evaluate("v_" + variable, false) : ArrayMath.of((double) Key.MAX_STEPS);
                if (left && !view.probing) {
                    view.script.variables.advance(variable, view.place);
                }
                view.needs.add(SystemView.Need.SEQUENCE);
                yield value;
            }
            case "is_defined", "is_active", "is_available" ->
                ArrayMath.of(FeatureTests.holds(name, expect(call, 2, view), view) ? 1 : 0);
            default -> GroupFunctions.call(call, view);
        };
    }

    static List<String> expect(Term.Call call, int count, SystemView view) {
        if (call.arguments().size() != count) {
            throw view.error("the function " + call.function() + " takes " + count + " arguments here, and has "
                    + call.arguments().size() + ".");
        }
        return call.arguments();
    }

    /** As in LAMMPS, the first call's seed serves all later ones. */
    private static double[] random(String name, double[] arguments, Evaluator evaluator) {
        Script script = evaluator.view.script;
        evaluator.view.needs.add(SystemView.Need.SEQUENCE);

        if (!evaluator.view.probing) {
            script.memory.getOrSet(RANDOM_SEED, () -> (long) arguments[2]);
        }
        script.log.omit(evaluator.view.place, Substitutions.RANDOM);
        Draws draws = new Draws(
                script.memory.get(RANDOM_SEED),
                Purpose.BUILDER,
                evaluator.view.probing ? 0 : script.memory.next(RANDOM_CALLS));
        return ArrayMath.make(
                evaluator.perAtom ? evaluator.view.atoms().count() : 1,
                _ -> name.equals("random")
                        ? arguments[0] + draws.uniform() * (arguments[1] - arguments[0])
                        : arguments[0]
                                + arguments[1]
                                        * Math.sqrt(-2 * StrictMath.log(draws.uniform()))
                                        * StrictMath.cos(2 * Math.PI * draws.uniform()));
    }

    /** Of the least-squares line against the index. */
    private static double slope(double[] values) {
        SimpleRegression line = new SimpleRegression();
        IntStream.range(0, values.length).forEach(nth -> line.addData(nth, values[nth]));
        return values.length < 2 ? 1e20 : line.getSlope();
    }

    private static double stride(long step, double first, double last, double every) {
        double next = step < first ? first : first + (Math.floor((step - first) / every) + 1) * every;
        return next <= last ? next : (double) Key.MAX_STEPS;
    }

    /** Each round has a[1] steps, and starts a[2] times as late as the one before, from a[0]. */
    private static double firstAbove(long step, double[] a, DoubleBinaryOperator nthOfRound) {
        for (double base = a[0]; a[0] >= 1 && a[2] >= 2 && a[1] <= 1e4 && base < 1e18; base *= a[2]) {
            for (int nth = 0; nth < a[1]; nth++) {
                if (nthOfRound.applyAsDouble(base, nth) > step) {
                    return nthOfRound.applyAsDouble(base, nth);
                }
            }
        }
        return Double.NaN;
    }

    /** a[1] distinct steps in equal ratios from a[0] to a[2]. */
    private static double logarithmic(long step, double[] a) {
        double next = a[0];
        for (int nth = 1; next <= step && nth < Math.min(a[1], 1e5); nth++) {
            next = Math.max(a[0] + nth, Math.rint(a[0] * StrictMath.pow(a[2] / a[0], nth / (a[1] - 1))));
        }
        return next > step ? next : (double) Key.MAX_STEPS;
    }
}
