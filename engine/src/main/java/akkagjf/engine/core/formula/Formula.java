package akkagjf.engine.core.formula;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.keys.Numbers;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a formula: numbers, names, + − * / ^, brackets, the {@link Operation}s, min and max. */
public final class Formula {
    private static final Pattern TOKEN =
            Pattern.compile("(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?|[\\p{L}_][\\p{L}\\p{N}_]*|\\*\\*|\\S");
    private static final int MOST_TOKENS = 400;
    private static final int DEEPEST = 24;
    private static final int MOST_CHOICES = 6;

    private final String key;
    private final List<String> variables;
    private final Function<String, OptionalDouble> parameters;
    private final List<String> tokens;
    private int at;
    private int depth;

    private Formula(String key, String text, List<String> variables, Function<String, OptionalDouble> parameters) {

        this.key = key;
        this.variables = variables;
        this.parameters = parameters;
        tokens = TOKEN.matcher(text).results().map(MatchResult::group).toList();
    }

    /** The text of a key, as a function of some variables, with its parameters filled in. */
    public static Expression parse(
            String key, String text, List<String> variables, Function<String, OptionalDouble> parameters) {
        Formula formula = new Formula(key, text, variables, parameters);
        if (formula.tokens.size() > MOST_TOKENS
                || formula.tokens.stream()
                                .filter(token -> token.equals("min") || token.equals("max"))
                                .count()
                        > MOST_CHOICES) {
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
        Expression whole = formula.sum();
        if (formula.at < formula.tokens.size()) {
            throw formula.unexpected("an operator such as *");
        }
        return whole;
    }

    private Expression sum() {
        Expression sum = product();
        while (isNext("+") || isNext("-")) {
            sum = tokens.get(at++).equals("+") ? sum.plus(product()) : sum.minus(product());
        }
        return sum;
    }

    private Expression product() {
        Expression product = signed();
        while (isNext("*") || isNext("/")) {
            product = tokens.get(at++).equals("*") ? product.times(signed()) : product.times(signed().pow(-1));
        }
        return product;
    }

    /** A power binds more tightly than a sign, and groups from the right. */
    private Expression signed() {
        if (++depth > DEEPEST) {
            throw new KeyException(key, "is nested over " + DEEPEST + " deep. Simplify it.");
        }
        Expression result;
        if (take("-")) {
            result = signed().times(-1);
        } else if (take("+")) {
            result = signed();
        } else {
            Expression base = atom();
            result = take("^") || take("**") ? base.pow(signed()) : base;
        }
        depth--;
        return result;
    }

    private Expression atom() {
        if (take("(")) {
            return closedBy(")");
        }
        String token = at < tokens.size() ? tokens.get(at) : "";
        double number = token.matches("[\\d.].*") ? Numbers.parse(token) : Double.NaN;
        if (Double.isNaN(number) && !token.matches("[\\p{L}_].*")) {
            throw unexpected("a number, a name or a bracket");
        }
        at++;
        return !Double.isNaN(number) ? new Expression.Constant(number) : take("(") ? call(token) : named(token);
    }

    private Expression call(String name) {
        if (name.equals("min") || name.equals("max")) {
            Expression a = closedBy(",");
            Expression b = closedBy(")");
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
        return Operation.valueOf(name.toUpperCase(Locale.ROOT)).of(closedBy(")"));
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

    private Expression closedBy(String end) {
        Expression inner = sum();
        if (!take(end)) {
            throw unexpected("'" + end + "'");
        }
        return inner;
    }

    private boolean isNext(String token) {
        return at < tokens.size() && tokens.get(at).equals(token);
    }

    private boolean take(String token) {
        boolean found = isNext(token);
        at += found ? 1 : 0;
        return found;
    }

    private KeyException unexpected(String wanted) {
        return new KeyException(
                key,
                (at < tokens.size() ? "has " + Words.quoted(tokens.get(at)) : "ends") + " where " + wanted
                        + " should be. Correct the formula.");
    }
}
