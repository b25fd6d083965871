package akkagjf.engine.measure.analysis;

import akkagjf.engine.core.statistics.Estimate;
import akkagjf.engine.core.statistics.TimeBlocks;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The bins of a slab's profile that lie in its dense phase, and those in the dilute one. With the faces at half its height and w the distance over
 * which it falls from 90% to 10%, the dense phase ends w/2 inside the 90% point, and the dilute one begins 2w outside the 10% point.
 *
 * @param dense the bins from the centre up to where the dense phase ends, and {@code dilute} up to where the other begins
 * @param thin whether the slab is thinner than its faces are wide
 */
public record Coexistence(int dense, int dilute, boolean thin) {
    /** Empty if the profile shows no two phases. */
    public static Optional<Coexistence> of(TimeBlocks profile) {
        int half = profile.bins() / 2;
        double[] folded = IntStream.range(0, half)
                .mapToDouble(out -> (profile.estimate(half + out).mean()
                                + profile.estimate(half - 1 - out).mean())
                        / 2)
                .toArray();
        double low = Arrays.stream(folded)
                .skip(half - Math.max(1, half / 5))
                .average()
                .orElse(0);
        double peak = Arrays.stream(folded).max().orElse(0);
        double high = Arrays.stream(folded)
                .limit(Math.max(1, reach(folded, (low + peak) / 2) / 2))
                .average()
                .orElse(0);
        int inner = IntStream.range(0, half)
                        .filter(out -> folded[out] >= low + 0.9 * (high - low))
                        .max()
                        .orElse(0)
                + 1;
        int outer = reach(folded, low + 0.1 * (high - low));
        int fall = Math.max(1, outer - inner);
        int dilute = outer + 2 * fall;
        return high > 3 * low && dilute < half
                ? Optional.of(new Coexistence(Math.max(1, inner - Math.ceilDiv(fall, 2)), dilute, 2 * inner <= fall))
                : Optional.empty();
    }

    /** The concentrations by name, from the curves by the names of their columns. */
    public Map<String, Estimate> concentrations(Map<String, TimeBlocks> curves) {
        Map<String, Estimate> found = new LinkedHashMap<>();
        curves.forEach((column, curve) -> {
            int half = curve.bins() / 2;
            String suffix = column.replaceFirst("^mass_density", "_mass").replaceFirst("^density", "");
            found.put("dense" + suffix, curve.estimate(_ -> 0.5 / dense, half - dense, half + dense));
            found.put(
                    "dilute" + suffix,
                    curve.estimate(
                            bin -> bin < half - dilute || bin >= half + dilute ? 0.5 / (half - dilute) : 0,
                            0,
                            2 * half));
        });
        return found;
    }

    /** How many bins from the centre a profile first falls below a level, after it has been above. */
    private static int reach(double[] folded, double level) {
        return IntStream.range(0, folded.length)
                .dropWhile(out -> folded[out] < level)
                .filter(out -> folded[out] < level)
                .findFirst()
                .orElse(folded.length);
    }
}
