package akkagjf.engine.sweep.plan;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.statistics.Estimate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * How far a sweep lengthens its points.
 *
 * @param errors the standard error that each of some results is to reach
 * @param maxSteps the most measured steps of a point, or zero for a hundred times its own
 */
public record Goal(Map<String, Double> errors, long maxSteps) {
    public static final Goal NONE = new Goal(Map.of(), 0);

    private static final int USUAL_LIMIT = 100;

    /** An error from a short run is itself uncertain, so a run grows in stages, and a little more than seems needed. */
    private static final double LEAST_GROWTH = 1.25;

    private static final double MOST_GROWTH = 4;
    private static final double MARGIN = 1.15;

    /** A column of {@code thermo.csv} may be named without its section. */
    public Goal with(String result, double error) {
        if (!(error > 0 && Double.isFinite(error))) {
            throw new BadInputException("--until " + Words.quoted(result)
                    + " needs a standard error above zero, as in gyration.radius=0.05.");
        }
        Map<String, Double> all = new TreeMap<>(errors);
        all.put(result.contains(".") ? result : "averages." + result, error);
        return new Goal(all, maxSteps);
    }

    public long limit(long planned) {
        return maxSteps > 0 ? maxSteps : Math.min(Key.MAX_STEPS / USUAL_LIMIT, planned) * USUAL_LIMIT;
    }

    /** Those of a point's results that fall short, or whose error cannot be trusted yet. */
    public List<String> unmet(Map<String, Estimate> results) {
        return errors.keySet().stream()
                .filter(name -> growth(name, results) > 1)
                .toList();
    }

    /** The steps that a point is to have, which has made some and has these results. */
    public long next(long made, long planned, Map<String, Estimate> results) {
        double growth = errors.keySet().stream()
                .mapToDouble(name -> growth(name, results))
                .max()
                .orElse(1);
        return made < planned ? planned : Math.max(made, Math.min(limit(planned), (long) Math.ceil(made * growth)));
    }

    private double growth(String name, Map<String, Estimate> results) {
        Estimate found = results.get(name);
        if (found == null) {
            return 1;
        }
        double ratio = found.stderr() / errors.getOrDefault(name, 0.0);
        return Double.isNaN(ratio)
                ? MOST_GROWTH
                : ratio > 1
                        ? Math.clamp(MARGIN * ratio * ratio, LEAST_GROWTH, MOST_GROWTH)
                        : found.isTooShort() ? 2 : 1;
    }
}
