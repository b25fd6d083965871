package akkagjf.deploy.cli;

import akkagjf.deploy.logs.LogDigest;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "logs",
        description = "Prints a run's timeline, and finds its bottleneck.",
        footer = "  gjf logs liquid-out")
final class LogsCommand implements Runnable {
    @Parameters(paramLabel = "DIR", description = "The output folder of a run or a sweep, which may still be going.")
    private Path folder = Path.of("");

    @Override
    public void run() {
        System.out.println(LogDigest.of(folder));
    }
}
