package akkagjf.engine.lammps.parse;

import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.keys.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/**
 * The keywords that may end a command, each with the types of its values, as in {@code "sum FLAG, units box|lattice"}.
 * A value is a word in lower case that stands for itself, or a {@link Type}, or one of several with | between them.
 * A keyword may have several forms, of which the first that fits counts.
 */
public final class Keywords {
    /** What a value can be. */
    private enum Type {
        FLAG("yes or no", Keywords::isFlag),
        NUMBER("a number", word -> !Double.isNaN(Numbers.parse(word))),
        POSITIVE("a positive number", word -> Numbers.parse(word) > 0),
        COUNT("a whole number from 0 up", word -> isWhole(word, 0)),
        WHOLE("a whole number from 1 up", word -> isWhole(word, 1)),
        INTEGER("a whole number", word -> isWhole(word, -Key.MAX_STEPS)),
        VARIABLE("v_NAME", word -> word.startsWith("v_")),
        XOR("|^", "|^"::equals),
        WORD("a word", _ -> true);

        private final String description;

        @SuppressWarnings("ImmutableEnumChecker") // The tests have no state.
        private final Predicate<String> test;

        Type(String description, Predicate<String> test) {
            this.description = description;
            this.test = test;
        }
    }

    public static final Keywords NONE = new Keywords("");
    public static final Keywords UNITS = new Keywords("units box|lattice");

    private static final Map<String, Boolean> FLAGS = Map.of(
            "yes", true, "on", true, "true", true, "1", true, "no", false, "off", false, "false", false, "0", false);

    private final String text;

    /** By keyword: its forms, which have the alternatives for each value. */
    private final Map<String, List<List<List<String>>>> forms = new LinkedHashMap<>();

    public Keywords(String text) {
        this.text = text;
        for (String form : StringUtils.split(text, ',')) {
            List<String> words = List.of(StringUtils.split(form));
            forms.computeIfAbsent(words.getFirst(), _ -> new ArrayList<>())
                    .add(words.stream()
                            .skip(1)
                            .map(value -> List.of(StringUtils.split(value, '|')))
                            .toList());
        }
    }

    /** What a word means as a flag. Every flag is read here. */
    public static Optional<Boolean> flag(String word) {
        return Optional.ofNullable(FLAGS.get(word));
    }

    public Keywords and(String more) {
        return new Keywords(text + "," + more);
    }

    public boolean has(String keyword) {
        return forms.containsKey(keyword);
    }

    /** Each keyword with its values. Empty unless they take up all of the words. */
    Optional<List<List<String>>> parse(List<String> words) {
        List<List<String>> found = new ArrayList<>();
        return parse(words, found) == words.size() ? Optional.of(found) : Optional.empty();
    }

    /** How many of some words their first takes up with its values, if it is a keyword and they fit. */
    Optional<Integer> lengthAt(List<String> words) {
        return formsOf(words.getFirst()).stream()
                .filter(form -> form.size() < words.size()
                        && IntStream.range(0, form.size()).allMatch(nth -> fits(form.get(nth), words.get(1 + nth))))
                .map(form -> 1 + form.size())
                .findFirst();
    }

    /** The place of the first word that is no keyword with fitting values. */
    int firstMisfit(List<String> words) {
        return parse(words, new ArrayList<>());
    }

    /** What has to follow a keyword. */
    String describe(String keyword) {
        return formsOf(keyword).stream()
                .map(form -> form.stream()
                        .map(value -> value.stream()
                                .map(each -> isType(each) ? Type.valueOf(each).description : each)
                                .collect(Collectors.joining(" or ")))
                        .collect(Collectors.joining(", then ")))
                .collect(Collectors.joining("; or "));
    }

    /** Tells the {@link Vocabulary} what a line could have had, and what it has. */
    void note(Line line, List<List<String>> found) {
        Vocabulary.note(line, forms.keySet(), "");
        for (List<String> given : found) {
            Vocabulary.note(line, List.of(), given.getFirst());
            for (List<List<String>> form : formsOf(given.getFirst())) {
                for (int nth = 0; nth < Math.min(form.size(), given.size() - 1); nth++) {
                    Vocabulary.note(
                            line,
                            form.get(nth).stream()
                                    .filter(each -> !isType(each))
                                    .map(each -> given.getFirst() + " " + each)
                                    .toList(),
                            given.getFirst() + " " + given.get(nth + 1));
                }
            }
        }
    }

    private int parse(List<String> words, List<List<String>> found) {
        int at = 0;
        while (at < words.size()) {
            Optional<Integer> length = lengthAt(words.subList(at, words.size()));
            if (length.isEmpty()) {
                break;
            }
            found.add(words.subList(at, at + length.get()));
            at += length.get();
        }
        return at;
    }

    private List<List<List<String>>> formsOf(String keyword) {
        return forms.getOrDefault(keyword, List.of());
    }

    private static boolean fits(List<String> alternatives, String word) {
        return alternatives.stream()
                .anyMatch(each -> isType(each) ? Type.valueOf(each).test.test(word) : each.equals(word));
    }

    private static boolean isType(String alternative) {
        return Character.isUpperCase(alternative.charAt(0)) && !alternative.equals("NULL");
    }

    private static boolean isFlag(String word) {
        return flag(word).isPresent();
    }

    private static boolean isWhole(String word, long least) {
        double value = Numbers.parse(word);
        return value == Math.rint(value) && value >= least && value <= Key.MAX_STEPS;
    }
}
