package akkagjf.engine.io.formats;

import akkagjf.engine.core.failure.Words;
import java.util.HashMap;
import java.util.Map;

/** One kind of types of a LAMMPS data file. Each goes by its number, and may have a label as well. */
final class TypeLabels {
    /** The number of types that the header announces. */
    int count;

    private final String kind;
    private final Map<String, Integer> numbers = new HashMap<>();

    TypeLabels(String kind) {
        this.kind = kind;
    }

    /** Reads a row of a {@code Type Labels} section. */
    void define(TextFile file, Fields row) {
        if (row.isNumber(1) || numbers.put(row.word(1), row.whole(0, what(), 1, count)) != null) {
            throw file.error("a type label must be a name, and of one type alone. Correct the line.");
        }
    }

    boolean isLabel(String word) {
        return numbers.containsKey(word);
    }

    boolean isType(String word) {
        return isLabel(word) || (word.matches("[1-9]\\d{0,3}") && Integer.parseInt(word) <= count);
    }

    /** The type that a field names, counted from 1. */
    int number(TextFile file, Fields row, int nth) {
        Integer labelled = numbers.get(row.word(nth));
        if (labelled == null
                && !row.isNumber(nth)
                && Character.isLetter(row.word(nth).charAt(0))) {
            throw file.error(Words.quoted(row.word(nth)) + " is no " + kind
                    + " type. Give its number, or define it in a section of type labels above this line.");
        }
        return labelled != null ? labelled : row.whole(nth, what(), 1, count);
    }

    Map<String, Integer> numbers() {
        return Map.copyOf(numbers);
    }

    private String what() {
        return (kind.matches("[ai].*") ? "an " : "a ") + kind + " type";
    }
}
