package akkagjf.deploy.cluster;

import akka.Done;
import akka.actor.Address;
import akka.actor.CoordinatedShutdown;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Props;
import akkagjf.actors.wire.ArteryNetwork;
import akkagjf.actors.wire.NodeSettings;
import akkagjf.actors.worker.NodeHost;
import akkagjf.engine.core.failure.BadInputException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The life of {@code gjf node}: wait for a run, join it, serve it, and start over when it ends or the node is cut off. A
 * node that has left a cluster cannot return as itself, so each round has a new ActorSystem.
 */
public final class Worker {
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);

    private record Stay(ActorSystem<Void> system, CompletableFuture<ClusterMember.Ending> ending) {}

    private final Systems systems;
    private final RunFinder finder;
    private final Optional<Binding> binding;
    private volatile @Nullable Stay stay;
    private volatile boolean stopping;

    /** How often the present run has left this node out. */
    private int timesLeftOut;

    /** Whether it has had a port open before, which shows that the user's address is right. */
    private boolean hasListened;

    public Worker(Systems systems, List<Endpoint> join, Optional<Binding> binding) {
        this.systems = systems;
        this.binding = binding;
        finder = new RunFinder(join, systems.security());
    }

    /** Returns when the node is told to leave, and throws if it is turned away. */
    public void serve() throws InterruptedException {
        systems.security().checkDates();
        while (!stopping) {
            LOG.info("Waiting for a run at {}", finder);
            // The system starts while the run may not be there yet, so that joining is quick.
            InetSocketAddress likely = finder.likely();
            Optional<Binding> own = Binding.towards(likely, binding);
            if (own.isEmpty()) {
                LOG.warn(
                        "There is no route to {}. Waiting for one; check the address if there should be.",
                        Endpoint.of(likely));
            }
            Optional<ActorSystem<Void>> system = own.flatMap(this::listen);
            InetSocketAddress run = finder.await();
            Optional<Binding> facing = Binding.towards(run, binding);
            if (system.isEmpty() || !own.equals(facing)) {
                system.ifPresent(Systems::stop);
                system = facing.flatMap(this::listen);
            }
            if (system.isPresent()) {
                serve(system.get(), run);
            } else {
                Thread.sleep(Duration.ofSeconds(1));
            }
        }
    }

    /** Empty while the address is away, as it may be with its interface. */
    private Optional<ActorSystem<Void>> listen(Binding own) {
        try {
            Optional<ActorSystem<Void>> system = Optional.of(systems.listening(own));
            hasListened = true;
            return system;
        } catch (BadInputException e) {
            if (!(e.getCause() instanceof IOException) || (binding.isPresent() && !hasListened)) {
                throw e;
            }
            LOG.warn("Cannot listen on {} for now. Trying again.", own.listen());
            return Optional.empty();
        }
    }

    /** Hands this node's particles over, unless the run ends first, as it does when both are stopped together. */
    public void leave() {
        stopping = true;
        Stay present = stay;
        if (present != null) {
            LOG.info("Handing over, and leaving");
            CompletableFuture.anyOf(
                            CoordinatedShutdown.get(present.system)
                                    .runAll(CoordinatedShutdown.jvmExitReason())
                                    .toCompletableFuture(),
                            present.ending)
                    .exceptionally(_ -> Done.getInstance())
                    .join();
        }
    }

    private void serve(ActorSystem<Void> system, InetSocketAddress run) {
        Endpoint address = Endpoint.of(run);
        CompletableFuture<ClusterMember.Ending> ending = new CompletableFuture<>();
        CompletableFuture<ClusterMember.Ending> runEnded = new CompletableFuture<>();
        Runnable onJoined = () -> {
            stay = new Stay(system, ending);
            LOG.info("Joined the run at {} as {}", address, ArteryNetwork.name(system.address()));
        };
        system.systemActorOf(
                ClusterMember.create(
                        new Address("akka", Systems.NAME, address.host(), address.port()), onJoined, ending),
                "attendance",
                Props.empty());
        system.getWhenTerminated().thenRun(() -> ending.complete(new ClusterMember.Removed()));
        try (PortWatch _ = new PortWatch(
                run, () -> List.of(ending, runEnded).forEach(each -> each.complete(new ClusterMember.RunEnded())))) {
            ClusterMember.Ending why = ending.join();
            stay = null;
            if (stopping) {
                return;
            }
            Systems.stop(system);
            switch (why) {
                case ClusterMember.RunEnded _ -> LOG.info("The coordinator has finished, stopped or died");
                case ClusterMember.Removed _ -> LOG.info("This node is no longer part of the run");
                case ClusterMember.CutOff _ ->
                    LOG.info("This node is cut off from the run, and will join again when it can");
                case ClusterMember.NotLetIn _ -> onNotLetIn(run, address);
                case ClusterMember.Rejected(NodeHost.TurnedAway(String reason)) -> throw turnedAway(address, reason);
                case ClusterMember.Rejected(NodeHost.LeftOut _) -> {
                    Duration pause = NodeSettings.of(system.settings().config()).backOff(timesLeftOut++);
                    LOG.info("Trying again in {} s, or when the run has ended", pause.toSeconds());
                    runEnded.copy()
                            .completeOnTimeout(why, pause.toMillis(), TimeUnit.MILLISECONDS)
                            .join();
                }
            }
            timesLeftOut = runEnded.isDone() ? 0 : timesLeftOut;
        }
    }

    private void onNotLetIn(InetSocketAddress run, Endpoint address) {
        Optional<String> mismatch = PortWatch.answers(run)
                ? Handshake.with(run, systems.security().certificates()).mismatch()
                : Optional.empty();
        if (mismatch.isPresent() && PortWatch.answers(run)) {
            throw turnedAway(address, mismatch.get());
        }
        LOG.warn(
                "Could not join {}. To see why, run here: {}",
                address,
                NodeSettings.nodeCommand(
                        "--check", address.toString(), systems.security().flags()));
    }

    private static BadInputException turnedAway(Endpoint run, String reason) {
        return new BadInputException("Turned away by the run at " + run + ": " + reason);
    }
}
