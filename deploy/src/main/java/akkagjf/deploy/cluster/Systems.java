package akkagjf.deploy.cluster;

import akka.Done;
import akka.actor.CoordinatedShutdown;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.ClusterEvent;
import akka.cluster.Member;
import akka.cluster.MemberStatus;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Join;
import akkagjf.actors.coordinator.ClusterWatcher;
import akkagjf.api.Gjf;
import akkagjf.engine.failure.BadInputException;
import akkagjf.engine.failure.Words;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;

/**
 * Makes the ActorSystems of the command line. System properties override any of their settings.
 *
 * @param threads for this node's cells
 */
public record Systems(int threads, boolean trace, Security security) {
    static final String NAME = "gjf";

    /** A node's role says how many threads it has, so that a sweep can see it without asking. */
    private static final String THREADS_ROLE = "threads-";

    /** A system that opens no port. */
    public ActorSystem<Void> local() {
        return create(ConfigFactory.empty());
    }

    /** A system that founds a cluster, and removes the nodes that fail. */
    public ActorSystem<Void> founder(Endpoint listen) {
        ActorSystem<Void> system = listening(listen);
        system.systemActorOf(Doorkeeper.create(), "doorkeeper", Props.empty());
        Cluster.get(system).manager().tell(Join.create(system.address()));
        return system;
    }

    ActorSystem<Void> listening(Endpoint listen) {
        try {
            InetSocketAddress bind = listen.resolve();
            security.check(bind.getAddress(), listen);
            new ServerSocket(bind.getPort(), 1, bind.getAddress()).close();
            InetAddress known = bind.getAddress().isAnyLocalAddress() ? InetAddress.getLocalHost() : bind.getAddress();
            Map<String, Object> settings = new HashMap<>(security.settings());
            settings.put("akka.remote.artery.canonical.hostname", Endpoint.literal(known));
            settings.put("akka.remote.artery.canonical.port", bind.getPort());
            settings.put("akka.remote.artery.bind.hostname", Endpoint.literal(bind.getAddress()));
            settings.put("akka.cluster.roles", List.of(THREADS_ROLE + threads));
            return create(ConfigFactory.parseMap(settings)
                    .withFallback(ConfigFactory.parseResources(Systems.class, "cluster.conf")));
        } catch (IOException e) {
            String reason = e instanceof UnknownHostException ? "the host is unknown" : Words.reason(e);
            throw new BadInputException(
                    "Cannot listen on " + listen + ": " + reason
                            + ". Choose a free port on an address of this machine.",
                    e);
        }
    }

    /** The threads of each node that is up, by its address. */
    public static Map<String, Integer> threadsByNode(ActorSystem<?> system) {
        if (!system.settings().classicSettings().HasCluster()) {
            return Map.of(
                    ClusterWatcher.name(system.address()),
                    system.settings().config().getInt("gjf.threads"));
        }
        Map<String, Integer> nodes = new TreeMap<>();
        ClusterEvent.CurrentClusterState state = Cluster.get(system).state();
        for (Member member : state.getMembers()) {
            if (member.status().equals(MemberStatus.up())
                    && !state.getUnreachable().contains(member)) {
                member.getRoles().stream()
                        .filter(role -> role.startsWith(THREADS_ROLE))
                        .forEach(role -> nodes.put(
                                ClusterWatcher.name(member.address()),
                                Integer.parseInt(role.substring(THREADS_ROLE.length()))));
            }
        }
        return nodes;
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
        Config own = ConfigFactory.parseMap(
                trace ? Map.of("gjf.threads", threads, "gjf.trace", true) : Map.of("gjf.threads", threads));
        Config config =
                own.withFallback(extra).withFallback(ConfigFactory.parseResources(Systems.class, "process.conf"));
        // Akka's threads would race to set up SLF4J, which then prints a complaint.
        LoggerFactory.getILoggerFactory();
        ActorSystem<Void> system = ActorSystem.create(Behaviors.empty(), NAME, ConfigFactory.load(config));
        Gjf.get(system);
        return system;
    }
}
