package akkagjf.deploy.cli;

import akkagjf.deploy.console.Terminal;
import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.input.runfile.Settings;
import akkagjf.engine.lammps.Scripts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "import",
        description = "Prints a LAMMPS script as a run file that gives the same bits.",
        footer = {"  gjf import in.chain --var t=1 > chain.conf", "  gjf import in.melt --data melt.data > melt.conf"})
final class ImportCommand implements Callable<Integer> {
    @Mixin
    private RunFileOptions input = new RunFileOptions();

    @Option(
            names = "--data",
            paramLabel = "FILE",
            description =
                    "Where the starting configuration goes, if the script builds or changes it. Default: NAME-start.data here.")
    private @Nullable Path data;

    @Override
    public Integer call() throws IOException {
        Settings settings = input.settings();
        if (!Scripts.areOfScript(settings)) {
            throw new BadInputException(
                    "gjf import takes a LAMMPS script, and this has no commands of one. A run file runs as it is.");
        }
        System.out.print(Scripts.toRunFile(
                settings,
                data == null ? input.defaultFolder("-start.data") : data,
                note -> Terminal.note("Note: " + note)));
        return 0;
    }
}
