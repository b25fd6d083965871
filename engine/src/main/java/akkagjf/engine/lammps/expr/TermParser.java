package akkagjf.engine.lammps.expr;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.lammps.parse.Lexer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a formula. As in LAMMPS, a sign binds more tightly than a power, and every operator groups from the left. */
public final class TermParser {
    /** From the loosest to the tightest. */
    static final List<List<String>> OPERATORS = List.of(
            List.of("||", "|^"),
            List.of("&&"),
            List.of("==", "!="),
            List.of("<=", ">=", "<", ">"),
            List.of("+", "-"),
            List.of("*", "/", "%"),
            List.of("^"));

    private static final Pattern NUMBER = Pattern.compile("(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?");
    private static final Pattern NAME = Pattern.compile("[A-Za-z_]\\w*+");
    private static final Pattern WORD = Pattern.compile("[\\w./-]++");
    private static final int DEEPEST = 60;

    private final String text;
    private final String place;
    /** Whether it is the condition of an {@code if}, whose operands are numbers or bare words. */
    private final boolean condition;

    private int at;
    private int depth;

    private TermParser(String text, String place, boolean condition) {
        this.text = text;
        this.place = place;
        this.condition = condition;
    }

    public static Term parse(String text, String place, boolean condition) {
        TermParser parser = new TermParser(text, place, condition);
        Term whole = parser.binary(0);
        if (parser.at < text.length()) {
            throw parser.unexpected("an operator");
        }
        return whole;
    }

    private Term binary(int level) {
        if (level == OPERATORS.size()) {
            return unary();
        }
        Term term = binary(level + 1);
        for (Optional<String> operator = next(level); operator.isPresent(); operator = next(level)) {
            term = new Term.Binary(operator.get(), term, binary(level + 1));
        }
        return term;
    }

    private Optional<String> next(int level) {
        return OPERATORS.get(level).stream().filter(this::take).findFirst();
    }

    private Term unary() {
        if (++depth > DEEPEST) {
            throw new BadInputException(place + ": a formula is nested over " + DEEPEST + " deep. Simplify it.");
        }
        Term term = take("-")
                ? new Term.Unary("-", unary())
                : take("!")
                        ? new Term.Unary("!", unary())
                        : take("+") ? unary() : take("(") ? closedBy(")") : operand();
        depth--;
        return term;
    }

    private Term operand() {
        Matcher number = NUMBER.matcher(text).region(at, text.length());
        Matcher name = (condition ? WORD : NAME).matcher(text).region(at, text.length());
        boolean named = name.lookingAt();
        if (number.lookingAt() && !(named && name.end() > number.end())) {
            at = number.end();
            return new Term.Literal(Double.parseDouble(number.group()));
        } else if (!named) {
            throw unexpected("a number, a name or a bracket");
        }
        at = name.end();
        if (!condition && text.startsWith("(", at)) {
            return new Term.Call(name.group(), arguments());
        }
        List<Term> indices = new ArrayList<>();
        while (take("[")) {
            indices.add(closedBy("]"));
        }
        return new Term.Name(name.group(), indices);
    }

    private List<String> arguments() {
        int end = Lexer.closing(text, at);
        if (end < 0) {
            at = text.length();
            throw unexpected("')'");
        }
        List<String> arguments = new ArrayList<>();
        for (int from = ++at; at <= end; at++) {
            if (at == end || text.charAt(at) == ',') {
                arguments.add(text.substring(from, at).strip());
                from = at + 1;
            } else if (text.charAt(at) == '(') {
                at = Lexer.closing(text, at);
            }
        }
        return arguments;
    }

    private Term closedBy(String end) {
        Term inner = binary(0);
        if (!take(end)) {
            throw unexpected("'" + end + "'");
        }
        return inner;
    }

    private boolean take(String token) {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        boolean found = text.startsWith(token, at);
        at += found ? token.length() : 0;
        return found;
    }

    private BadInputException unexpected(String wanted) {
        return new BadInputException(place + ": the formula " + Words.quoted(text)
                + (at < text.length() ? " has " + Words.quoted(text.substring(at)) : " ends") + " where " + wanted
                + " should be. Correct it.");
    }
}
