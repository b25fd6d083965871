package akkagjf.deploy.report;

import java.util.List;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** One plot, as {@code report.js} draws it.
 *
 * @param focus the range of x whose points set the scale of y; empty for all
 * @param names the labels of x = 1, 2, …, in place of numbers
 */
public record Chart(
        String title,
        String x,
        String y,
        List<Curve> curves,
        List<Level> levels,
        List<Mark> marks,
        List<Double> focus,
        List<String> names) {
    public Chart(String title, String x, String y, List<Curve> curves, List<Level> levels) {
        this(title, x, y, curves, levels, List.of(), List.of(), List.of());
    }

    /** A vertical line, where a stage begins. */
    public record Mark(String name, double x) {}

    /**
     * Points as {x, y}, which the error of y and then that of x may follow.
     *
     * @param markers whether to draw markers rather than a plain line
     */
    public record Curve(String name, List<double[]> points, boolean markers) {}

    /** A horizontal line, such as an exact value. */
    public record Level(String name, double y) {}

    /** Empty if its value is not known. */
    public static Optional<double[]> point(double x, double y, double error) {
        return Double.isFinite(y)
                ? Optional.of(new double[] {x, y, Double.isFinite(error) ? error : 0})
                : Optional.empty();
    }

    static List<Level> level(String name, JsonNode value) {
        return value.isNumber() ? List.of(new Level(name, value.asDouble())) : List.of();
    }
}
