package akkagjf.deploy.sweep;

import akkagjf.deploy.report.Chart;
import akkagjf.engine.core.keys.Numbers;
import akkagjf.engine.sweep.plan.Plan;
import akkagjf.engine.sweep.plan.Point;
import akkagjf.engine.sweep.results.Pool;
import akkagjf.engine.sweep.results.Survey;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.commons.lang3.StringUtils;

/** A varied key as the x of a plot. Values that are no numbers stand at 1, 2, … in the order in which they were given. */
final class Abscissa {
    final String key;
    private final int axis;

    /** Empty if they are numbers. */
    private final List<String> names;

    Abscissa(Survey survey, int axis) {
        this.axis = axis;
        Plan plan = survey.plan();
        key = plan.keys().get(axis);
        names = plan.isNumeric(axis)
                ? List.of()
                : plan.points().stream()
                        .map(point -> point.values().get(axis))
                        .distinct()
                        .toList();
    }

    double of(Point point) {
        return names.isEmpty()
                ? Numbers.parse(point.values().get(axis))
                : names.indexOf(point.values().get(axis)) + 1;
    }

    double between(Point one, Point other) {
        return (of(one) + of(other)) / 2;
    }

    /** Those of a row that have results. */
    NavigableMap<Double, Pool> runs(List<Pool> row) {
        NavigableMap<Double, Pool> done = new TreeMap<>();
        row.stream().filter(pool -> pool.run().isPresent()).forEach(pool -> done.put(of(pool.point()), pool));
        return done;
    }

    /** A chart against it, with the names of its values. */
    Chart named(Chart chart) {
        return new Chart(
                chart.title(),
                chart.x(),
                chart.y(),
                chart.curves(),
                chart.levels(),
                List.of(),
                List.of(),
                names.stream().map(name -> StringUtils.abbreviate(name, 16)).toList());
    }
}
