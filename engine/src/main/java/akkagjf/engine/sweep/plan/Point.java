package akkagjf.engine.sweep.plan;

import akkagjf.engine.input.runfile.Settings;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/**
 * One run of a sweep.
 *
 * @param name its folder inside the sweep's, which starts with its number
 * @param values of the varied keys
 * @param assignments what it sets beyond the sweep's run file
 * @param implied what substitutions in that file make of them, for a sweep that goes on without the file
 * @param pace what the file's counts of steps are multiplied by, so that it covers the file's time with its own dt
 */
public record Point(String name, List<String> values, List<String> assignments, List<String> implied, double pace) {
    private static final int LONGEST_NAME = 80;

    /** One that has no number yet. */
    public static Point of(List<String> values, List<String> assignments) {
        return new Point("", values, assignments, List.of(), 1);
    }

    static String name(int number, List<String> values) {
        return StringUtils.left(
                String.format(
                        Locale.ROOT, "%03d-%s", number, String.join("-", values).replaceAll("[^\\w.-]+", "_")),
                LONGEST_NAME);
    }

    /** From 1, in the order in which the sweep was given its points. */
    public int number() {
        return Integer.parseInt(StringUtils.substringBefore(name, '-'));
    }

    /** Its values of the keys at some places. */
    public List<String> values(IntPredicate axes) {
        return IntStream.range(0, values.size())
                .filter(axes)
                .mapToObj(values::get)
                .toList();
    }

    Settings appliedTo(Settings base) {
        return base.withAll(assignments);
    }
}
