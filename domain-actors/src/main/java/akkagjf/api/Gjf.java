package akkagjf.api;

import akka.Done;
import akka.actor.CoordinatedShutdown;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.Extension;
import akka.actor.typed.ExtensionId;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.typed.Cluster;
import akkagjf.actors.coordinator.ClusterWatcher;
import akkagjf.actors.coordinator.Coordinator;
import akkagjf.actors.coordinator.Launch;
import akkagjf.actors.coordinator.Outcome;
import akkagjf.actors.coordinator.Wishes;
import akkagjf.actors.store.RunFolder;
import akkagjf.actors.wire.Breakdowns;
import akkagjf.actors.wire.Network;
import akkagjf.actors.wire.NodeContext;
import akkagjf.actors.wire.NodeSettings;
import akkagjf.actors.wire.Signal;
import akkagjf.actors.worker.NodeHost;
import akkagjf.engine.failure.BadInputException;
import akkagjf.engine.model.HeapEstimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;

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
    private final ActorRef<Signal> host;
    private final Set<Run> runs = ConcurrentHashMap.newKeySet();

    private Gjf(ActorSystem<?> system) {
        this.system = system;
        HostRequirements.check(system.settings().config());
        clustered = system.settings().classicSettings().HasCluster();
        node = new NodeContext(
                ClusterWatcher.name(system.address()),
                NodeSettings.of(system.settings().config()),
                Network.AKKA);
        host = system.systemActorOf(NodeHost.create(node), NodeHost.NAME, Props.empty());
        CoordinatedShutdown.get(system)
                .addTask(CoordinatedShutdown.PhaseServiceRequestsDone(), "gjf-hand-over", this::handOver);
    }

    /** The extension of an ActorSystem, loaded on first use. */
    public static Gjf get(ActorSystem<?> system) {
        return system.registerExtension(Id.INSTANCE);
    }

    /** Starts a simulation and returns at once. Any problem, bad input included, comes through {@link Run#result}. */
    public Run start(Simulation simulation) {
        Run run = new Run();
        runs.add(run);
        run.outcome.whenComplete((_, _) -> runs.remove(run)).exceptionally(_ -> null);
        system.dispatchers().lookup(DispatcherSelector.blocking()).execute(() -> {
            try {
                launch(simulation, run);
            } catch (BadInputException e) {
                run.outcome.complete(new Outcome.Refused(String.valueOf(e.getMessage())));
            } catch (OutOfMemoryError e) {
                run.outcome.complete(new Outcome.Refused(
                        String.valueOf(HeapEstimate.exhausted(e).getMessage())));
            } catch (RuntimeException e) {
                run.outcome.complete(new Outcome.Broken(Breakdowns.describe(e, node.address())));
            }
        });
        return run;
    }

    private void launch(Simulation simulation, Run run) {
        Wishes wishes = simulation.wishes();
        if (!clustered && wishes.minNodes() > 1) {
            throw new BadInputException(
                    "Waiting for " + wishes.minNodes() + " nodes needs a cluster. Set akka.actor.provider = cluster.");
        }
        List<String> warnings = new ArrayList<>();
        RunFolder folder = simulation.open(warnings::add);
        String name = UUID.randomUUID().toString().substring(0, 8);
        String role = node.settings().role();
        boolean computes =
                !clustered || role.isEmpty() || Cluster.get(system).selfMember().hasRole(role);
        Launch launch = new Launch(name, folder, wishes, warnings, host, computes, run::update, run.outcome);
        List<Signal> first = simulation.subscribers().stream()
                .<Signal>map(subscriber -> run.listener(subscriber))
                .toList();
        run.dt = folder.model.thermostat().dt();
        Behavior<Signal> coordinator = Behaviors.setup(context -> {
            first.forEach(context.getSelf()::tell);
            return Coordinator.create(node, launch, clustered);
        });
        run.attach(system.systemActorOf(coordinator, "gjf-run-" + name, Props.empty()));
    }

    private CompletionStage<Done> handOver() {
        if (CoordinatedShutdown.get(system)
                .getShutdownReason()
                .filter(CoordinatedShutdown.clusterDowningReason()::equals)
                .isPresent()) {
            return CompletableFuture.completedFuture(Done.getInstance());
        }
        runs.forEach(Run::cancel);
        return CompletableFuture.allOf(runs.stream().map(run -> run.outcome).toArray(CompletableFuture<?>[]::new))
                .thenCompose(_ -> {
                    CompletableFuture<Done> drained = new CompletableFuture<>();
                    host.tell(new NodeHost.Drain(drained));
                    return drained;
                });
    }
}
