package akkagjf.engine.lammps.parse;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.keys.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * Goes through a command's words. Each must be taken by a typed reader, or be one of the {@link Keywords} that the
 * command expects: {@link #end} refuses what is left. Its errors name the line.
 */
public final class Args {
    public static final List<String> AXES = List.of("x", "y", "z");

    /** A keyword of LAMMPS that cannot be honoured, and what to do in its place. */
    private record Refusal(String pattern, String cure) {}

    public final Line line;
    private final int skipped;
    private final List<Refusal> refusals = new ArrayList<>();
    private Keywords expected = Keywords.NONE;
    private Keywords found = Keywords.NONE;
    private List<List<String>> given = List.of();
    private int at;

    /** Where the expected keywords begin. */
    private int end;

    /** Starts after so many words, which name the command in messages. */
    public Args(Line line, int skipped) {
        this.line = line;
        end = line.words().size();
        at = Math.min(skipped, end);
        this.skipped = at;
    }

    /** Takes the keywords that end the command, so that the words before them can be read with their help. */
    public Args expect(Keywords keywords) {
        expected = keywords;
        for (int first = at; first < end; first++) {
            Optional<List<List<String>>> found = keywords.has(line.word(first))
                    ? keywords.parse(line.words().subList(first, end))
                    : Optional.empty();
            if (found.isPresent()) {
                given = found.get();
                end = first;
            }
        }
        keywords.note(line, given);
        return this;
    }

    /** Has the words that match a pattern refused by name, wherever a keyword could stand. */
    public Args refusing(String pattern, String cure) {
        refusals.add(new Refusal(pattern, cure));
        return this;
    }

    public boolean has() {
        return at < end;
    }

    public String peek() {
        return has() ? line.word(at) : "";
    }

    public String word() {
        if (!has()) {
            throw error("ends too soon. Add the missing arguments.");
        }
        return line.word(at++);
    }

    /** The words up to the keywords, or up to one that looks like a keyword and has the wrong values. */
    public List<String> rest() {
        return until(expected::has);
    }

    /** Hands the whole line over to a reader that takes all its words itself, now and whenever it is used. */
    public Line whole() {
        at = end;
        return line;
    }

    /** The same, of which there must be one. */
    public List<String> some() {
        return Stream.concat(Stream.of(word()), rest().stream()).toList();
    }

    public List<String> until(Predicate<String> ends) {
        int from = at;
        while (has() && !ends.test(peek())) {
            at++;
        }
        return line.words().subList(from, at);
    }

    /** Passes over the next word if it is this one. */
    public boolean take(String wanted) {
        Vocabulary.note(line, List.of(wanted), peek());
        boolean found = has() && peek().equals(wanted);
        at += found ? 1 : 0;
        return found;
    }

    public boolean hasNumber() {
        return !Double.isNaN(Numbers.parse(peek()));
    }

    public boolean hasVariable() {
        return peek().startsWith("v_");
    }

    public double number() {
        return number(word());
    }

    public double number(String text) {
        double value = Numbers.parse(text);
        if (Double.isNaN(value)) {
            throw error("needs a number, and " + Numbers.complaint(text));
        }
        return value;
    }

    public double positive() {
        double value = number();
        if (value <= 0) {
            throw error("needs a positive number in place of " + Words.number(value) + ".");
        }
        return value;
    }

    public double[] triple() {
        return new double[] {number(), number(), number()};
    }

    public long whole(long least) {
        return whole(word(), least, Key.MAX_STEPS);
    }

    public long whole(String text, long least, long most) {
        double value = number(text);
        if (value != Math.rint(value) || value < least || value > most) {
            throw error("needs a whole number from " + least + (most < Key.MAX_STEPS ? " to " + most : " up")
                    + " in place of " + Words.quoted(text) + ".");
        }
        return (long) value;
    }

    /** One of some words, which have spaces between them. */
    public String choice(String words) {
        List<String> options = List.of(StringUtils.split(words));
        String word = word();
        Vocabulary.note(line, options, word);
        if (!options.contains(word)) {
            refuse(word);
            throw error(
                    "cannot have " + Words.quoted(word) + " there. Choose from " + String.join(", ", options) + ".");
        }
        return word;
    }

    public boolean flag() {
        String word = word();
        return Keywords.flag(word).orElseThrow(() -> error("needs yes or no in place of " + Words.quoted(word) + "."));
    }

    public int axis() {
        return AXES.indexOf(choice("x y z"));
    }

    /** Gives each remaining keyword, which must be one of some, to a reader that takes its values. */
    public void keywords(String known, Consumer<String> reader) {
        Vocabulary.note(line, List.of(StringUtils.split(known)), "");
        while (has()) {
            if (found.has(peek())) {
                at += found.lengthAt(line.words().subList(at, end)).orElseThrow(() -> misfit(found, peek()));
            } else {
                reader.accept(choice(known));
            }
        }
    }

    /** Finds the keywords that may stand anywhere between those that {@link #keywords} will read, which passes over them. */
    public Args find(Keywords anywhere) {
        found = anywhere;
        given = IntStream.range(at, end)
                .boxed()
                .flatMap(first -> anywhere.lengthAt(line.words().subList(first, end)).stream()
                        .map(length -> line.words().subList(first, first + length)))
                .toList();
        anywhere.note(line, given);
        return this;
    }

    /** Each of the expected keywords that the command has, with its values. */
    public List<List<String>> given() {
        return given;
    }

    /** The values of each mention of an expected keyword. */
    public List<Args> all(String keyword) {
        if (!expected.has(keyword) && !found.has(keyword)) {
            throw new IllegalStateException(line.word(0) + " has not declared the keyword " + keyword);
        }
        return given.stream()
                .filter(words -> words.getFirst().equals(keyword))
                .map(words -> new Args(
                        line.with(Stream.concat(
                                        line.words().stream().limit(skipped),
                                        words.stream().skip(1))
                                .toList()),
                        skipped))
                .toList();
    }

    /** Those of its last mention. */
    public Optional<Args> last(String keyword) {
        return all(keyword).reversed().stream().findFirst();
    }

    public boolean has(String keyword) {
        return last(keyword).isPresent();
    }

    /** The first of them, or empty. */
    public String option(String keyword) {
        return last(keyword).map(Args::word).orElse("");
    }

    public boolean flag(String keyword, boolean usually) {
        return last(keyword).map(Args::flag).orElse(usually);
    }

    public double number(String keyword, double usually) {
        return last(keyword).map(Args::number).orElse(usually);
    }

    /** What the command's distances are multiplied by along each axis: the lattice's spacing, unless it says {@code units box}. */
    public double[] scale() {
        return option("units").equals("box")
                ? new double[] {1, 1, 1}
                : line.context().spacing();
    }

    /** Refuses any word that has not been taken. */
    public void end() {
        if (has()) {
            List<String> left = line.words().subList(at, end);
            String word = left.get(Math.min(expected.firstMisfit(left), left.size() - 1));
            if (expected.has(word)) {
                throw misfit(expected, word);
            }
            refuse(word);
            throw unknown(word);
        }
    }

    public BadInputException unknown(String word) {
        return error("does not take " + Words.quoted(word) + " there. Correct it, or remove it.");
    }

    public BadInputException error(String complaint) {
        return new BadInputException(line.place() + ": " + title() + " " + complaint);
    }

    public UnsupportedException unsupported(String what, String nearest) {
        return new UnsupportedException(line.place(), title() + " with " + what, nearest);
    }

    private BadInputException misfit(Keywords keywords, String keyword) {
        refuse(keyword);
        return error("needs " + keywords.describe(keyword) + " after " + keyword + ". Correct it.");
    }

    private void refuse(String word) {
        refusals.stream()
                .filter(refusal -> word.matches(refusal.pattern))
                .findFirst()
                .ifPresent(refusal -> {
                    throw unsupported(Words.quoted(word), refusal.cure);
                });
    }

    private String title() {
        return Words.quoted(String.join(" ", line.words().subList(0, Math.max(1, skipped))));
    }
}
