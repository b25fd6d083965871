package akkagjf.engine.sweep.results;

import akkagjf.engine.core.keys.Numbers;
import akkagjf.engine.core.statistics.Estimate;
import akkagjf.engine.io.output.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.StringEscapeUtils;

/** A table of a sweep. A number that is not known is left empty. */
final class Csv {
    private final StringBuilder text = new StringBuilder();

    /** Its parts are texts, numbers, estimates as mean and standard error, and lists of those. */
    Csv row(Object... parts) {
        text.append(Stream.of(parts).flatMap(Csv::cells).collect(Collectors.joining(",")))
                .append('\n');
        return this;
    }

    /** The headings of some estimates. */
    static List<String> withErrors(List<String> names) {
        return names.stream().flatMap(name -> Stream.of(name, name + "_stderr")).toList();
    }

    /** A table that does not apply takes away any that an earlier sweep has left. */
    static void write(Optional<Csv> table, Path file) throws IOException {
        if (table.isPresent()) {
            AtomicFile.write(file, table.get().text);
        } else {
            Files.deleteIfExists(file);
        }
    }

    private static Stream<String> cells(Object part) {
        return switch (part) {
            case List<?> list -> list.stream().flatMap(Csv::cells);
            case Estimate estimate -> cells(List.of(estimate.mean(), estimate.stderr()));
            case Double number -> Stream.of(Double.isFinite(number) ? number.toString() : "");
            default -> Stream.of(StringEscapeUtils.escapeCsv(inert(part.toString())));
        };
    }

    /** A spreadsheet would run text that starts like a formula. */
    private static String inert(String text) {
        return text.matches("(?s)[=+\\-@\\t\\r].*") && Double.isNaN(Numbers.parse(text)) ? "'" + text : text;
    }
}
