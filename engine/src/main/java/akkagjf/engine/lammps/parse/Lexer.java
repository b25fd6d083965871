package akkagjf.engine.lammps.parse;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.formula.TermParser;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.lang3.StringUtils;

/** Cuts a script into commands, and a command into words. */
public final class Lexer {
    /** A command as it was written, with its continuation lines joined. */
    public record Raw(String place, String text) {}

    private static final int LONGEST = 1 << 20;
    private static final int MOST_SUBSTITUTIONS = 10_000;
    private static final String TRIPLE = "\"\"\"";

    private Lexer() {}

    static List<Raw> commands(String name, String text) {
        List<Raw> commands = new ArrayList<>();
        StringBuilder joined = new StringBuilder();
        boolean quoting = false;
        int number = 0;
        int first = 1;
        for (String line : (text + "\n\n").lines().toList()) {
            number++;
            quoting ^= StringUtils.countMatches(line, TRIPLE) % 2 == 1;
            String bare = line.stripTrailing();
            if (quoting || bare.endsWith("&")) {
                joined.append(quoting ? line + "\n" : bare.substring(0, bare.length() - 1));
                continue;
            } else if (!joined.append(line).toString().matches("(?s)\\s*+(#.*)?")) {
                commands.add(new Raw(name + ", line " + first, joined.toString()));
            }
            joined.setLength(0);
            first = number + 1;
        }
        if (quoting) {
            throw new BadInputException(name + ", line " + first + ": the triple quotes are never closed. Close them.");
        }
        return commands;
    }

    public static String withoutComment(String text) {
        for (int at = 0; at < text.length(); at = pastQuote(text, at)) {
            if (text.charAt(at) == '#') {
                return text.substring(0, at);
            }
        }
        return text;
    }

    /**
     * Replaces $x, ${name} and $(formula) outside quotes, and then any that those bring in.
     *
     * @param value is given a name, or a formula in its brackets
     */
    public static String substituted(String place, String original, UnaryOperator<String> value) {
        String text = original;
        for (int at = 0, count = 0; at < text.length(); ) {
            if (text.charAt(at) != '$') {
                at = pastQuote(text, at);
                continue;
            }
            int end = text.startsWith("${", at)
                    ? text.indexOf('}', at)
                    : text.startsWith("$(", at) ? TermParser.closing(text, at + 1) : at + 1;
            if (end < 0 || end >= text.length()) {
                throw new BadInputException(
                        place + ": a $ has no name after it, or its bracket is never closed. Correct it.");
            }
            String asked = text.startsWith("${", at) ? text.substring(at + 2, end) : text.substring(at + 1, end + 1);
            text = text.substring(0, at) + value.apply(asked) + text.substring(end + 1);
            if (++count > MOST_SUBSTITUTIONS || text.length() > LONGEST) {
                throw new EndlessScriptException(place + ": the line grows beyond " + MOST_SUBSTITUTIONS
                        + " substitutions or " + LONGEST + " characters. Does a variable contain itself?");
            }
        }
        return text;
    }

    public static List<String> words(String place, String text) {
        List<String> words = new ArrayList<>();
        for (int at = 0; at < text.length(); ) {
            String quote = quoteAt(text, at);
            int end = quote.isEmpty() ? at : text.indexOf(quote, at + quote.length());
            while (quote.isEmpty() && end < text.length() && !Character.isWhitespace(text.charAt(end))) {
                end++;
            }
            if (end < 0) {
                throw new BadInputException(place + ": a quote is never closed. Close it.");
            } else if (end > at) {
                words.add(text.substring(at + quote.length(), end));
            }
            at = end + Math.max(1, quote.length());
        }
        return words;
    }

    /** A word in the form that gives it back. */
    public static String quoted(String word) {
        String quote = word.matches("[^\\s#$&'\"]+") ? "" : word.contains("\"") ? "'" : "\"";
        return quote + word + quote;
    }

    /** The next place, or the one after a quotation that starts here. */
    private static int pastQuote(String text, int at) {
        String quote = quoteAt(text, at);
        int end = quote.isEmpty() ? -1 : text.indexOf(quote, at + quote.length());
        return end < 0 ? at + 1 : end + quote.length();
    }

    private static String quoteAt(String text, int at) {
        return text.startsWith(TRIPLE, at)
                ? TRIPLE
                : text.charAt(at) == '"' ? "\"" : text.charAt(at) == '\'' ? "'" : "";
    }
}
