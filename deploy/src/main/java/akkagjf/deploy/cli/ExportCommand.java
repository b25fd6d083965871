package akkagjf.deploy.cli;

import akkagjf.actors.store.StateExport;
import akkagjf.deploy.console.Terminal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = "Writes a run's last checkpoint as a data, XYZ or dump file.",
        footer = {"  gjf export liquid-out state.data", "  gjf export liquid-out state.xyz"})
final class ExportCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "DIR", description = "The output folder of a run, which may still be going.")
    private Path folder = Path.of("");

    @Parameters(
            index = "1",
            paramLabel = "FILE",
            description = "The file to write. Its ending gives the format: .data, .xyz or .lammpstrj.")
    private Path file = Path.of("");

    @Override
    public Integer call() throws IOException {
        long step = StateExport.write(folder, file, warning -> Terminal.note("Warning: " + warning));
        System.out.println("Wrote step " + step + " to " + file);
        return 0;
    }
}
