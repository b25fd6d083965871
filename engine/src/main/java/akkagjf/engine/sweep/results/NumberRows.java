package akkagjf.engine.sweep.results;

import akkagjf.engine.io.formats.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Reads a CSV file of numbers that a run has written, a row at a time. */
final class NumberRows {
    private NumberRows() {}

    /** None if the file is missing. */
    static List<String> columns(Path path) {
        if (!Files.exists(path)) {
            return List.of();
        }
        try (TextFile file = TextFile.open(path)) {
            return List.of(Objects.requireNonNullElse(file.next(), "").split(",", -1));
        }
    }

    /** Visits the rows whose first number, a step, passes a test. One that a killed run has left unfinished is passed over. */
    static void forEach(Path path, LongPredicate steps, Consumer<double[]> visitor) {
        if (!Files.exists(path)) {
            return;
        }
        try (TextFile file = TextFile.open(path)) {
            int width = StringUtils.countMatches(file.next(), ',') + 1;
            for (String line = file.next(); line != null; line = file.next()) {
                if (StringUtils.countMatches(line, ',') + 1 == width
                        && steps.test((long) number(StringUtils.substringBefore(line, ',')))) {
                    visitor.accept(Stream.of(line.split(",", -1))
                            .mapToDouble(NumberRows::number)
                            .toArray());
                }
            }
        }
    }

    private static double number(String text) {
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException _) {
            return Double.NaN;
        }
    }
}
