package akkagjf.engine.core.formula;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.keys.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the text of a formula into a tree. */
public final class TermParser {
    /** Whose rules hold. */
    public enum Syntax {
        /** There is just arithmetic. A power binds more tightly than a sign, and groups from the right. */
        RUN_FILE,
        /** As in LAMMPS, a sign binds more tightly than a power, and every operator groups from the left. */
        SCRIPT,
        /** The same for the condition of an {@code if}, whose operands are numbers or bare words. */
        CONDITION
    }

    /** From the loosest to the tightest. */
    private static final List<List<String>> OF_SCRIPTS = List.of(
            List.of("||", "|^"),
            List.of("&&"),
            List.of("==", "!="),
            List.of("<=", ">=", "<", ">"),
            List.of("+", "-"),
            List.of("*", "/", "%"),
            List.of("^"));

    private static final List<List<String>> OF_RUN_FILES = List.of(List.of("+", "-"), List.of("*", "/"));
    private static final String NUMERAL = "(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?";
    private static final String LETTERS = "[\\p{L}_][\\p{L}\\p{N}_]*+";

    /** A number, a name or a sign of a run file's formula. */
    static final Pattern TOKEN = Pattern.compile(NUMERAL + "|" + LETTERS + "|\\*\\*|\\S");

    private static final Pattern NUMBER = Pattern.compile(NUMERAL);
    private static final Pattern NAME = Pattern.compile(LETTERS);
    private static final Pattern WORD = Pattern.compile("[\\w./-]++");
    private static final int DEEPEST = 60;

    private final String text;
    private final Syntax syntax;
    private final List<List<String>> operators;
    private final Function<String, RuntimeException> refusal;
    private int at;
    private int depth;

    private TermParser(String text, Syntax syntax, Function<String, RuntimeException> refusal) {
        this.text = text;
        this.syntax = syntax;
        this.refusal = refusal;
        operators = syntax == Syntax.RUN_FILE ? OF_RUN_FILES : OF_SCRIPTS;
    }

    /** That at some place of a script. */
    public static Term parse(String text, String place, Syntax syntax) {
        return parse(
                text,
                syntax,
                complaint -> new BadInputException(place + ": the formula " + Words.quoted(text) + " " + complaint));
    }

    /** The function makes the error for a complaint, which has no subject. */
    static Term parse(String text, Syntax syntax, Function<String, RuntimeException> refusal) {
        TermParser parser = new TermParser(text, syntax, refusal);
        Term whole = parser.binary(0);
        if (parser.at < text.length()) {
            throw parser.unexpected("an operator such as *");
        }
        return whole;
    }

    private Term binary(int level) {
        if (level == operators.size()) {
            return unary();
        }
        Term term = binary(level + 1);
        for (Optional<String> operator = next(level); operator.isPresent(); operator = next(level)) {
            term = new Term.Binary(operator.get(), term, binary(level + 1));
        }
        return term;
    }

    private Optional<String> next(int level) {
        return operators.get(level).stream().filter(this::take).findFirst();
    }

    private Term unary() {
        if (++depth > DEEPEST) {
            throw refusal.apply("is nested over " + DEEPEST + " deep. Simplify it.");
        }
        Term term = take("-")
                ? new Term.Unary("-", unary())
                : syntax != Syntax.RUN_FILE && take("!")
                        ? new Term.Unary("!", unary())
                        : take("+") ? unary() : take("(") ? closedBy(")") : operand();
        if (syntax == Syntax.RUN_FILE && (take("^") || take("**"))) {
            term = new Term.Binary("^", term, unary());
        }
        depth--;
        return term;
    }

    private Term operand() {
        Matcher number = NUMBER.matcher(text).region(at, text.length());
        Matcher name = (syntax == Syntax.CONDITION ? WORD : NAME).matcher(text).region(at, text.length());
        boolean named = name.lookingAt();
        if (number.lookingAt()
                && !(named && name.end() > number.end())
                && !(syntax == Syntax.RUN_FILE && Double.isNaN(Numbers.parse(number.group())))) {
            at = number.end();
            return new Term.Literal(Double.parseDouble(number.group()));
        } else if (!named) {
            throw unexpected("a number, a name or a bracket");
        }
        at = name.end();
        if (syntax == Syntax.RUN_FILE) {
            skipSpace();
        }
        if (syntax != Syntax.CONDITION && text.startsWith("(", at)) {
            return new Term.Call(name.group(), arguments());
        }
        List<Term> indices = new ArrayList<>();
        while (syntax != Syntax.RUN_FILE && take("[")) {
            indices.add(closedBy("]"));
        }
        return new Term.Name(name.group(), indices);
    }

    private List<String> arguments() {
        int end = closing(text, at);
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
                at = closing(text, at);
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

    /** The place of the bracket that closes the round one at a place, or −1. */
    public static int closing(String text, int open) {
        for (int at = open, depth = 0; at < text.length(); at++) {
            depth += text.charAt(at) == '(' ? 1 : text.charAt(at) == ')' ? -1 : 0;
            if (depth == 0) {
                return at;
            }
        }
        return -1;
    }

    private void skipSpace() {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
    }

    private boolean take(String token) {
        skipSpace();
        boolean found = text.startsWith(token, at);
        at += found ? token.length() : 0;
        return found;
    }

    private RuntimeException unexpected(String wanted) {
        Matcher token = TOKEN.matcher(text).region(at, text.length());
        return refusal.apply((token.lookingAt() ? "has " + Words.quoted(token.group()) : "ends") + " where " + wanted
                + " should be. Correct it.");
    }
}
