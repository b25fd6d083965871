package akkagjf.api;

import java.util.Map;

/**
 * One row of {@code thermo.csv}.
 *
 * @param step counted from the very start
 * @param time in the run's units
 * @param values by column name, such as {@code potential_energy} or {@code temperature}
 */
public record Sample(long step, double time, Map<String, Double> values) {}
