package akkagjf.engine.sweep.results;

import akkagjf.engine.core.statistics.TimeBlocks;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A density profile in blocks of time, as a run has written it.
 *
 * @param places the middle of each bin
 * @param firstSteps for each block the step of its first sample, and {@code lastSteps} that of its last
 * @param curves by the names of their columns
 */
public record ProfileBlocks(double[] places, long[] firstSteps, long[] lastSteps, Map<String, TimeBlocks> curves) {
    private static final int SAMPLES = 2;
    private static final int PLACE = 3;

    /** Those of {@code slab} or {@code profile} that begin after a step, if there are any. */
    public static Optional<ProfileBlocks> read(Path folder, String table, long after) {
        Path file = folder.resolve(table + "-blocks.csv");
        List<double[]> rows = new ArrayList<>();
        NumberRows.forEach(file, step -> step > after, rows::add);
        List<double[]> first =
                rows.stream().takeWhile(row -> row[0] == rows.getFirst()[0]).toList();
        if (rows.isEmpty() || rows.size() % first.size() != 0) {
            return Optional.empty();
        }
        List<double[]> heads = IntStream.range(0, rows.size() / first.size())
                .mapToObj(block -> rows.get(block * first.size()))
                .toList();
        long samples = heads.stream().mapToLong(row -> (long) row[SAMPLES]).sum();
        List<String> columns = NumberRows.columns(file);
        Map<String, TimeBlocks> curves = new LinkedHashMap<>();
        IntStream.range(PLACE + 1, columns.size())
                .forEach(column -> curves.put(
                        columns.get(column),
                        new TimeBlocks(
                                rows.stream()
                                        .mapToDouble(row -> row[column] * row[SAMPLES])
                                        .toArray(),
                                0,
                                first.size(),
                                (long) rows.getFirst()[SAMPLES],
                                samples)));
        return Optional.of(new ProfileBlocks(
                first.stream().mapToDouble(row -> row[PLACE]).toArray(),
                heads.stream().mapToLong(row -> (long) row[0]).toArray(),
                heads.stream().mapToLong(row -> (long) row[1]).toArray(),
                curves));
    }

    /** The number density of the group that comes first. */
    public TimeBlocks chief() {
        return curves.values().iterator().next();
    }
}
