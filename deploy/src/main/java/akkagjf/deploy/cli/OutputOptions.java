package akkagjf.deploy.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a new run or sweep writes. */
final class OutputOptions {
    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The output folder. Default: a new one here, whose name ends in -out.")
    private @Nullable Path folder;

    @Option(names = "--force", description = "Replace a run that is in the output folder.")
    boolean force;

    Path folderOr(Path fallback) {
        return folder == null ? fallback : folder;
    }
}
