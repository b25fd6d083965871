package akkagjf.deploy.cli;

import akkagjf.deploy.cluster.Binding;
import akkagjf.deploy.cluster.Certificates;
import akkagjf.deploy.cluster.Endpoint;
import akkagjf.deploy.cluster.Security;
import akkagjf.deploy.cluster.Systems;
import akkagjf.deploy.console.Logging;
import akkagjf.engine.core.failure.BadInputException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that starts a node. */
final class NodeOptions {
    private static final int MAX_THREADS = 4096;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Threads for this node's cells. Default: one for each core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--listen", paramLabel = "HOST:PORT", description = "The address to listen on for other nodes.")
    private @Nullable String listen;

    @Option(
            names = "--advertise",
            paramLabel = "HOST:PORT",
            description = "The address by which other nodes reach this one, where it differs from --listen.")
    private @Nullable String advertise;

    @Option(names = "--tls", paramLabel = "DIR", description = "Use mutual TLS, with the folder that 'gjf certs' made.")
    private @Nullable Path tls;

    @Option(names = "--insecure", description = "Allow an address beyond loopback without TLS.")
    private boolean insecure;

    @Option(names = "--verbose", description = "Show each cell's figures, checkpoints, and Akka's own log.")
    private boolean verbose;

    Optional<Binding> binding() {
        if (advertise != null && listen == null) {
            throw new BadInputException(
                    "--advertise needs --listen HOST:PORT, for the port that the advertised one leads to.");
        }
        return Optional.ofNullable(listen)
                .map(bound -> new Binding(
                        Endpoint.parse(bound), Optional.ofNullable(advertise).map(Endpoint::parse)));
    }

    Systems systems(Map<String, Object> overrides) {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new BadInputException("--threads must be from 1 to " + MAX_THREADS + ", not " + threads + ".");
        }
        if (verbose) {
            Logging.verbose();
        }
        return new Systems(
                threads, overrides, new Security(Optional.ofNullable(tls).map(Certificates::in), insecure));
    }
}
