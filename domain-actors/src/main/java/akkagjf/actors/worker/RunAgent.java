package akkagjf.actors.worker;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akkagjf.actors.log.EventLog;
import akkagjf.actors.wire.FailureMessages;
import akkagjf.actors.wire.Gateway;
import akkagjf.actors.wire.NodeContext;
import akkagjf.actors.wire.NodeSettings;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Grid;
import akkagjf.engine.core.space.Subdomain;
import akkagjf.engine.domain.cell.ArithmeticProof;
import akkagjf.engine.domain.cell.Timeline;
import akkagjf.engine.domain.cell.WarmUp;
import akkagjf.engine.domain.cell.WorkStealingGroup;
import akkagjf.engine.kernel.Kernels;
import akkagjf.engine.kernel.Processor;
import akkagjf.engine.spec.model.Stages;
import akkagjf.engine.spec.styles.Plugins;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.RunState;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** One run's representative on a node. It starts the node's cells and keeps captured states, which outlive the cells. */
public final class RunAgent extends AbstractBehavior<RunAgent.Command> {
    /** The most particles in one block of a captured state: about 1.3 MB. */
    public static final int BLOCK = 1 << 14;

    /** What an agent is told. */
    public sealed interface Command {}

    /** What it may be told from another node. */
    public sealed interface RemoteCommand extends Command, Remote {}

    /**
     * Answered by {@link Proved}.
     *
     * @param warmUp whether to answer after a {@link WarmUp}, since others are computing meanwhile
     */
    public record Prove(boolean warmUp) implements RemoteCommand {}

    /** Answered by {@link Reached} for each peer that answers a {@link Ping}. */
    public record Reach(List<ActorRef<Command>> peers) implements RemoteCommand {}

    public record Ping(ActorRef<Pong> replyTo) implements RemoteCommand {}

    public record Pong(ActorRef<Command> peer) implements RemoteCommand {}

    /** Keeps the link from the coordinator in use, so that its silence is noticed. */
    public record Heartbeat() implements RemoteCommand {}

    /** Replaces the agent's cells. Answered by {@link CellsSpawned}, if there are any. */
    public record SpawnCells(
            int epoch, long step, Optional<PointTimeline> settings, RunState state, Grid grid, List<Integer> cells)
            implements RemoteCommand {}

    /** Fetches a copy of another node's piece. Answered by {@link Mirrored}. */
    public record Mirror(Piece piece) implements RemoteCommand {}

    /** Asks for the next block of a piece's particles that lie in a region. */
    public record Fetch(Piece piece, Subdomain region, int fromSlot, ActorRef<Fetched> replyTo)
            implements RemoteCommand {}

    /** The answer to a {@link Fetch}. After the last block there is no next slot. */
    public record Fetched(Piece piece, Particles particles, OptionalInt nextSlot) implements Remote {}

    /** Asks for the particles with ids in a range, from some cells' pieces. Answered by a {@link Slice}. */
    public record ReadRange(long export, long capture, List<Integer> cells, long fromId, long toId)
            implements RemoteCommand {}

    public record Release(long capture) implements RemoteCommand {}

    /** The run has no more use for the node. */
    public record Dismiss() implements RemoteCommand {}

    /** A dismissal after trouble that may pass. */
    public record LeaveOut(String reason) implements RemoteCommand {}

    /** A dismissal for good. */
    public record TurnAway(String reason) implements RemoteCommand {}

    /** A cell's piece of a capture. */
    record Keep(long capture, int cell, Particles particles) implements Command {}

    record CellBrokeDown(String reason) implements Command {}

    /** The node is shutting down. */
    record Leave() implements Command {}

    private record BlockFetched(Fetched block) implements Command {}

    private record FromGateway(Gateway.Event event) implements Command {}

    private record Computed(Event result) implements Command {}

    /** What an agent tells the coordinator. */
    public sealed interface Event extends Remote {}

    /** The events that are about the agent's node. */
    public sealed interface NodeEvent extends Event {
        ActorRef<Command> agent();
    }

    /** What the node offers, whether its processor has fused multiply-add, and the digest of each of its plug-ins. */
    public record Enlisted(
            ActorRef<Command> agent, long ticket, int threads, long heapBytes, boolean fma, Map<String, String> plugins)
            implements NodeEvent {}

    /** The node's {@link ArithmeticProof}. */
    public record Proved(ActorRef<Command> agent, String proof) implements NodeEvent {}

    public record Reached(ActorRef<Command> agent, ActorRef<Command> peer) implements NodeEvent {}

    public record CannotReach(ActorRef<Command> agent, String address) implements NodeEvent {}

    public record Leaving(ActorRef<Command> agent) implements NodeEvent {}

    /** The node cannot go on, for want of memory or through a defect. */
    public record BrokeDown(ActorRef<Command> agent, String reason) implements NodeEvent {}

    public record CellsSpawned(
            int epoch, ActorRef<Reducer.Command> reducer, Map<Integer, ActorRef<CellActor.Command>> cells)
            implements Event {}

    public record Mirrored(Piece piece) implements Event {}

    /**
     * The particles of a range, as a batch in id order for each cell.
     *
     * @param nextId the lowest id beyond the range, or {@link #NO_MORE}
     */
    public record Slice(long export, long fromId, List<Particles> particles, long nextId) implements Event {
        public static final long NO_MORE = Long.MAX_VALUE;
    }

    public record Logged(akkagjf.proto.Event event) implements Event {}

    private final NodeContext node;
    private final NodeHost.Enlist enlist;
    private final ActorRef<Command> self;
    private final EventLog log;
    private final CaptureStore store = new CaptureStore();
    /** The cells and their reducer. */
    private final List<ActorRef<?>> ofEpoch = new ArrayList<>();

    private final Map<Piece, Fetcher> mirrors = new HashMap<>();
    private @Nullable RunContext shared;
    private boolean dismissed;

    private RunAgent(ActorContext<Command> context, NodeContext node, NodeHost.Enlist enlist) {
        super(context);
        this.node = node;
        this.enlist = enlist;
        self = context.getSelf();
        log = new EventLog(enlist.run(), node.address(), event -> tell(new Logged(event)));
        context.watchWith(enlist.coordinator(), new Dismiss());
        node.wire().subscribe(context.messageAdapter(Gateway.Event.class, FromGateway::new));
        tell(new Enlisted(
                self,
                enlist.ticket(),
                node.settings().threads(),
                node.heapBytes(),
                Processor.hasFma(),
                Plugins.current().digests));
        FailureMessages.guard(this::readSpec, node.address(), this::onBreakdown);
    }

    static Behavior<Command> create(NodeContext node, NodeHost.Enlist enlist) {
        return Behaviors.setup(context -> new RunAgent(context, node, enlist));
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onAnyMessage(command -> {
                    FailureMessages.guard(() -> on(command), node.address(), this::onBreakdown);
                    return dismissed ? Behaviors.stopped() : this;
                })
                .build();
    }

    private void on(Command command) {
        switch (command) {
            case Prove(boolean warmUp) -> prove(warmUp ? node.settings().warmUp() : Duration.ZERO);
            case Computed(Event result) -> tell(result);
            case Reach(List<ActorRef<Command>> peers) ->
                peers.forEach(peer -> node.wire().tell(peer, new Ping(self.narrow())));
            case Ping(ActorRef<Pong> replyTo) -> node.wire().tell(replyTo, new Pong(self));
            case Pong(ActorRef<Command> peer) -> tell(new Reached(self, peer));
            case Heartbeat _ -> {}
            case SpawnCells spawn -> onSpawn(spawn);
            case Keep(long capture, int cell, Particles particles) -> store.keep(capture, cell, particles);
            case Mirror(Piece piece) ->
                mirrors.put(
                        piece,
                        new Fetcher(
                                node.wire(),
                                getContext().messageAdapter(Fetched.class, BlockFetched::new),
                                Subdomain.WHOLE,
                                List.of(piece)));
            case BlockFetched(Fetched block) -> onFetched(block);
            case Fetch fetch ->
                store.fetch(fetch).ifPresent(block -> node.wire().tell(fetch.replyTo, block));
            case ReadRange range -> tell(store.read(range));
            case Release(long capture) -> {
                store.release(capture);
                mirrors.keySet().removeIf(piece -> piece.capture() == capture);
            }
            case FromGateway(Gateway.Event event) -> onGateway(event);
            case CellBrokeDown(String reason) -> onBreakdown(reason);
            case Leave _ -> tell(new Leaving(self));
            case Dismiss _ -> dismissed = true;
            case LeaveOut(String reason) -> onRejected(new NodeHost.LeftOut(reason));
            case TurnAway(String reason) -> onRejected(new NodeHost.TurnedAway(reason));
        }
    }

    private void readSpec() {
        Timeline timeline = new Stages(enlist.spec().get(), _ -> {});
        Optional<String> obstacle =
                node.settings().scalar() ? Optional.of("gjf.scalar-kernel is on") : Kernels.obstacle();
        Kernels kernels = obstacle.isPresent() ? Kernels.SCALAR : Kernels.VECTOR;
        shared = new RunContext(node, self, log, timeline, kernels, enlist.trace());
        log.log(obstacle.map(reason -> EventLog.warning(
                        "kernel",
                        "Using the scalar fallback kernel, because " + reason
                                + ". It gives the same bits, several times slower."))
                .orElseGet(() -> EventLog.info(
                        "kernel",
                        "Using the " + kernels.describe() + " on up to "
                                + node.settings().threads() + " threads")));
        if (!Processor.hasFma()) {
            log.log(EventLog.warning(
                    "kernel", "This node computes hundreds of times slower than it could: " + Processor.WITHOUT_FMA));
        }
    }

    /** On the cells' threads, since it takes a while. */
    private void prove(Duration warmUp) {
        RunContext run = requireNonNull(shared);
        getContext()
                .pipeToSelf(
                        CompletableFuture.supplyAsync(
                                () -> {
                                    Model longest = Collections.max(
                                            run.timeline().outline(),
                                            Comparator.comparingLong(
                                                    stage -> stage.schedule().lastStep()
                                                            - stage.schedule().firstStep()));
                                    // The proof's rare cases would have the warm-up's code thrown away.
                                    String proof = ArithmeticProof.of(run.timeline(), run.kernels());
                                    WarmUp.run(
                                            longest, run.timeline().termsAt(longest.state(), 0), run.kernels(), warmUp);
                                    return proof;
                                },
                                cellThreads()),
                        (proof, failure) -> new Computed(
                                failure == null
                                        ? new Proved(self, proof)
                                        : new BrokeDown(self, FailureMessages.describe(failure, node.address()))));
    }

    private void onSpawn(SpawnCells spawn) {
        stopCells();
        if (spawn.cells.isEmpty()) {
            return;
        }
        RunContext run = requireNonNull(shared);
        ActorRef<Reducer.Command> reducer = getContext()
                .spawn(
                        Reducer.create(run),
                        "reducer-" + spawn.epoch,
                        DispatcherSelector.fromConfig(NodeSettings.INLINE_DISPATCHER));
        Map<Integer, ActorRef<CellActor.Command>> spawned = new TreeMap<>();
        WorkStealingGroup workStealing = new WorkStealingGroup(
                cellThreads(), Math.min(spawn.cells.size(), node.settings().threads()) - 1);
        for (int index : spawn.cells) {
            CellActor.Place place = new CellActor.Place(
                    spawn.epoch,
                    spawn.grid,
                    index,
                    spawn.step,
                    spawn.settings.map(other -> other.timeline().get()).orElse(run.timeline()),
                    spawn.state,
                    reducer.narrow(),
                    workStealing);
            spawned.put(
                    index,
                    getContext()
                            .spawn(
                                    CellActor.create(run, place),
                                    "cell-" + spawn.epoch + "-" + index,
                                    DispatcherSelector.fromConfig(NodeSettings.CELL_DISPATCHER)));
        }
        ofEpoch.addAll(spawned.values());
        ofEpoch.add(reducer);
        tell(new CellsSpawned(spawn.epoch, reducer, spawned));
    }

    private void onFetched(Fetched block) {
        Piece piece = block.piece;
        Fetcher fetcher = mirrors.get(piece);
        if (fetcher != null && fetcher.accept(block)) {
            mirrors.remove(piece);
            store.keep(piece.capture(), piece.cell(), fetcher.particles());
            tell(new Mirrored(piece));
        }
    }

    private void onGateway(Gateway.Event event) {
        switch (event) {
            case Gateway.Silent(String address) -> tell(new CannotReach(self, address));
            case Gateway.Resent(String address, int frames) ->
                log.log(EventLog.detail("resend", "Sent " + frames + " lost frames to " + address + " again"));
            case Gateway.Failed(String reason) -> onBreakdown(reason);
        }
    }

    private void onRejected(NodeHost.Rejection rejection) {
        NodeHost.announce(getContext(), new EventLog(enlist.run(), node.address(), _ -> {}), rejection);
        dismissed = true;
    }

    private void onBreakdown(String reason) {
        mirrors.clear();
        stopCells();
        tell(new BrokeDown(self, reason));
    }

    private Executor cellThreads() {
        return NodeSettings.cellThreads(getContext().getSystem());
    }

    private void stopCells() {
        ofEpoch.forEach(getContext()::stop);
        ofEpoch.clear();
    }

    private void tell(Event event) {
        node.wire().tell(enlist.coordinator(), event);
    }
}
