package akkagjf.deploy.cluster;

import akka.Done;
import akka.actor.CoordinatedShutdown;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Join;
import akkagjf.actors.wire.ArteryNetwork;
import akkagjf.actors.wire.NodeSettings;
import akkagjf.api.Gjf;
import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.space.Shape;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;

/**
 * Makes the ActorSystems of the command line. System properties override any of their settings.
 *
 * @param threads for this node's cells
 * @param overrides of the settings in {@code reference.conf}
 */
public record Systems(int threads, Map<String, Object> overrides, Security security) {
    static final String NAME = "gjf";

    private static final Duration EXPIRY_NOTICE = Duration.ofDays(7);

    /** A system that opens no port. */
    public ActorSystem<Void> local() {
        return create(ConfigFactory.empty());
    }

    /** A system that founds a cluster, and removes the nodes that fail. */
    public ActorSystem<Void> founder(Binding binding) {
        ActorSystem<Void> system = listening(
                binding,
                Map.of(
                        "akka.cluster.downing-provider-class",
                        CoordinatorDowning.class.getName(),
                        // Any other node watches just nine.
                        "akka.cluster.failure-detector.monitored-by-nr-of-members",
                        Shape.MAX_CELLS));
        Cluster.get(system).manager().tell(Join.create(system.address()));
        LoggerFactory.getLogger(Systems.class)
                .info(
                        "Nodes can join with: {}",
                        NodeSettings.of(system.settings().config())
                                .nodeCommand("--join", ArteryNetwork.name(system.address())));
        security.certificates()
                .filter(own -> own.notAfter().isBefore(Instant.now().plus(EXPIRY_NOTICE)))
                .ifPresent(own -> LoggerFactory.getLogger(Systems.class)
                        .warn(
                                "{} expires at {}, and no node can join after that. Make a new one with gjf certs.",
                                own.file(),
                                own.notAfter()));
        return system;
    }

    /** Refuses what can be refused before the port is opened. */
    public void check(Binding binding) {
        security.checkDates();
        binding.check(security);
    }

    ActorSystem<Void> listening(Binding binding) {
        return listening(binding, Map.of());
    }

    private ActorSystem<Void> listening(Binding binding, Map<String, Object> extra) {
        check(binding);
        InetSocketAddress bound = binding.bound(security);
        InetSocketAddress known = binding.known(security);
        try {
            new ServerSocket(bound.getPort(), 1, bound.getAddress()).close();
        } catch (IOException e) {
            throw new BadInputException(
                    "Cannot listen on " + binding.listen() + ": " + Words.reason(e)
                            + ". Choose a free port on an address of this machine.",
                    e);
        }
        Map<String, Object> settings = new HashMap<>(security.settings());
        settings.putAll(extra);
        settings.put("gjf.join-flags", security.flags());
        settings.put("akka.remote.artery.canonical.hostname", Endpoint.literal(known.getAddress()));
        settings.put("akka.remote.artery.canonical.port", known.getPort());
        settings.put("akka.remote.artery.bind.hostname", Endpoint.literal(bound.getAddress()));
        settings.put("akka.remote.artery.bind.port", bound.getPort());

        return create(ConfigFactory.parseMap(settings)
                .withFallback(ConfigFactory.parseResources(Systems.class, "cluster.conf")));
    }

    /** Ends a system without waiting for its cluster to agree. The other nodes see its connections close. */
    public static void stop(ActorSystem<?> system) {
        CoordinatedShutdown.get(system)
                .run(CoordinatedShutdown.unknownReason(), Optional.of(CoordinatedShutdown.PhaseActorSystemTerminate()));
        system.getWhenTerminated()
                .toCompletableFuture()
                .copy()
                .completeOnTimeout(Done.getInstance(), 5, TimeUnit.SECONDS)
                .join();
    }

    private ActorSystem<Void> create(Config extra) {
        Config own =
                ConfigFactory.parseMap(overrides).withFallback(ConfigFactory.parseMap(Map.of("gjf.threads", threads)));
        Config config =
                own.withFallback(extra).withFallback(ConfigFactory.parseResources(Systems.class, "process.conf"));
        // Akka's threads would race to set up SLF4J, which then prints a complaint.
        LoggerFactory.getILoggerFactory();
        ActorSystem<Void> system = ActorSystem.create(Behaviors.empty(), NAME, ConfigFactory.load(config));
        Gjf.get(system);
        return system;
    }
}
