package akkagjf.deploy.cli;

import akkagjf.actors.store.PartialResults;
import akkagjf.deploy.report.RunReport;
import akkagjf.deploy.sweep.PaperFigures;
import akkagjf.deploy.sweep.Plan;
import akkagjf.deploy.sweep.SweepReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "report",
        description = "Rebuilds report.html from a folder's files.",
        footer = "  gjf report liquid-out")
final class ReportCommand implements Callable<Integer> {
    @Parameters(paramLabel = "DIR", description = "The output folder of a run or a sweep.")
    private Path folder = Path.of("");

    @Override
    public Integer call() throws IOException {
        if (!Files.exists(folder.resolve(Plan.FILE))) {
            PartialResults.refresh(folder);
            System.out.println(RunReport.write(folder));
            return 0;
        }
        Plan plan = Plan.read(folder);
        System.out.println(
                PaperFigures.describes(plan)
                        ? PaperFigures.write(plan, folder)
                        : new SweepReport(plan, folder).write(folder));
        return 0;
    }
}
