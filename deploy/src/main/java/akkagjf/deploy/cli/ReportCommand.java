package akkagjf.deploy.cli;

import akkagjf.actors.store.PartialResults;
import akkagjf.deploy.console.Table;
import akkagjf.deploy.console.Terminal;
import akkagjf.deploy.report.RunReport;
import akkagjf.deploy.report.SummaryFile;
import akkagjf.deploy.sweep.SweepReport;
import akkagjf.engine.sweep.plan.Plan;
import akkagjf.engine.sweep.results.Conclusions;
import akkagjf.engine.sweep.results.Discard;
import akkagjf.engine.sweep.results.RunResults;
import akkagjf.engine.sweep.results.Survey;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "report",
        description = "Rebuilds report.html from a folder's files, and a sweep's tables.",
        footer = {"  gjf report liquid-out", "  gjf report slab-sweep-out --discard 0.25"})
final class ReportCommand implements Callable<Integer> {
    @Parameters(paramLabel = "DIR", description = "The output folder of a run or a sweep.")
    private Path folder = Path.of("");

    @Option(
            names = "--discard",
            paramLabel = "PART",
            description = "Leave the start of the measured steps out: a share such as 0.25, or a number of steps.")
    private String discarded = "0";

    @Override
    public Integer call() throws IOException {
        Discard discard = Discard.parse(discarded);
        if (Plan.existsIn(folder)) {
            Conclusions conclusions = Conclusions.of(Survey.of(Plan.read(folder), folder, discard));
            conclusions.write();
            System.out.println(discard.isNone() ? SweepReport.write(conclusions) : SweepSession.show(conclusions));
            return 0;
        }
        PartialResults.refresh(folder);
        RunResults.soFar(folder)
                .filter(_ -> !discard.isNone())
                .map(run -> run.without(discard, folder))
                .ifPresent(run -> {
                    System.out.println(Table.of(SummaryFile.ESTIMATE_HEADER, SummaryFile.estimates(run)) + "\n");
                    run.warnings().forEach(warning -> Terminal.note("Warning: " + warning));
                });
        System.out.println(RunReport.write(folder, discard));
        return 0;
    }
}
