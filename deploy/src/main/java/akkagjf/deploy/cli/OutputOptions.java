package akkagjf.deploy.cli;

import akkagjf.engine.core.failure.BadInputException;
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

    /** Whether {@code --continue} is given, which cannot go with {@code --force}. */
    boolean carriesOn(boolean asked) {
        if (asked && force) {
            throw new BadInputException("--continue keeps the folder's run and --force replaces it. Give one of them.");
        }
        return asked;
    }

    Path folderOr(Path fallback) {
        return folder == null ? fallback : folder;
    }
}
