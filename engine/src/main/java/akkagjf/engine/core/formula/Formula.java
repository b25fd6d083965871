package akkagjf.engine.core.formula;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.keys.KeyException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.stream.Stream;

/** Makes an expression of a run file's formula: numbers, names, + − * / ^, brackets, the {@link Operation}s, min and max. */
public final class Formula {
    private static final int MOST_TOKENS = 400;
    private static final int MOST_CHOICES = 6;

    /** Of calls within calls. */
    private static final int DEEPEST = 24;

    private final String key;
    private final List<String> variables;
    private final Function<String, OptionalDouble> parameters;
    private int depth;

    private Formula(String key, List<String> variables, Function<String, OptionalDouble> parameters) {
        this.key = key;
        this.variables = variables;
        this.parameters = parameters;
    }

    /** The text of a key, as a function of some variables, with its parameters filled in. */
    public static Expression parse(
            String key, String text, List<String> variables, Function<String, OptionalDouble> parameters) {
        List<String> tokens =
                TermParser.TOKEN.matcher(text).results().map(MatchResult::group).toList();
        if (tokens.size() > MOST_TOKENS
                || Collections.frequency(tokens, "min") + Collections.frequency(tokens, "max") > MOST_CHOICES) {
            throw new KeyException(
                    key,
                    "can have " + MOST_TOKENS + " numbers, names and signs, with " + MOST_CHOICES
                            + " of min and max. Shorten it, or use a table.");
        }
        variables.stream()
                .filter(name -> parameters.apply(name).isPresent())
                .findFirst()
                .ifPresent(name -> {
                    throw new KeyException(
                            key, "has the variable " + name + ", and a parameter of that name. Rename the parameter.");
                });
        return new Formula(key, variables, parameters).read(text);
    }

    private Expression read(String text) {
        if (++depth > DEEPEST) {
            throw new KeyException(key, "is nested over " + DEEPEST + " deep. Simplify it.");
        }
        Expression whole =
                of(TermParser.parse(text, TermParser.Syntax.RUN_FILE, complaint -> new KeyException(key, complaint)));
        depth--;
        return whole;
    }

    private Expression of(Term term) {
        return switch (term) {
            case Term.Literal(double value) -> new Expression.Constant(value);
            case Term.Name name -> named(name.name());
            case Term.Call(String function, List<String> arguments) -> call(function, arguments);
            case Term.Unary negation -> of(negation.operand()).times(-1);
            case Term.Binary(String operator, Term left, Term right) ->
                switch (operator) {
                    case "+" -> of(left).plus(of(right));
                    case "-" -> of(left).minus(of(right));
                    case "*" -> of(left).times(of(right));
                    case "/" -> of(left).times(of(right).pow(-1));
                    default -> of(left).pow(of(right));
                };
        };
    }

    private Expression call(String name, List<String> arguments) {
        if (name.equals("min") || name.equals("max")) {
            Expression a = argument(name, arguments, 2, 0);
            Expression b = argument(name, arguments, 2, 1);
            Expression first = Operation.STEP.of(name.equals("max") ? a.minus(b) : b.minus(a));
            return first.times(a).plus(Expression.Constant.ONE.minus(first).times(b));
        }
        List<String> names = Stream.of(Operation.values())
                .map(each -> each.name().toLowerCase(Locale.ROOT))
                .toList();
        if (!names.contains(name)) {
            throw new KeyException(
                    key,
                    "calls " + Words.quoted(name) + ", which is no function. Choose from " + String.join(", ", names)
                            + ", min and max.");
        }
        return Operation.valueOf(name.toUpperCase(Locale.ROOT)).of(argument(name, arguments, 1, 0));
    }

    private Expression argument(String function, List<String> arguments, int count, int nth) {
        if (arguments.size() != count) {
            throw new KeyException(
                    key,
                    "gives " + function + " " + arguments.size() + " arguments, where " + count
                            + " should be. Correct it.");
        }
        return read(arguments.get(nth));
    }

    private Expression named(String name) {
        OptionalDouble parameter = parameters.apply(name);
        if (variables.contains(name)) {
            return new Expression.Variable(variables.indexOf(name));
        } else if (Double.isNaN(parameter.orElse(0))) {
            throw new KeyException("parameters." + name, "is not a finite number. Correct it.");
        } else if (parameter.isEmpty() && !name.equals("pi")) {
            throw new KeyException(
                    key,
                    "uses " + Words.quoted(name) + ", which has no value. Its variables are "
                            + String.join(", ", variables) + "; give anything else in parameters { }.");
        }
        return new Expression.Constant(parameter.orElse(Math.PI) + 0.0);
    }
}
