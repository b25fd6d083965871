package akkagjf.engine.sweep.results;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.core.statistics.Mbar;
import akkagjf.engine.domain.ensemble.Distribution;
import akkagjf.engine.domain.ensemble.EnergySamples;
import akkagjf.engine.domain.ensemble.OtherEnergies;
import akkagjf.engine.sweep.plan.Point;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The samples that a point has written for free energies.
 *
 * @param rows each as {@link Distribution} has it
 * @param energies by the digest of some forces, the energy that those give each sample
 */
record PointSamples(Point point, Distribution distribution, List<double[]> rows, Map<String, double[]> energies) {
    /** The step and the time come first. */
    private static final int FIRST_COLUMN = 2;

    /** Takes at most so many, at even intervals. */
    static PointSamples read(Point point, Path folder, Distribution distribution, StepRange steps, int most) {
        Path own = folder.resolve(EnergySamples.TABLE + ".csv");
        long[] count = {0};
        NumberRows.forEach(own, step -> steps.has(step) && ++count[0] < 0, _ -> {});
        long stride = Math.max(1, Math.ceilDiv(count[0], most));
        List<double[]> rows = thinned(own, steps, stride).stream()
                .filter(row -> row.length
                        == Distribution.placeOf(distribution.springs().size()))
                .toList();
        Map<String, double[]> energies =
                new HashMap<>(Map.of(distribution.forces(), column(rows, Distribution.ENERGY)));
        Path foreign = folder.resolve(OtherEnergies.TABLE + ".csv");
        List<double[]> others = thinned(foreign, steps, stride);
        List<String> columns = NumberRows.columns(foreign);
        IntStream.range(FIRST_COLUMN, others.size() == rows.size() ? columns.size() : 0)
                .forEach(nth -> energies.put(columns.get(nth), column(others, nth - FIRST_COLUMN)));
        energies.values().removeIf(values -> Arrays.stream(values).anyMatch(Double::isNaN));
        return new PointSamples(point, distribution, rows, energies);
    }

    boolean knows(Distribution other) {
        return energies.containsKey(other.forces());
    }

    /** The energy over kT of each sample in a distribution that it knows, less that in its own, which MBAR is blind to. */
    double[] reduced(Distribution other) {
        double[] theirs = requireNonNull(energies.get(other.forces()));
        return IntStream.range(0, rows.size())
                .mapToDouble(nth -> other.reduced(theirs[nth], rows.get(nth))
                        - distribution.reduced(rows.get(nth)[Distribution.ENERGY], rows.get(nth)))
                .toArray();
    }

    Mbar.Samples in(List<Distribution> states) {
        double[] all = new double[rows.size() * states.size()];
        for (int state = 0; state < states.size(); state++) {
            double[] reduced = reduced(states.get(state));
            for (int nth = 0; nth < reduced.length; nth++) {
                all[nth * states.size() + state] = reduced[nth];
            }
        }
        return new Mbar.Samples(states.indexOf(distribution), all);
    }

    private static List<double[]> thinned(Path file, StepRange steps, long stride) {
        List<double[]> rows = new ArrayList<>();
        long[] seen = {0};
        NumberRows.forEach(
                file,
                step -> steps.has(step) && seen[0]++ % stride == 0,
                row -> rows.add(Arrays.copyOfRange(row, FIRST_COLUMN, row.length)));
        return rows;
    }

    private static double[] column(List<double[]> rows, int column) {
        return rows.stream().mapToDouble(row -> row[column]).toArray();
    }
}
