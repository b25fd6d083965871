package akkagjf.deploy.report;

import akkagjf.engine.core.keys.Numbers;
import akkagjf.engine.io.formats.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A CSV file of numbers from a run, thinned evenly to as many rows as a plot can show. */
record NumberTable(List<String> columns, List<double[]> rows) {
    private static final int MOST_ROWS = 2000;

    /** A row that a killed run left unfinished is passed over. */
    static Optional<NumberTable> read(Path path) {
        if (!Files.exists(path)) {
            return Optional.empty();
        }
        try (TextFile file = TextFile.open(path)) {
            List<String> columns =
                    List.of(Objects.requireNonNullElse(file.next(), "").split(",", -1));
            List<double[]> rows = new ArrayList<>();
            long stride = 1;
            for (String line = file.next(); line != null; line = file.next()) {
                if ((file.lineNumber() - 2) % stride != 0) {
                    continue;
                }
                double[] row = Stream.of(line.split(",", -1))
                        .mapToDouble(Numbers::parse)
                        .toArray();
                if (row.length == columns.size()
                        && IntStream.range(0, row.length)
                                .allMatch(column -> !Double.isNaN(row[column])
                                        || columns.get(column).endsWith("_error"))) {
                    rows.add(row);
                }
                if (rows.size() == MOST_ROWS) {
                    IntStream.range(0, MOST_ROWS / 2).forEach(kept -> rows.set(kept, rows.get(2 * kept)));
                    rows.subList(MOST_ROWS / 2, MOST_ROWS).clear();
                    stride *= 2;
                }
            }
            return rows.isEmpty() ? Optional.empty() : Optional.of(new NumberTable(columns, rows));
        }
    }

    /** One curve for each column whose name matches. */
    List<Chart.Curve> curves(String x, String namePattern) {
        int across = Math.max(0, columns.indexOf(x));
        return IntStream.range(0, columns.size())
                .filter(column -> columns.get(column).matches(namePattern)
                        && !columns.get(column).endsWith("_error"))
                .mapToObj(column -> new Chart.Curve(
                        columns.get(column),
                        rows.stream()
                                .map(row -> column + 1 < row.length
                                                && columns.get(column + 1).equals(columns.get(column) + "_error")
                                                && row[column + 1] > 0
                                        ? new double[] {row[across], row[column], row[column + 1]}
                                        : new double[] {row[across], row[column]})
                                .toList(),
                        false))
                .toList();
    }
}
