package akkagjf.deploy.sweep;

import akkagjf.deploy.console.Table;
import akkagjf.deploy.report.Chart;
import akkagjf.deploy.report.Page;
import akkagjf.engine.sweep.results.Conclusions;
import akkagjf.engine.sweep.results.Mixing;
import akkagjf.engine.sweep.results.Survey;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The page of a sweep. */
public final class SweepReport {
    private SweepReport() {}

    /** What it has to say of the time step, the exchange and the critical point. */
    public static List<String> verdicts(Conclusions conclusions) {
        Survey survey = conclusions.survey();
        return Stream.of(
                        Stream.of(survey.discard())
                                .filter(discard -> !discard.isNone())
                                .map(discard -> "These results leave out " + discard.describe() + " of each point."),
                        conclusions.stepVerdicts().stream(),
                        conclusions.ladders().stream().map(Mixing::verdict),
                        conclusions.diagrams().stream()
                                .flatMap(diagram -> diagram.critical().stream()
                                        .map(point -> (diagram.label().isEmpty() ? "" : diagram.label() + ": ")
                                                + "The critical point has the "
                                                + survey.labels().temperature("temperature") + " "
                                                + Table.withError(
                                                        point.temperature().mean(),
                                                        point.temperature().stderr())
                                                + " and the " + survey.labels().density("density") + " "
                                                + Table.withError(
                                                        point.density().mean(),
                                                        point.density().stderr()) + ".")))
                .flatMap(some -> some)
                .toList();
    }

    public static Path write(Conclusions conclusions) throws IOException {
        Survey survey = conclusions.survey();
        if (PaperFigures.describes(survey.plan())) {
            return PaperFigures.write(conclusions);
        }
        Page page =
                new Page("Sweep " + survey.folder().toAbsolutePath().normalize().getFileName());
        verdicts(conclusions).forEach(page::paragraph);
        conclusions.warnings().forEach(warning -> page.paragraph("Warning: " + warning));
        Map<String, List<Chart>> sections = new LinkedHashMap<>();
        sections.put("Phase diagram", EnsembleCharts.ofPhases(conclusions));
        sections.put("Free energies and overlaps", EnsembleCharts.ofFreeEnergies(conclusions));
        sections.put("Replica exchange", EnsembleCharts.ofExchange(conclusions));
        sections.putAll(ResultCharts.byKey(survey));
        sections.put("Profiles and distributions", ResultCharts.overlays(survey));
        sections.forEach((heading, charts) -> {
            if (!charts.isEmpty()) {
                page.heading(heading);
                page.charts(charts);
            }
        });
        addTables(conclusions, page);
        return page.writeTo(survey.folder().resolve(Page.FILE));
    }

    static void addTables(Conclusions conclusions, Page page) {
        for (SweepTable table : SweepTable.all(conclusions)) {
            if (!table.title().isEmpty()) {
                page.heading(table.title());
            }
            page.table(table.header(), table.rows());
        }
        conclusions.survey().findings().stream()
                .filter(finding -> !finding.reason().isEmpty())
                .forEach(finding -> page.paragraph(finding.point().name() + ": " + finding.reason()));
    }
}
