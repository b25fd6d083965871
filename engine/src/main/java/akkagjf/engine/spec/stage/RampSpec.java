package akkagjf.engine.spec.stage;

import java.util.List;
import java.util.stream.IntStream;

/**
 * How a number or a vector changes over a stage: from one value to another, or through a number's evenly spaced values.
 *
 * @param values empty if it has just two ends
 */
public record RampSpec(List<Double> from, List<Double> to, List<Double> values) {
    /** The number, or the vector's components, when a share of the stage is done. */
    public List<Double> at(double share) {
        if (values.isEmpty()) {
            return IntStream.range(0, from.size())
                    .mapToObj(nth -> between(from.get(nth), to.get(nth), share))
                    .toList();
        }
        double place = share * (values.size() - 1);
        int before = Math.min((int) place, values.size() - 2);
        return List.of(values.get(before) + (place - before) * (values.get(before + 1) - values.get(before)));
    }

    public static double between(double from, double to, double share) {
        return share == 1 ? to : from + share * (to - from);
    }
}
