package akkagjf.api;

import java.util.Map;
import java.util.Optional;

/**
 * What one stage of a run found.
 *
 * @param name the one that it was given, or else its number from 1
 * @param lastStep counted from the very start
 * @param averaged whether it counts for the run's averages
 * @param measurements its estimates by section and name, as in {@link Result#measurements}
 * @param stoppedBy for a minimiser: {@code force-tolerance}, {@code energy-tolerance}, {@code precision} or {@code steps}
 */
public record StageReport(
        String name,
        long lastStep,
        boolean averaged,
        Map<String, Map<String, Average>> measurements,
        Optional<String> stoppedBy) {
    /** The averages of the columns of {@code thermo.csv}, by name. */
    public Map<String, Average> averages() {
        return measurements.getOrDefault("averages", Map.of());
    }
}
