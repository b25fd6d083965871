package akkagjf.deploy.report;

import java.util.List;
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
     * Points as {x, y} or {x, y, error}.
     *
     * @param markers whether to draw markers rather than a plain line
     */
    public record Curve(String name, List<double[]> points, boolean markers) {}

    /** A horizontal line, such as an exact value. */
    public record Level(String name, double y) {}

    static List<Level> level(String name, JsonNode value) {
        return value.isNumber() ? List.of(new Level(name, value.asDouble())) : List.of();
    }
}
