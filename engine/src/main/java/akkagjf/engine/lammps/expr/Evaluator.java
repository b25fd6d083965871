package akkagjf.engine.lammps.expr;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.formula.Term;
import akkagjf.engine.core.keys.Numbers;
import akkagjf.engine.lammps.computes.Values;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.state.SystemView;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works formulas out. A value is an array: of one number, of one for each particle, or of a vector's. */
public final class Evaluator {
    private static final int DEEPEST = 400;
    private static final int MOST_TERMS = 200_000;
    private static final Map<String, Double> CONSTANTS = Map.of(
            "PI",
            Math.PI,
            "version",
            20250722.0,
            "on",
            1.0,
            "off",
            0.0,
            "true",
            1.0,
            "false",
            0.0,
            "yes",
            1.0,
            "no",
            0.0);
    private static final Pattern WILDCARD = Pattern.compile("([cf]_\\w+)\\[(\\d{0,6})\\*(\\d{0,6})]");

    final SystemView view;
    /** Whether the formula at hand is for each particle. */
    boolean perAtom;

    /** Whether it is that of a variable of the style vector, in which a compute stands for its vector. */
    private boolean ofVector;

    private int depth;
    private int terms;

    public Evaluator(SystemView view) {
        this.view = view;
    }

    public double scalar(String formula) {
        double[] value = evaluate(formula, false);
        if (value.length != 1) {
            throw view.error(Words.quoted(formula) + " is not a single number. Give it an index, or reduce it.");
        }
        return value[0];
    }

    /** A global vector, or a column of a global array. */
    public double[] vector(String formula) {
        if (formula.matches("[cf]_\\w+")) {
            Values values = view.values(formula);
            return values.vector().length > 0 || values.scalar().isEmpty()
                    ? values.vector()
                    : ArrayMath.of(values.scalar().getAsDouble());
        }
        return evaluate(formula, false);
    }

    /** A formula, or one of the attributes of a particle, for each particle. */
    public double[] ofAtoms(String formula) {
        double[] value = Attributes.of(formula, view).orElseGet(() -> evaluate(formula, true));
        if (value.length != 1 && value.length != view.atoms().count()) {
            throw view.error(Words.quoted(formula) + " is not a value for each atom. Name one that is.");
        }
        return value.length == 1 ? ArrayMath.make(view.atoms().count(), _ -> value[0]) : value;
    }

    /** Writes out references such as {@code c_ID[*]}. */
    public List<String> expanded(List<String> references, boolean columns) {
        return references.stream()
                .flatMap(reference -> {
                    Matcher parts = WILDCARD.matcher(reference);
                    if (!parts.matches()) {
                        return Stream.of(reference);
                    }
                    Values values = view.values(parts.group(1));
                    int length = values.isUnknown()
                            ? 1
                            : values.perAtom().length > 0
                                    ? values.perAtom().length
                                    : columns ? values.columns().length : values.vector().length;
                    return IntStream.rangeClosed(
                                    Math.max(1, Integer.parseInt("0" + parts.group(2))),
                                    parts.group(3).isEmpty()
                                            ? length
                                            : Math.min(length, Integer.parseInt(parts.group(3))))
                            .mapToObj(index -> parts.group(1) + "[" + index + "]");
                })
                .toList();
    }

    double[] evaluate(String formula, boolean forAtoms) {
        return evaluate(view.script.variables.term(formula, view.place), forAtoms);
    }

    double[] evaluate(Term term, boolean forAtoms) {
        boolean outer = perAtom;
        terms = depth == 0 ? 0 : terms;
        if (depth >= DEEPEST || ++terms > MOST_TERMS) {
            throw view.error(
                    "a formula, with the variables in it, is too long or too deep. Does a variable refer to itself?");
        }
        depth++;
        perAtom = forAtoms;
        try {
            double[] value = switch (term) {
                case Term.Literal(double number) -> ArrayMath.of(number);
                case Term.Name name -> named(name);
                case Term.Call call -> Functions.call(call, this);
                case Term.Unary(String operator, Term operand) ->
                    ArrayMath.map(evaluate(operand, forAtoms), x -> operator.equals("-") ? -x : x == 0 ? 1 : 0);
                case Term.Binary(String operator, Term left, Term right) ->
                    combine(operator, evaluate(left, forAtoms), evaluate(right, forAtoms), operator(operator));
            };
            view.script.spend(view.place, view.inRun ? 0 : 20 + value.length);
            return value;
        } finally {
            depth--;
            perAtom = outer;
        }
    }

    double[] combine(String name, double[] a, double[] b, DoubleBinaryOperator operator) {
        if (a.length != b.length && a.length != 1 && b.length != 1) {
            throw view.error("a formula applies " + name + " to " + a.length + " values and " + b.length
                    + ". Give them the same length.");
        }
        return ArrayMath.zip(a, b, (x, y) -> checked(name, operator.applyAsDouble(x, y), x + y));
    }

    /** A result that is no number is an error, unless it comes from one, or from the stand-ins of a dry run. */
    double checked(String name, double result, double input) {
        if (!Double.isFinite(result) && Double.isFinite(input) && !view.isPretending()) {
            throw view.error("a formula has no finite value for " + Words.quoted(name) + " at step " + view.step
                    + ". Check for a division by zero, or an argument out of range.");
        }
        return result;
    }

    public static DoubleBinaryOperator operator(String sign) {
        return switch (sign) {
            case "+" -> Double::sum;
            case "-" -> (a, b) -> a - b;
            case "*" -> (a, b) -> a * b;
            case "/" -> (a, b) -> a / b;
            case "%" -> (a, b) -> a % b;
            case "^" -> StrictMath::pow;
            case "<" -> (a, b) -> a < b ? 1 : 0;
            case "<=" -> (a, b) -> a <= b ? 1 : 0;
            case ">" -> (a, b) -> a > b ? 1 : 0;
            case ">=" -> (a, b) -> a >= b ? 1 : 0;
            case "==" -> (a, b) -> a == b ? 1 : 0;
            case "!=" -> (a, b) -> a != b ? 1 : 0;
            case "&&" -> (a, b) -> a != 0 && b != 0 ? 1 : 0;
            case "||" -> (a, b) -> a != 0 || b != 0 ? 1 : 0;
            default -> (a, b) -> (a != 0) != (b != 0) ? 1 : 0;
        };
    }

    private double[] named(Term.Name term) {
        String name = term.name();
        int[] indices = term.indices().stream()
                .mapToInt(index -> (int) Arrays.stream(evaluate(index, false)).sum())
                .toArray();
        if (name.startsWith("c_") || name.startsWith("f_")) {
            double[] value = part(name, view.values(name), indices);
            return value.length == 1 && Double.isNaN(value[0]) ? ArrayMath.of(view.unknown(name)) : value;
        } else if (name.startsWith("v_")) {
            Line line = view.script.variables.line(name.substring(2), view.place);
            boolean ofAtoms = line.word(2).equals("atom");
            if (ofAtoms && !perAtom && indices.length == 0) {
                throw view.error("the variable " + name.substring(2)
                        + " has a value for each atom, and one number is needed. Reduce it with compute reduce.");
            }
            boolean outer = ofVector;
            ofVector = line.word(2).equals("vector");
            double[] value = view.script
                    .variables
                    .formula(line)
                    .map(formula -> evaluate(formula, ofAtoms))
                    .orElseGet(() -> number(line));
            ofVector = outer;
            return indices.length == 0
                    ? value
                    : ofAtoms ? ofAtom(name, value, indices[0]) : element(name, value, indices[0]);
        } else if (CONSTANTS.containsKey(name)) {
            return ArrayMath.of(CONSTANTS.get(name));
        } else if (indices.length == 0 && ThermoKeywords.has(name)) {
            return ArrayMath.of(ThermoKeywords.value(name, view));
        }
        double[] column = Attributes.of(name, view)
                .filter(_ -> perAtom || indices.length > 0)
                .orElseThrow(
                        () -> view.error(
                                Words.quoted(name)
                                        + " has no meaning in this formula. A variable is written v_NAME, and an attribute of atoms needs the style atom."));
        return indices.length == 0 ? column : ofAtom(name, column, indices[0]);
    }

    private double[] number(Line variable) {
        String text = view.script.variables.text(variable.word(1), view).strip();
        if (Double.isNaN(Numbers.parse(text)) && !view.isPretending()) {
            throw view.error(
                    "the variable " + variable.word(1) + " is used as a number, and " + Numbers.complaint(text));
        }
        return ArrayMath.of(Numbers.parse(text));
    }

    private double[] part(String name, Values values, int[] indices) {
        if (values.isUnknown()) {
            return ArrayMath.of(Double.NaN);
        } else if (values.perAtom().length > 0 && (perAtom || indices.length > 0)) {
            int given = perAtom ? 0 : 1;
            double[] column =
                    values.perAtom()[indices.length > given ? index(name, indices[given], values.perAtom().length) : 0];
            return perAtom ? column : ofAtom(name, column, indices[0]);
        } else if (indices.length == 0 && (values.scalar().isPresent() || values.vector().length > 0)) {
            return values.scalar().isPresent() && !(ofVector && values.vector().length > 0)
                    ? ArrayMath.of(values.scalar().getAsDouble())
                    : values.vector();
        } else if (indices.length == 1 && values.columns().length == 0) {
            return element(name, values.vector(), indices[0]);
        } else if (indices.length > 0) {
            double[] column = values.columns()[index(name, indices[indices.length - 1], values.columns().length)];
            return indices.length == 1 ? column : element(name, column, indices[0]);
        }
        throw view.error(name + " is not a single number. Give it an index, or reduce it.");
    }

    private double[] ofAtom(String name, double[] column, int id) {
        int slot = view.atoms().slotOf(id);
        if (slot < 0) {
            throw view.error(name + " is asked for the atom " + id + ", and there is none with that id.");
        }
        return ArrayMath.of(ArrayMath.at(column, slot));
    }

    /** How long a vector gets may be known just by running. */
    private double[] element(String name, double[] vector, int index) {
        return ArrayMath.of(
                index > vector.length && view.hasGuessedLengths() ? 0 : vector[index(name, index, vector.length)]);
    }

    private int index(String name, int index, int length) {
        if (index < 1 || index > length) {
            throw view.error(name + " has " + length + " parts, so it cannot have the index " + index + ".");
        }
        return index - 1;
    }
}
