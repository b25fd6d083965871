package akkagjf.engine.force;

import akkagjf.engine.space.Box;
import java.util.List;

/**
 * What decides which forces a run will meet, besides its potentials.
 *
 * @param hottest the highest kT of the run, above zero
 * @param measured the kT at which it is measured, above zero
 * @param counts the particles of each type
 */
public record Conditions(Box box, double hottest, double measured, List<Long> counts) {}
