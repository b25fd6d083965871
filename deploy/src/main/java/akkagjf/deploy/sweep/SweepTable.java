package akkagjf.deploy.sweep;

import akkagjf.deploy.report.SummaryFile;
import akkagjf.engine.core.keys.Numbers;
import akkagjf.engine.io.output.AtomicFile;
import akkagjf.engine.measure.observable.Thermo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** The points of a sweep as rows: in full in {@code sweep.csv}, and in short for people. */
public final class SweepTable {
    private static final List<String> FIELDS = List.of("mean", "stderr", "stddev", "stddev_error");

    private SweepTable() {}

    public static void write(Plan plan, List<Finding> findings, Path folder) throws IOException {
        StringBuilder text = new StringBuilder();
        try (CSVPrinter csv = new CSVPrinter(
                text, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get())) {
            Stream<String> averages =
                    Thermo.COLUMNS.stream().flatMap(column -> FIELDS.stream().map(field -> column + "_" + field));
            csv.printRecord(Stream.of(
                            plan.keys().stream().map(SweepTable::inert),
                            Stream.of("status", "folder", "state_sha256"),
                            averages)
                    .flatMap(part -> part));
            for (Finding finding : findings) {
                csv.printRecord(Stream.of(
                                finding.point().values().stream().map(SweepTable::inert),
                                Stream.of(
                                        finding.status(),
                                        finding.point().name(),
                                        finding.summary().path("state_sha256").asString("")),
                                Thermo.COLUMNS.stream()
                                        .flatMap(column -> FIELDS.stream()
                                                .map(field -> finding.average(column)
                                                        .path(field)
                                                        .asString(""))))
                        .flatMap(part -> part));
            }
        }
        AtomicFile.write(folder.resolve("sweep.csv"), text);
    }

    public static List<String> header(Plan plan) {
        return Stream.of(plan.keys(), List.of("status"), StepChoice.COMPARED)
                .flatMap(List::stream)
                .toList();
    }

    public static List<String> row(Finding finding) {
        Stream<String> averages = StepChoice.COMPARED.stream()
                .map(column -> finding.isDone() ? SummaryFile.withError(finding.average(column)) : "");
        return Stream.of(finding.point().values().stream(), Stream.of(finding.status()), averages)
                .flatMap(part -> part)
                .toList();
    }

    /** A spreadsheet would run text that starts like a formula. */
    private static String inert(String text) {
        return text.matches("(?s)[=+\\-@\\t\\r].*") && Double.isNaN(Numbers.parse(text)) ? "'" + text : text;
    }
}
