package akkagjf.engine.script;

import akkagjf.engine.failure.BadInputException;
import akkagjf.engine.failure.Words;
import akkagjf.engine.keys.Numbers;
import akkagjf.engine.keys.Section;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Goes through a command's words. Its errors name the line. */
final class Args {
    static final List<String> AXES = List.of("x", "y", "z");
    /** The ways to say yes. */
    static final String YES = "yes|on|true|1";

    final Line line;
    private final String title;
    private int at;

    /** Starts after so many words, which name the command in messages. */
    Args(Line line, int skipped) {
        this.line = line;
        at = Math.min(skipped, line.words().size());
        title = Words.quoted(String.join(" ", line.words().subList(0, Math.max(1, at))));
    }

    boolean has() {
        return at < line.words().size();
    }

    String peek() {
        return line.word(at);
    }

    String word() {
        if (!has()) {
            throw error("ends too soon. Add the missing arguments.");
        }
        return line.word(at++);
    }

    /** The value of a keyword, which must match a pattern. */
    String word(String keyword, String known) {
        if (!keyword.matches(known)) {
            throw unknown(keyword);
        }
        return word();
    }

    List<String> rest() {
        return until(_ -> false);
    }

    List<String> until(Predicate<String> ends) {
        int from = at;
        while (has() && !ends.test(peek())) {
            at++;
        }
        return line.words().subList(from, at);
    }

    /** Passes over the next word if it is this one. */
    boolean take(String wanted) {
        boolean found = has() && peek().equals(wanted);
        at += found ? 1 : 0;
        return found;
    }

    boolean hasNumber() {
        return !Double.isNaN(Numbers.parse(peek()));
    }

    double number() {
        return number(word());
    }

    double number(String text) {
        double value = Numbers.parse(text);
        if (Double.isNaN(value)) {
            throw error("needs a number, and " + Numbers.complaint(text));
        }
        return value;
    }

    double positive() {
        double value = number();
        if (value <= 0) {
            throw error("needs a positive number in place of " + Words.number(value) + ".");
        }
        return value;
    }

    double[] triple() {
        return new double[] {number(), number(), number()};
    }

    long whole(long least) {
        return whole(word(), least, Section.MAX_STEPS);
    }

    long whole(String text, long least, long most) {
        double value = number(text);
        if (value != Math.rint(value) || value < least || value > most) {
            throw error("needs a whole number from " + least + (most < Section.MAX_STEPS ? " to " + most : " up")
                    + " in place of " + Words.quoted(text) + ".");
        }
        return (long) value;
    }

    String choice(String... options) {
        String word = word();
        if (!List.of(options).contains(word)) {
            throw error(
                    "cannot have " + Words.quoted(word) + " there. Choose from " + String.join(", ", options) + ".");
        }
        return word;
    }

    boolean yes() {
        return choice("yes", "no", "on", "off", "true", "false", "1", "0").matches(YES);
    }

    int axis() {
        return AXES.indexOf(choice("x", "y", "z"));
    }

    /** What the command's distances are multiplied by along each axis: the lattice's spacing, unless it says {@code units box}. */
    double[] scale() {
        return option("units").equals("box")
                ? new double[] {1, 1, 1}
                : line.context().spacing();
    }

    /** The word after the last mention of a keyword among those still to come, or empty. */
    String option(String keyword) {
        int found = line.words().lastIndexOf(keyword);
        return found < at ? "" : line.word(found + 1);
    }

    /** Gives each remaining keyword to a reader, which takes its values. */
    void keywords(Consumer<String> reader) {
        while (has()) {
            reader.accept(word());
        }
    }

    /** Passes over so many words. */
    void skip(int count) {
        IntStream.range(0, count).forEach(_ -> word());
    }

    void end() {
        if (has()) {
            throw unknown(peek());
        }
    }

    BadInputException unknown(String word) {
        return error("does not take " + Words.quoted(word) + " there. Correct it, or remove it.");
    }

    BadInputException error(String complaint) {
        return new BadInputException(line.place() + ": " + title + " " + complaint);
    }

    Unsupported unsupported(String what, String nearest) {
        return new Unsupported(line.place(), title + " with " + what, nearest);
    }
}
