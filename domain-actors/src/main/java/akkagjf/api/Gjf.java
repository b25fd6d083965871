package akkagjf.api;

import akka.Done;
import akka.actor.CoordinatedShutdown;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.Extension;
import akka.actor.typed.ExtensionId;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.AskPattern;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.receptionist.Receptionist;
import akka.cluster.typed.Cluster;
import akkagjf.actors.codec.EnvelopeCodec;
import akkagjf.actors.coordinator.Coordinator;
import akkagjf.actors.coordinator.HostWatcher;
import akkagjf.actors.coordinator.Launch;
import akkagjf.actors.coordinator.run.Outcome;
import akkagjf.actors.coordinator.run.PlacementRequest;
import akkagjf.actors.ensemble.Ensemble;
import akkagjf.actors.ensemble.SweepFolder;
import akkagjf.actors.ensemble.SweepLaunch;
import akkagjf.actors.log.EventLog;
import akkagjf.actors.store.OutputWriter;
import akkagjf.actors.store.RunFolder;
import akkagjf.actors.wire.ArteryNetwork;
import akkagjf.actors.wire.Codec;
import akkagjf.actors.wire.FailureMessages;
import akkagjf.actors.wire.Gateway;
import akkagjf.actors.wire.NodeContext;
import akkagjf.actors.wire.NodeSettings;
import akkagjf.actors.wire.RemovedMembers;
import akkagjf.actors.wire.Wire;
import akkagjf.actors.worker.NodeHost;
import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.spi.model.HeapEstimate;
import akkagjf.engine.sweep.plan.Plan;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.io.function.IORunnable;

/**
 * The Akka extension that runs simulations.
 *
 * {@snippet :
 * Run run = Gjf.get(system).start(Simulation.load(Path.of("liquid.conf")).output(Path.of("out")));
 * run.result().thenAccept(result -> System.out.println(result.averages().get("pressure")));
 * }
 *
 * <p>In a cluster, a run uses every node that has the role {@code gjf.role}. Those nodes must load the extension, with
 * {@code akka.actor.typed.extensions += "akkagjf.api.Gjf$Id"}. When a node shuts down, it hands its particles over, and
 * the runs that it started stop at a checkpoint.
 */
public final class Gjf implements Extension {
    /** Lets Akka load the extension from configuration. */
    public static final class Id extends ExtensionId<Gjf> {
        private static final Id INSTANCE = new Id();

        private Id() {}

        public static Id getInstance() {
            return INSTANCE;
        }

        @Override
        public Gjf createExtension(ActorSystem<?> system) {
            return new Gjf(system);
        }
    }

    private final ActorSystem<?> system;
    private final NodeContext node;
    private final boolean clustered;
    private final ActorRef<NodeHost.Command> host;
    private final Set<Run> runs = ConcurrentHashMap.newKeySet();
    private final Set<SweepRun> sweeps = ConcurrentHashMap.newKeySet();

    private Gjf(ActorSystem<?> system) {
        this.system = system;
        HostRequirements.check(system.settings().config());
        clustered = system.settings().classicSettings().HasCluster();
        NodeSettings settings = NodeSettings.of(system.settings().config());
        node = new NodeContext(
                ArteryNetwork.name(system.address()),
                settings,
                clustered ? connect(system, settings) : Wire.LOCAL,
                System::nanoTime,
                Runtime.getRuntime().maxMemory());
        host = system.systemActorOf(NodeHost.create(node), NodeHost.NAME, Props.empty());
        if (clustered) {
            system.receptionist().tell(Receptionist.register(NodeHost.key(settings), host));
        }
        CoordinatedShutdown.get(system)
                .addTask(CoordinatedShutdown.PhaseServiceRequestsDone(), "gjf-hand-over", this::handOver);
    }

    private static Wire connect(ActorSystem<?> system, NodeSettings settings) {
        ArteryNetwork network = new ArteryNetwork(system);
        Codec codec = new EnvelopeCodec(ActorRefResolver.get(system));
        ActorRef<Gateway.Command> gateway = system.systemActorOf(
                Gateway.create(network.self(), settings, network, codec),
                Gateway.NAME,
                DispatcherSelector.fromConfig(NodeSettings.INLINE_DISPATCHER));
        system.systemActorOf(RemovedMembers.create(gateway), "gjf-departures", Props.empty());
        return Wire.through(gateway, network.self(), network, codec);
    }

    /** The extension of an ActorSystem, loaded on first use. */
    public static Gjf get(ActorSystem<?> system) {
        return system.registerExtension(Id.INSTANCE);
    }

    /** Starts a simulation and returns at once. Any problem, bad input included, comes through {@link Run#result}. */
    public Run start(Simulation simulation) {
        Run run = new Run(system.scheduler());
        runs.add(run);
        run.outcome.whenComplete((_, _) -> runs.remove(run)).exceptionally(_ -> null);
        inBackground(() -> launch(simulation, run), run.outcome::complete);
        return run;
    }

    /** Starts a sweep and returns at once. Any problem with the whole, bad input included, comes through {@link SweepRun#result}. */
    public SweepRun start(Sweep sweep) {
        SweepRun run = new SweepRun();
        sweeps.add(run);
        run.ending.whenComplete((_, _) -> sweeps.remove(run)).exceptionally(_ -> null);
        inBackground(() -> launch(sweep, run), why -> run.ending.complete(new SweepLaunch.CutShort(why)));
        return run;
    }

    private void inBackground(IORunnable launching, Consumer<Outcome> onFailure) {
        system.dispatchers().lookup(DispatcherSelector.blocking()).execute(() -> {
            try {
                launching.run();
            } catch (BadInputException e) {
                onFailure.accept(new Outcome.Refused(String.valueOf(e.getMessage())));
            } catch (OutOfMemoryError e) {
                onFailure.accept(new Outcome.Refused(
                        String.valueOf(HeapEstimate.exhausted(e).getMessage())));
            } catch (Exception | Error e) {
                onFailure.accept(new Outcome.Broken(FailureMessages.describe(e, node.address())));
            }
        });
    }

    private PlacementRequest checked(PlacementRequest request) {
        if (!clustered && request.minNodes() > 1) {
            throw new BadInputException(
                    "Waiting for " + request.minNodes() + " nodes needs a cluster. Set akka.actor.provider = cluster.");
        }
        return request;
    }

    private boolean computes() {
        String role = node.settings().role();
        return !clustered || role.isEmpty() || Cluster.get(system).selfMember().hasRole(role);
    }

    /** Has a run or a sweep told of the other nodes' hosts. */
    private void watchHosts(ActorContext<?> parent, String name, ActorRef<Coordinator.Command> listener) {
        if (clustered) {
            parent.spawn(HostWatcher.create(name, node.settings(), listener), "hosts");
        } else {
            listener.tell(new Coordinator.Hosts(Map.of(), Set.of()));
        }
    }

    private static String newName() {
        return UUID.randomUUID().toString().substring(0, 8);
    }

    private void launch(Sweep sweep, SweepRun run) throws IOException {
        PlacementRequest request = checked(sweep.placement());
        SweepFolder folder = sweep.open();
        String name = EventLog.SWEEP + newName();
        try {
            Plan plan = folder.keys.plan;
            SweepLaunch launch = new SweepLaunch(
                    name,
                    folder,
                    folder.someRun(),
                    request,
                    host,
                    computes(),
                    NodeSettings.cellThreads(system),
                    UnaryOperator.identity(),
                    done -> run.update(plan.points().size(), done),
                    finding -> sweep.subscribers()
                            .forEach(subscriber ->
                                    subscriber.tell(PointReport.of(finding, plan, folder.path, Optional.empty()))),
                    run.ending);
            Behavior<Ensemble.Command> ensemble = Behaviors.setup(context -> {
                watchHosts(context, name, context.messageAdapter(Coordinator.Command.class, Ensemble.FromWatcher::new));
                return Ensemble.create(node, launch);
            });
            run.ensemble.complete(system.systemActorOf(ensemble, "gjf-" + name, Props.empty()));
        } catch (IOException | RuntimeException e) {
            try (folder) {
                throw e;
            }
        }
    }

    private void launch(Simulation simulation, Run run) throws IOException {
        PlacementRequest request = checked(simulation.request());
        List<String> warnings = new ArrayList<>();
        RunFolder folder = simulation.open(clustered, warnings::add);
        String name = newName();
        Launch launch = new Launch(
                name,
                folder.origin,
                replyTo -> OutputWriter.create(folder, name, node.address(), NodeSettings.cellThreads(system), replyTo),
                request,
                warnings,
                host,
                computes(),
                Optional.empty(),
                run::update,
                run.outcome);

        Behavior<Coordinator.Command> coordinator = Behaviors.setup(context -> {
            simulation.subscribers().forEach(subscriber -> context.getSelf().tell(run.subscription(subscriber)));
            watchHosts(context, name, context.getSelf());
            return Coordinator.create(node, launch);
        });
        try {
            run.attach(system.systemActorOf(coordinator, "gjf-run-" + name, Props.empty()));
        } catch (IllegalStateException _) {
            // The system is terminating, and the folder must not stay locked.
            try (folder) {
                run.outcome.complete(new Outcome.Broken(OutputWriter.SHUT_DOWN));
            }
        }
    }

    private CompletionStage<Done> handOver() {
        boolean downed = CoordinatedShutdown.get(system)
                .getShutdownReason()
                .filter(CoordinatedShutdown.clusterDowningReason()::equals)
                .isPresent();
        runs.forEach(run -> run.tell(downed ? new Coordinator.Downed() : new Coordinator.Cancel()));
        sweeps.forEach(SweepRun::cancel);
        return CompletableFuture.allOf(Stream.concat(
                                runs.stream().map(run -> run.outcome),
                                sweeps.stream().map(sweep -> sweep.ending))
                        .toArray(CompletableFuture<?>[]::new))
                // Nobody takes particles from a node that has been downed.
                .thenCompose(_ -> downed
                        ? CompletableFuture.completedFuture(Done.getInstance())
                        : AskPattern.ask(host, NodeHost.Drain::new, Run.NO_HURRY, system.scheduler()));
    }
}
