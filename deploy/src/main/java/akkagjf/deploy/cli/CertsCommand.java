package akkagjf.deploy.cli;

import akkagjf.deploy.cluster.Certificates;
import akkagjf.engine.core.failure.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "certs",
        description = "Makes the certificate for a cluster with mutual TLS.",
        footer = {"  gjf certs certs", "  gjf run liquid.conf --listen head:25520 --tls certs"})
final class CertsCommand implements Callable<Integer> {
    private static final int MAX_DAYS = 36_500;

    @Parameters(paramLabel = "DIR", description = "The folder to put it in.")
    private Path folder = Path.of("");

    @Option(names = "--days", paramLabel = "N", description = "How long it is valid. Default: 3650.")
    private int days = 3650;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (days < 1 || days > MAX_DAYS) {
            throw new BadInputException("--days must be from 1 to " + MAX_DAYS + ".");
        }
        System.out.println("Wrote " + Certificates.create(folder, days).file()
                + ". Copy the folder to every node, keep it private, and pass --tls " + folder);
        return 0;
    }
}
