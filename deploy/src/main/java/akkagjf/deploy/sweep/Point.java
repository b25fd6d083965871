package akkagjf.deploy.sweep;

import java.util.List;
import java.util.Locale;

/**
 * One run of a sweep.
 *
 * @param name its folder inside the sweep's
 * @param values of the varied keys
 * @param assignments all that it sets beyond the sweep's run file
 */
public record Point(String name, List<String> values, List<String> assignments) {
    private static final int LONGEST_NAME = 80;

    public static Point of(int number, List<String> values, List<String> assignments) {
        String name = String.format(
                Locale.ROOT, "%03d-%s", number, String.join("-", values).replaceAll("[^\\w.-]+", "_"));
        return new Point(name.substring(0, Math.min(name.length(), LONGEST_NAME)), values, assignments);
    }
}
