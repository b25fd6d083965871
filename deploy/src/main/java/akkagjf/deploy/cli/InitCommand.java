package akkagjf.deploy.cli;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.core.failure.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Writes a commented run file to start from.", footer = "  gjf init liquid.conf")
final class InitCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", arity = "0..1", description = "The file to write. Default: run.conf.")
    private Path file = Path.of("run.conf");

    @Override
    public Integer call() throws IOException {
        if (Files.exists(file)) {
            throw new BadInputException(file + " exists. Choose another name, or delete it first.");
        }
        try (InputStream template = requireNonNull(InitCommand.class.getResourceAsStream("template.conf"))) {
            Files.copy(template, file);
        }
        System.out.println("Wrote " + file + ". Run it with: gjf run " + file);
        return 0;
    }
}
