package akkagjf.actors.worker;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.javadsl.ActorContext;
import akkagjf.actors.codec.Layouts;
import akkagjf.actors.log.EventLog;
import akkagjf.actors.wire.NodeContext;
import akkagjf.actors.wire.NodeSettings;
import akkagjf.actors.wire.Signal;
import akkagjf.actors.wire.WiredActor;
import akkagjf.engine.input.Recipe;
import akkagjf.engine.model.Model;
import akkagjf.engine.particles.Particles;
import akkagjf.engine.simd.Kernels;
import akkagjf.engine.space.Grid;
import akkagjf.engine.space.Region;
import akkagjf.proto.Breakdown;
import akkagjf.proto.Brief;
import akkagjf.proto.Enlist;
import akkagjf.proto.Enlisted;
import akkagjf.proto.Envelope;
import akkagjf.proto.Fetched;
import akkagjf.proto.Notice;
import akkagjf.proto.Piece;
import akkagjf.proto.Spawn;
import akkagjf.proto.Spawned;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One run's representative on a node. It starts the node's cells and keeps captured states, which outlive the cells.
 *
 * <pre>
 *   coordinator → Brief                         once
 *   coordinator → Spawn      → Spawned          each epoch; the old cells stop
 *   cell        → Keep                          a cell's piece of a capture
 *   coordinator → Mirror     → Mirrored         fetch a copy of another node's piece
 *   anyone      → Fetch      → Fetched
 *   coordinator → ReadRange  → Slice
 *   coordinator → Release, Dismiss
 * </pre>
 */
final class RunAgent extends WiredActor {
    record Keep(long capture, int cell, Particles particles) implements Signal {}

    /** The node is shutting down. */
    record Leave() implements Signal {}

    private record CoordinatorGone() implements Signal {}

    private final String coordinator;
    private final String run;
    private final EventLog log;
    private final CaptureStore store = new CaptureStore();
    private final List<ActorRef<Signal>> cells = new ArrayList<>();
    private final Map<Piece, Fetcher> mirrors = new HashMap<>();
    private @Nullable RunContext shared;

    private RunAgent(ActorContext<Signal> context, NodeContext node, String coordinator, Enlist enlist) {
        super(context, node);
        this.coordinator = coordinator;
        run = enlist.getRun();
        log = new EventLog(
                run, node.address(), event -> tell(Envelope.newBuilder().setEvent(event)));
        context.watchWith(wire.actor(coordinator), new CoordinatorGone());
        tell(Envelope.newBuilder()
                .setEnlisted(Enlisted.newBuilder()
                        .setTicket(enlist.getTicket())
                        .setThreads(node.settings().threads())
                        .setHeapBytes(Runtime.getRuntime().maxMemory())));
    }

    static Behavior<Signal> create(NodeContext node, String coordinator, Enlist enlist) {
        return behavior(context -> new RunAgent(context, node, coordinator, enlist));
    }

    @Override
    protected void onEnvelope(String from, Envelope envelope) {
        Envelope.Builder reply = Envelope.newBuilder().setEpoch(envelope.getEpoch());
        switch (envelope.getBodyCase()) {
            case BRIEF -> onBrief(envelope.getBrief());
            case SPAWN -> tell(reply.setSpawned(onSpawn(envelope.getEpoch(), envelope.getSpawn())));
            case FETCH ->
                store.fetch(envelope.getFetch()).ifPresent(fetched -> wire.send(from, reply.setFetched(fetched)));
            case READ_RANGE -> tell(reply.setSlice(store.read(envelope.getReadRange())));
            case MIRROR ->
                mirrors.put(
                        envelope.getMirror(),
                        new Fetcher(wire, shared().model(), Region.WHOLE, List.of(envelope.getMirror())));
            case FETCHED -> onFetched(envelope.getFetched());
            case RELEASE -> {
                store.release(envelope.getRelease());
                mirrors.keySet().removeIf(piece -> piece.getCapture() == envelope.getRelease());
            }
            case DISMISS -> stop();
            default -> throw new IllegalStateException("An agent got " + envelope.getBodyCase());
        }
    }

    @Override
    protected void onSignal(Signal signal) {
        switch (signal) {
            case Keep(long capture, int cell, Particles particles) -> store.keep(capture, cell, particles);
            case Leave _ -> tell(Envelope.newBuilder().setLeaving(Notice.getDefaultInstance()));
            default -> stop();
        }
    }

    private void onBrief(Brief brief) {
        Model model = Recipe.fromText(brief.getRecipe()).model(_ -> {});
        Optional<String> obstacle =
                node.settings().scalar() ? Optional.of("gjf.scalar-kernel is on") : Kernels.obstacle();
        Kernels kernels = obstacle.isPresent() ? Kernels.SCALAR : Kernels.VECTOR;
        shared = new RunContext(
                run, coordinator, context.getSelf(), model, model.pairTerms(), kernels, brief.getTrace());
        log.log(obstacle.map(reason -> EventLog.warning(
                        "kernel",
                        "Using the scalar fallback kernel, because " + reason
                                + ". It gives the same bits, several times slower."))
                .orElseGet(() -> EventLog.info(
                        "kernel",
                        "Using the " + kernels.describe() + " on up to "
                                + node.settings().threads() + " threads")));
    }

    private Spawned onSpawn(int epoch, Spawn spawn) {
        cells.forEach(context::stop);
        cells.clear();
        Grid grid = Layouts.grid(spawn.getPlanesList());
        Spawned.Builder spawned = Spawned.newBuilder();
        for (int index : spawn.getCellsList()) {
            cells.add(context.spawn(
                    CellActor.create(node, shared(), new CellActor.Place(epoch, grid, index, spawn.getStep())),
                    "cell-" + epoch + "-" + index,
                    DispatcherSelector.fromConfig(NodeSettings.CELL_DISPATCHER)));
            spawned.putCells(index, wire.name(cells.getLast()));
        }
        return spawned.build();
    }

    private void onFetched(Fetched fetched) {
        Piece piece = fetched.getPiece();
        Fetcher fetcher = mirrors.get(piece);
        if (fetcher != null && fetcher.accept(fetched)) {
            mirrors.remove(piece);
            store.keep(piece.getCapture(), piece.getCell(), fetcher.particles());
            tell(Envelope.newBuilder().setMirrored(piece));
        }
    }

    @Override
    protected void onBreakdown(String reason) {
        tell(Envelope.newBuilder().setBreakdown(Breakdown.newBuilder().setReason(reason)));
    }

    private RunContext shared() {
        return requireNonNull(shared);
    }

    private void tell(Envelope.Builder envelope) {
        wire.send(coordinator, envelope);
    }
}
