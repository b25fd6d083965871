package akkagjf.deploy.cli;

import akkagjf.deploy.cluster.Endpoint;
import akkagjf.deploy.cluster.Worker;
import akkagjf.deploy.console.Logging;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "node",
        description = "Lends this machine to the runs at an address, until stopped.",
        footer = {
            "  gjf node --join 127.0.0.1:25520 --threads 1",
            "  gjf node --join head:25520 --tls certs --log node.log"
        })
final class NodeCommand implements Callable<Integer> {
    @Option(
            names = "--join",
            paramLabel = "HOST:PORT",
            required = true,
            description = "Where the run listens. It may start later.")
    private String join = "";

    @Mixin
    private NodeOptions node = new NodeOptions();

    @Option(names = "--log", paramLabel = "FILE", description = "Also append this node's events to a file, as JSON.")
    private @Nullable Path log;

    @Override
    public Integer call() throws InterruptedException {
        Worker worker = new Worker(node.systems(false), Endpoint.parse(join), node.listen());
        Optional.ofNullable(log).ifPresent(Logging::alsoTo);
        // Being told to stop is how a node's work ends, so it is a success.
        Thread hook = new Thread(() -> {
            worker.leave();
            Runtime.getRuntime().halt(0);
        });
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            worker.serve();
        } catch (RuntimeException e) {
            Runtime.getRuntime().removeShutdownHook(hook);
            throw e;
        }
        return 0;
    }
}
