package akkagjf.deploy.sweep;

import akkagjf.engine.core.failure.Words;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import tools.jackson.databind.JsonNode;

/** Names the largest time step whose averages agree with those of the smallest. */
public final class StepChoice {
    static final String KEY = "run.dt";
    static final List<String> COMPARED = List.of("potential_energy", "temperature", "pressure");

    private static final double STANDARD_ERRORS = 3;

    private StepChoice() {}

    /** @param byStep points that differ in nothing but dt */
    static String verdict(NavigableMap<Double, Finding> byStep) {
        Finding smallest = byStep.values().iterator().next();
        if (!smallest.isDone()
                || !smallest.average("temperature").path("stderr").isNumber()) {
            return "The smallest step has no averages with error bars, so there is nothing to compare with.";
        }
        double largest = byStep.firstKey();
        String next = "No larger step was tried.";
        for (Map.Entry<Double, Finding> point : byStep.entrySet()) {
            List<String> differing = COMPARED.stream()
                    .filter(column ->
                            !agree(smallest.average(column), point.getValue().average(column)))
                    .toList();
            if (!differing.isEmpty()) {
                next = "At " + Words.number(point.getKey())
                        + (point.getValue().isDone()
                                ? " they differ in " + String.join(" and ", differing) + "."
                                : " the run is " + point.getValue().status() + ".");
                break;
            }
            largest = point.getKey();
        }
        return "The largest step whose averages agree with those at dt = " + Words.number(byStep.firstKey())
                + ", within three standard errors, is dt = " + Words.number(largest) + ". " + next;
    }

    private static boolean agree(JsonNode first, JsonNode second) {
        double error = Math.hypot(
                first.path("stderr").asDouble(), second.path("stderr").asDouble());
        return second.path("mean").isNumber()
                && Math.abs(first.path("mean").asDouble() - second.path("mean").asDouble()) <= STANDARD_ERRORS * error;
    }
}
