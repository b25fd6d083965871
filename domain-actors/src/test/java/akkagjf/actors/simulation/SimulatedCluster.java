package akkagjf.actors.simulation;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.BehaviorInterceptor;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akkagjf.actors.codec.EnvelopeCodec;
import akkagjf.actors.coordinator.Coordinator;
import akkagjf.actors.coordinator.Launch;
import akkagjf.actors.coordinator.run.Outcome;
import akkagjf.actors.coordinator.run.PlacementRequest;
import akkagjf.actors.ensemble.Ensemble;
import akkagjf.actors.ensemble.SweepFolder;
import akkagjf.actors.ensemble.SweepLaunch;
import akkagjf.actors.store.Checkpoint;
import akkagjf.actors.store.OutputWriter;
import akkagjf.actors.store.RunFolder;
import akkagjf.actors.wire.Codec;
import akkagjf.actors.wire.Gateway;
import akkagjf.actors.wire.Message;
import akkagjf.actors.wire.Network;
import akkagjf.actors.wire.NodeContext;
import akkagjf.actors.wire.NodeSettings;
import akkagjf.actors.wire.Wire;
import akkagjf.actors.worker.NodeHost;
import akkagjf.engine.core.space.Shape;
import akkagjf.engine.input.runfile.Job;
import akkagjf.engine.input.runfile.Settings;
import akkagjf.engine.lammps.Scripts;
import akkagjf.engine.sweep.plan.Request;
import akkagjf.proto.Event;
import com.google.protobuf.ByteString;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.io.function.Uncheck;

/**
 * The real actors of several nodes in one JVM, with their usual timeouts, in {@link VirtualTime}. It stands in for the
 * network, the cluster's membership and the processes' lives. A cell's step takes about 40 ms of that time.
 */
final class SimulatedCluster implements AutoCloseable {
    static final long SECOND = 1_000_000_000;

    private static final Config CONFIG = ConfigFactory.load(ConfigFactory.parseString("""
            akka.scheduler.implementation = "akkagjf.actors.simulation.VirtualTime"
            akka.cluster.failure-detector.acceptable-heartbeat-pause = 16s
            akka.log-dead-letters = off
            virtual { type = Dispatcher, executor = "akkagjf.actors.simulation.VirtualTime$Threads", throughput = 1 }
            gjf {
              threads = 1, scalar-kernel = on, warm-up = 0s, particles-per-cell = 30, snapshot-interval = 1s, wire.frame-size = 4000
              cell-dispatcher = virtual
              output-dispatcher = virtual
              gateway-dispatcher = virtual
            }
            """));
    private static final ActorSystem<Void> SYSTEM = ActorSystem.create(Behaviors.empty(), "simulation", CONFIG);
    private static final VirtualTime TIME = (VirtualTime) SYSTEM.classicSystem().scheduler();
    private static final ActorRef<Consumer<ActorContext<?>>> WORLD = SYSTEM.systemActorOf(
            Behaviors.receive((context, order) -> {
                order.accept(context);
                return Behaviors.same();
            }),
            "world",
            DispatcherSelector.fromConfig("virtual"));
    private static int lives;

    /** One life of a process. */
    final class Member {
        final String address;
        final List<ActorRef<?>> actors = new ArrayList<>();
        final NodeContext context;
        final ActorRef<NodeHost.Command> host;
        boolean alive = true;
        boolean frozen;
        double slowness = 1;

        private final String prefix;

        private Member(String address, long heapBytes, UnaryOperator<Codec> codecs) {
            this.address = address;
            prefix = address + "_" + ++lives + "_";
            NodeSettings settings = NodeSettings.of(CONFIG);
            Network view = network.seenFrom(address, () -> alive);
            Codec codec = codecs.apply(new EnvelopeCodec(ActorRefResolver.get(SYSTEM)));
            ActorRef<Gateway.Command> gateway = spawn(Gateway.create(address, settings, view, codec), "gateway");
            network.gateways.put(address, gateway);
            context = new NodeContext(
                    address, settings, Wire.through(gateway, address, view, codec), this::readClock, heapBytes);
            host = spawn(NodeHost.create(context), "host");
        }

        <T> ActorRef<T> spawn(Behavior<T> behavior, String name) {
            return inWorld(world -> {
                ActorRef<T> actor = world.spawn(behavior, prefix + name, DispatcherSelector.sameAsParent());
                actors.add(actor);
                return actor;
            });
        }

        /** A cell reads its clock after each part of a step, so that is when its time passes. */
        private long readClock() {
            TIME.pass(TIME.running().contains("/cell-") ? (long) (5e6 * slowness) : 0);
            return TIME.now();
        }
    }

    final Random random;
    final SimulatedNetwork network;
    final Map<String, Member> members = new LinkedHashMap<>();
    final List<Event> events = new ArrayList<>();
    Consumer<OutputWriter.Command> onOutput = _ -> {};
    Predicate<String> stuck = _ -> false;
    Optional<Shape> shape = Optional.empty();

    /** With this, an ensemble stands in the coordinator's place. A step is then a hundredth of its work. */
    Optional<Request> sweep = Optional.empty();

    Path folder;
    long step;
    Member home;
    ActorRef<Coordinator.Command> coordinator;
    CompletableFuture<Outcome> outcome;

    private final Map<String, ActorRef<NodeHost.Command>> listed = new TreeMap<>();
    private final String keys;

    SimulatedCluster(long seed, String keys, Path folder) {
        random = new Random(new SplittableRandom(seed).nextLong());
        network = new SimulatedNetwork(TIME, random);
        this.keys = keys;
        this.folder = folder.resolve("life");
    }

    Member add(String address) {
        return add(address, 1L << 30, codec -> codec);
    }

    Member add(String address, long heapBytes, UnaryOperator<Codec> codecs) {
        Member member = new Member(address, heapBytes, codecs);
        members.put(address, member);
        listed.put(address, member.host);
        tellHosts();
        return member;
    }

    /** Starts the run on a member, or carries on with what the folder holds. */
    void coordinate(Member member, int minNodes) {
        home = member;
        outcome = new CompletableFuture<>();
        PlacementRequest request = new PlacementRequest(shape, 1, minNodes, Optional.empty());
        coordinator = member.spawn(
                sweep.map(asked -> ensemble(asked, request)).orElseGet(() -> coordinator(request)), "coordinator");
        tellHosts();
    }

    private Behavior<Coordinator.Command> ensemble(Request asked, PlacementRequest request) {
        Member member = home;
        SweepFolder out = SweepFolder.open(folder, () -> Settings.parse(keys, "test", Path.of("")), asked, false);
        CompletableFuture<SweepLaunch.Ending> ending = new CompletableFuture<>();
        outcome = ending.thenApply(
                how -> how instanceof SweepLaunch.CutShort(Outcome why) ? why : new Outcome.Done(null));
        SweepLaunch launch = new SweepLaunch(
                "sweep-run",
                out,
                Uncheck.get(out::someRun),
                request,
                member.host,
                true,
                _ -> {},
                writer -> observed(writer, member),
                done -> step = (long) (100 * done / out.keys.plan.points().size()),
                _ -> {},
                ending);
        return Behaviors.setup(context -> {
            ActorRef<Ensemble.Command> ensemble = context.spawn(
                    Ensemble.create(member.context, launch), "ensemble", DispatcherSelector.sameAsParent());
            return Behaviors.receiveMessage(command -> {
                ensemble.tell(
                        command instanceof Coordinator.Cancel
                                ? new Ensemble.Cancel()
                                : new Ensemble.FromWatcher(command));
                return Behaviors.same();
            });
        });
    }

    private Behavior<Coordinator.Command> coordinator(PlacementRequest request) {
        Member member = home;
        RunFolder out = Checkpoint.existsIn(folder)
                ? RunFolder.resume(folder, List.of(), _ -> {}, _ -> {})
                : RunFolder.create(folder, job(), true);
        Launch launch = new Launch(
                "run",
                out.origin,
                replyTo -> observed(OutputWriter.create(out, "run", member.address, _ -> {}, replyTo), member),
                request,
                List.of(),
                member.host,
                true,
                Optional.empty(),
                progress -> step = progress.step(),
                outcome);
        return Coordinator.create(member.context, launch);
    }

    Job job() {
        return Scripts.prepare(Settings.parse(keys, "test", folder), _ -> {});
    }

    /** @param noticedAfter when the cluster tells of it, in nanoseconds */
    void kill(Member member, long noticedAfter) {
        member.alive = false;
        members.remove(member.address, member);
        network.gateways.remove(member.address);
        if (member == home) {
            // The actors will tidy up as they stop, which a killed process does not.
            folder = copy(folder);
            outcome = new CompletableFuture<>();
        }
        inWorld(world -> {
            member.actors.forEach(world::stop);
            return member;
        });
        after(noticedAfter, () -> {
            listed.remove(member.address, member.host);
            tellHosts();
        });
    }

    /** The process ends once it has handed over. */
    void leave(Member member) {
        member.host.tell(new NodeHost.Drain(member.spawn(
                Behaviors.receiveMessage(_ -> {
                    after(
                            0,
                            () -> Optional.of(member)
                                    .filter(each -> each.alive)
                                    .ifPresent(each -> kill(each, SECOND / 10)));
                    return Behaviors.ignore();
                }),
                "shutdown" + ++lives)));
    }

    void after(long nanos, Runnable action) {
        TIME.after(nanos, action);
    }

    long now() {
        return TIME.now();
    }

    /** Turns the loop until a condition holds. It fails if that takes over an hour of virtual time. */
    void runUntil(BooleanSupplier condition) {
        Predicate<String> frozen = path -> stuck.test(path)
                || Optional.ofNullable(members.get(SimulatedNetwork.nodeOf(path)))
                        .filter(member -> member.frozen)
                        .isPresent();
        for (long deadline = now() + 3600 * SECOND; !condition.getAsBoolean(); ) {
            if (!TIME.turn(random, frozen) || now() > deadline) {
                throw new AssertionError("The run is stuck at step " + step + ":\n" + story());
            }
        }
    }

    void runFor(long nanos) {
        long end = now() + nanos;
        after(nanos, () -> {});
        runUntil(() -> now() >= end);
    }

    Outcome finish() {
        runUntil(() -> outcome.isDone());
        return outcome.join();
    }

    List<String> messages(String event) {
        return events.stream()
                .filter(each -> each.getEvent().equals(event))
                .map(Event::getMessage)
                .toList();
    }

    String story() {
        return events.stream()
                .filter(event ->
                        !event.getLevel().equals("DEBUG") && !event.getEvent().matches("kernel|thermostat"))
                .map(event -> event.getStep() + " " + event.getMessage())
                .collect(Collectors.joining("\n"));
    }

    @Override
    public void close() {
        members.values()
                .forEach(member -> inWorld(world -> {
                    member.actors.forEach(world::stop);
                    return member;
                }));
        TIME.settle();
    }

    /** A codec that has each message pass through a function as it arrives. */
    static Codec intercepting(Codec codec, UnaryOperator<Message> onArrival) {
        return new Codec() {
            @Override
            public ByteString encode(List<ActorRef<?>> recipients, Message message) {
                return codec.encode(recipients, message);
            }

            @Override
            public List<Delivery> decode(ByteString bytes) {
                return codec.decode(bytes).stream()
                        .map(delivery -> new Delivery(delivery.recipient(), onArrival.apply(delivery.message())))
                        .toList();
            }
        };
    }

    private void tellHosts() {
        if (coordinator != null && home.alive) {
            coordinator.tell(new Coordinator.Hosts(new TreeMap<>(listed), Set.of()));
        }
    }

    private Behavior<OutputWriter.Command> observed(Behavior<OutputWriter.Command> writer, Member member) {
        return Behaviors.intercept(
                () -> new BehaviorInterceptor<OutputWriter.Command, OutputWriter.Command>(OutputWriter.Command.class) {
                    @Override
                    public Behavior<OutputWriter.Command> aroundReceive(
                            TypedActorContext<OutputWriter.Command> context,
                            OutputWriter.Command command,
                            BehaviorInterceptor.ReceiveTarget<OutputWriter.Command> target) {
                        if (member.alive && command instanceof OutputWriter.Log(Event event)) {
                            events.add(event);
                        }
                        onOutput.accept(command);
                        return target.apply(context, command);
                    }
                },
                writer);
    }

    private static Path copy(Path folder) {
        Path copy = folder.resolveSibling(folder.getFileName() + "+");
        Uncheck.run(() -> PathUtils.copyDirectory(folder, copy));
        return copy;
    }

    /** Has the parent of all nodes' actors do something at once. */
    private static <T> T inWorld(Function<ActorContext<?>, T> action) {
        CompletableFuture<T> result = new CompletableFuture<>();
        WORLD.tell(context -> result.complete(action.apply(context)));
        while (!result.isDone()) {
            TIME.runAllOf("/system/world");
        }
        return result.join();
    }
}
