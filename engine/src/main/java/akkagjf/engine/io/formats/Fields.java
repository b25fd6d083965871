package akkagjf.engine.io.formats;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.keys.Numbers;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The white-space-separated fields of a line, with errors that name the line. */
final class Fields {
    private final TextFile file;
    private final List<String> words = new ArrayList<>();

    /** The text after a '#', as written and in lower case. */
    final String remark;

    final String comment;

    Fields(TextFile file, String line) {
        this.file = file;
        int hash = line.indexOf('#');
        remark = hash < 0 ? "" : line.substring(hash + 1).strip();
        comment = remark.toLowerCase(Locale.ROOT);
        int end = hash < 0 ? line.length() : hash;
        for (int at = 0, start = 0; at <= end; at++) {
            if (at == end || line.charAt(at) <= ' ') {
                if (at > start) {
                    words.add(line.substring(start, at));
                }
                start = at + 1;
            }
        }
    }

    /** The next line that holds more than a comment, or null at the end of the file. */
    static @Nullable Fields next(TextFile file) {
        for (String line = file.next(); line != null; line = file.next()) {
            Fields fields = new Fields(file, line);
            if (fields.size() > 0) {
                return fields;
            }
        }
        return null;
    }

    int size() {
        return words.size();
    }

    String word(int nth) {
        if (nth >= words.size()) {
            throw file.error("the line has " + words.size() + " values, but at least " + (nth + 1)
                    + " are needed. Complete it.");
        }
        return words.get(nth);
    }

    List<String> words() {
        return List.copyOf(words);
    }

    /** The words from one onwards, in lower case, with single spaces between. */
    String phrase(int from) {
        return String.join(" ", words.subList(Math.min(from, size()), size())).toLowerCase(Locale.ROOT);
    }

    boolean isNumber(int nth) {
        return nth < size() && !Double.isNaN(Numbers.parse(words.get(nth)));
    }

    double number(int nth) {
        double value = Numbers.parse(word(nth));
        if (Double.isNaN(value)) {
            throw file.error(Numbers.complaint(word(nth)));
        }
        return value;
    }

    /** A number of any size. What programs print for a division by zero counts as infinite. */
    double numberOrInfinity(int nth) {
        return Numbers.isBeyondRange(word(nth)) ? Double.POSITIVE_INFINITY : number(nth);
    }

    int whole(int nth, String what, long least, long most) {
        double value = number(nth);
        if (value != Math.rint(value) || value < least || value > most) {
            throw file.error(what + " must be a whole number from " + least + " to " + most + ", not "
                    + Words.quoted(word(nth)) + ". Correct it.");
        }
        return (int) value;
    }

    double[] numbers(int first, int count) {
        return IntStream.range(first, first + count).mapToDouble(this::number).toArray();
    }

    int id(int nth) {
        return whole(nth, "a particle id", 1, SystemSummary.MAX_PARTICLES);
    }

    int image(int nth) {
        return whole(nth, "an image flag", -(1 << 29), 1 << 29);
    }
}
