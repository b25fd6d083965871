package akkagjf.engine.core.keys;

import akkagjf.engine.core.failure.Words;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** An axis, as keys name it. */
public enum Axis {
    X(0),
    Y(1),
    Z(2);

    public final int index;

    Axis(int index) {
        this.index = index;
    }

    /** The axes that a word such as {@code xy} names, in a system of so many dimensions. */
    public static List<Integer> inWord(String key, String word, int dimension) {
        List<Integer> axes = word.toLowerCase(Locale.ROOT)
                .chars()
                .map("xyz".substring(0, dimension)::indexOf)
                .sorted()
                .distinct()
                .boxed()
                .toList();
        if (axes.isEmpty() || axes.contains(-1) || axes.size() < word.length()) {
            throw new KeyException(
                    key,
                    "cannot be " + Words.quoted(word) + ". Name axes by the letters "
                            + (dimension == 2 ? "x and y" : "x, y and z") + ", each once.");
        }
        return axes;
    }

    /** Those of the keys {@code x}, {@code y} and {@code z} that are given. */
    public static <T> Map<Axis, T> given(Optional<T> x, Optional<T> y, Optional<T> z) {
        Map<Axis, T> given = new EnumMap<>(Axis.class);
        Map.of(X, x, Y, y, Z, z).forEach((axis, value) -> value.ifPresent(own -> given.put(axis, own)));
        return given;
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
