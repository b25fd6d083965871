package akkagjf.deploy.cluster;

import akka.Done;
import akka.actor.Address;
import akka.actor.CoordinatedShutdown;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Props;
import akka.actor.typed.eventstream.EventStream;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.Member;
import akka.cluster.MemberStatus;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Join;
import akkagjf.actors.coordinator.ClusterWatcher;
import akkagjf.actors.worker.NodeHost;
import akkagjf.engine.failure.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The life of {@code gjf node}: wait for a run at an address, join it, serve it, and start over when it ends or the node
 * is cut off. A node that has left a cluster cannot return as itself, so each round has a new ActorSystem.
 */
public final class Worker {
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration JOIN_TIME = Duration.ofSeconds(5);

    /** Another node may be the one that cannot reach the run; this is time enough for the run to remove that one. */
    private static final Duration UNREACHABLE_TIME = Duration.ofSeconds(4);

    private final Systems systems;
    private final Endpoint join;
    private final Optional<Endpoint> listen;
    private volatile @Nullable ActorSystem<Void> serving;
    private volatile @Nullable String refusal;
    private volatile boolean stopping;

    public Worker(Systems systems, Endpoint join, Optional<Endpoint> listen) {
        this.systems = systems;
        this.join = join;
        this.listen = listen;
    }

    /** Returns when the node is told to leave, and throws if it is turned away. */
    public void serve() throws InterruptedException {
        while (!stopping) {
            LOG.info("Waiting for a run at {}", join);
            InetSocketAddress run = resolved();
            systems.security().check(run.getAddress(), join);
            ActorSystem<Void> system = systems.listening(listen.orElseGet(() -> new Endpoint(addressTowards(run), 0)));
            system.eventStream()
                    .tell(new EventStream.Subscribe<>(
                            NodeHost.TurnedAway.class,
                            system.systemActorOf(
                                    Behaviors.<NodeHost.TurnedAway>receiveMessage(message -> {
                                        refusal = message.reason();
                                        return Behaviors.same();
                                    }),
                                    "refusals",
                                    Props.empty())));
            serveOneRun(system);
            if (!stopping) {
                Systems.stop(system);
            }
            if (refusal != null) {
                throw new BadInputException("Turned away by the run at " + join + ": " + refusal);
            }
        }
    }

    /** Hands this node's particles over and leaves the cluster. */
    public void leave() {
        stopping = true;
        ActorSystem<Void> system = serving;
        if (system != null) {
            LOG.info("Handing over, and leaving");
            CoordinatedShutdown.get(system)
                    .runAll(CoordinatedShutdown.jvmExitReason())
                    .toCompletableFuture()
                    .exceptionally(_ -> Done.getInstance())
                    .join();
        }
    }

    private void serveOneRun(ActorSystem<Void> system) throws InterruptedException {
        InetSocketAddress run = resolved();
        for (; !Lifeline.answers(run); run = resolved()) {
            Thread.sleep(POLL.multipliedBy(2));
        }
        Address founder = new Address("akka", Systems.NAME, Endpoint.literal(run.getAddress()), run.getPort());
        Cluster cluster = Cluster.get(system);
        cluster.manager().tell(Join.create(founder));
        AtomicBoolean ended = new AtomicBoolean();
        try (Lifeline _ = new Lifeline(run, () -> ended.set(true))) {
            for (Instant deadline = Instant.now().plus(JOIN_TIME);
                    member(cluster, founder).isEmpty();
                    Thread.sleep(POLL)) {
                if (ended.get() || Instant.now().isAfter(deadline)) {
                    refusal = ended.get()
                            ? null
                            : Handshake.mismatch(run, systems.security().certificates())
                                    .orElse(null);
                    LOG.warn(
                            "Could not join {}. Is that the address which the run listens on, and can it reach this node?",
                            join);
                    return;
                }
            }
            serving = system;
            LOG.info("Joined the run at {} as {}", join, ClusterWatcher.name(system.address()));
            LOG.info(stayWhileWanted(cluster, founder, ended));
        } finally {
            serving = null;
        }
    }

    private String stayWhileWanted(Cluster cluster, Address founder, AtomicBoolean ended) throws InterruptedException {
        for (Instant reached = Instant.now(); !ended.get() && refusal == null; Thread.sleep(POLL)) {
            Optional<Member> coordinator = member(cluster, founder);
            if (cluster.isTerminated()
                    || coordinator.isEmpty()
                    || cluster.selfMember().status().equals(MemberStatus.down())) {
                return "This node is no longer part of the run";
            } else if (!cluster.state().getUnreachable().contains(coordinator.get())) {
                reached = Instant.now();
            } else if (Instant.now().isAfter(reached.plus(UNREACHABLE_TIME))) {
                return "This node is cut off from the run, and will join again when it can";
            }
        }
        return refusal == null ? "The run has ended" : "The run cannot use this node";
    }

    private static Optional<Member> member(Cluster cluster, Address address) {
        return StreamSupport.stream(cluster.state().getMembers().spliterator(), false)
                .filter(member -> member.address().equals(address))
                .findFirst();
    }

    /** A run's name may not be known yet, as in a container that has still to start. */
    private InetSocketAddress resolved() throws InterruptedException {
        for (int attempt = 0; ; attempt++) {
            try {
                return join.resolve();
            } catch (UnknownHostException _) {
                if (attempt == 0) {
                    LOG.warn(
                            "The host {} is unknown. Waiting for it to appear; check the name if it should be there.",
                            join.host());
                }
                Thread.sleep(Duration.ofSeconds(1));
            }
        }
    }

    /** The address of this machine that packets to the run would come from. None is sent. */
    private static String addressTowards(InetSocketAddress run) {
        try (DatagramSocket socket = new DatagramSocket()) {
            socket.connect(run);
            return Endpoint.literal(socket.getLocalAddress());
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException(
                    "There is no route to " + run.getHostString()
                            + ". Check the address, or give this node's own with --listen.",
                    e);
        }
    }
}
