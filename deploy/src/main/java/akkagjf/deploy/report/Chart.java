package akkagjf.deploy.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/** One plot, as {@code report.js} draws it. */
public record Chart(String title, String x, String y, List<Curve> curves, List<Level> levels) {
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
