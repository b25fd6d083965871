package akkagjf.engine.core.keys;

import akkagjf.engine.core.failure.Words;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as programs write them, Fortran's forms included, in any locale. */
public final class Numbers {
    /** Larger magnitudes are refused, which keeps every product in a step far from overflow. */
    public static final double LARGEST = 1e30;

    private static final Pattern DECIMAL =
            Pattern.compile("([+-]?+(?:\\d++\\.?+\\d*+|\\.\\d++))(?:(?:[eEdDqQ]|(?=[+-]\\d{3}))([+-]?+\\d++))?+");

    private Numbers() {}

    /** The value of a finite number, or NaN if the text is anything else. */
    public static double parse(String text) {
        Matcher parts = DECIMAL.matcher(text);
        if (!parts.matches()) {
            return Double.NaN;
        }
        double value = Double.parseDouble(parts.group(2) == null ? text : parts.group(1) + "e" + parts.group(2));
        return Math.abs(value) <= LARGEST ? value : Double.NaN;
    }

    /** Whether a text is a number too large for {@link #parse}, or what programs print for infinity or no number. */
    public static boolean isBeyondRange(String text) {
        return DECIMAL.matcher(text).matches()
                ? Double.isNaN(parse(text))
                : text.matches("(?i)[+-]?(inf|infinity|nan)");
    }

    /** Why a text that {@link #parse} rejects is no number, and what to do. */
    public static String complaint(String text) {
        return Words.quoted(text)
                + (text.matches("[+-]?\\d*,\\d+.*")
                        ? " has a comma. Write numbers with a decimal point and no separators."
                        : " is not a finite number of size below 1e30. Correct it.");
    }
}
