package akkagjf.deploy.console;

import akkagjf.engine.core.failure.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows of text in aligned columns. */
public final class Table {
    private final List<List<String>> rows = new ArrayList<>();

    public Table(String... header) {
        add(header);
    }

    public static Table of(List<String> header, List<List<String>> rows) {
        Table table = new Table(header.toArray(String[]::new));
        rows.forEach(row -> table.add(row.toArray(String[]::new)));
        return table;
    }

    public void add(String... cells) {
        rows.add(Stream.of(cells).map(Terminal::plain).toList());
    }

    @Override
    public String toString() {
        int[] widths = new int[rows.getFirst().size()];
        Arrays.setAll(
                widths,
                column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0));
        return rows.stream()
                .map(row -> IntStream.range(0, widths.length)
                        .mapToObj(column -> row.get(column)
                                + " "
                                        .repeat(widths[column]
                                                + 2
                                                - row.get(column).length()))
                        .collect(Collectors.joining())
                        .stripTrailing())
                .collect(Collectors.joining("\n"));
    }

    /** A mean and its error, rounded to the error's second digit. */
    public static String withError(double mean, double error) {
        if (!Double.isFinite(mean) || !(error > 0)) {
            return Words.number(mean, 8);
        }
        BigDecimal rounded = new BigDecimal(error).round(new MathContext(2));
        int scale = Math.max(0, rounded.scale());
        return new BigDecimal(mean).setScale(scale, RoundingMode.HALF_EVEN) + " ± " + rounded.setScale(scale);
    }
}
