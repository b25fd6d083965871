package akkagjf.actors.worker;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import akkagjf.actors.codec.Blocks;
import akkagjf.actors.codec.Layouts;
import akkagjf.actors.log.EventLog;
import akkagjf.actors.wire.NodeContext;
import akkagjf.actors.wire.Signal;
import akkagjf.actors.wire.WiredActor;
import akkagjf.engine.balance.LoadProfile;
import akkagjf.engine.cell.Cell;
import akkagjf.engine.cell.Costs;
import akkagjf.engine.failure.UnstableException;
import akkagjf.engine.particles.Particles;
import akkagjf.engine.space.Grid;
import akkagjf.proto.Begin;
import akkagjf.proto.Breakdown;
import akkagjf.proto.Envelope;
import akkagjf.proto.Fetched;
import akkagjf.proto.Notice;
import akkagjf.proto.Report;
import akkagjf.proto.Share;
import akkagjf.proto.Stretch;
import akkagjf.proto.Unstable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The protocol of one {@link Cell}.
 *
 * <pre>
 *   start      coordinator → Load …, Begin;  agents ⇄ Fetch, Fetched
 *   licence    coordinator → Stretch: run up to a step. The next one comes before this one ends.
 *   each step  move
 *              neighbours ⇄ Migrants         if the step regroups
 *              neighbours ⇄ Halo
 *              forces
 *              coordinator ← Share           if a sample is due
 *   its end    agent ← Keep                  if the stretch asks for a capture
 *              coordinator ← Report
 *   trouble    coordinator ← Outrun or Unstable, and the cell stands still;  coordinator → Halt ← Halted
 * </pre>
 *
 * A cell waits for its neighbours and for nobody else, so they are never more than a step apart. A cell lasts for one
 * epoch: to recover or rebalance, the coordinator replaces them all.
 */
final class CellActor extends WiredActor {
    /** Which cell this is, and the step that it starts from. */
    record Place(int epoch, Grid grid, int index, long step) {}

    /** Lets other actors have the thread when a cell has no neighbours to wait for. */
    private record Resume() implements Signal {}

    private enum State {
        BETWEEN_STEPS,
        AWAITING_MIGRANTS,
        AWAITING_HALOS,
        STOPPED
    }

    private static final long TURN_NANOS = 10_000_000;

    private final RunContext run;
    private final Place place;
    private final CellReporter reporter;
    private final Exchange exchange;
    private final Deque<Stretch> stretches = new ArrayDeque<>();
    private final List<Particles> loaded = new ArrayList<>();
    private Begin begin = Begin.getDefaultInstance();
    private @Nullable Fetcher fetcher;
    private @Nullable Cell cell;
    private State state = State.BETWEEN_STEPS;
    private long completed;
    private long haltAt = Long.MAX_VALUE;
    private boolean halted;
    private boolean resuming;

    private CellActor(ActorContext<Signal> context, NodeContext node, RunContext run, Place place) {
        super(context, node);
        this.run = run;
        this.place = place;
        completed = place.step - 1;
        exchange = new Exchange(wire, run.model(), place.index);
        reporter = new CellReporter(
                place.index,
                new EventLog(run.run(), node.address(), event -> tell(envelope().setEvent(event))));
    }

    static Behavior<Signal> create(NodeContext node, RunContext run, Place place) {
        return behavior(context -> new CellActor(context, node, run, place));
    }

    @Override
    protected void onEnvelope(String from, Envelope envelope) {
        switch (envelope.getBodyCase()) {
            case HALO, MIGRANTS -> exchange.accept(envelope);
            case STRETCH -> stretches.add(envelope.getStretch());
            case LOAD -> {
                loaded.add(Blocks.decode(envelope.getLoad(), run.model()));
                tell(envelope().setLoaded(Notice.getDefaultInstance()));
            }
            case BEGIN -> onBegin(envelope.getBegin());
            case FETCHED -> onFetched(envelope.getFetched());
            case HALT -> haltAt = envelope.getHalt();
            default -> throw new IllegalStateException("A cell got " + envelope.getBodyCase());
        }
        advance();
    }

    @Override
    protected void onSignal(Signal resume) {
        resuming = false;
        advance();
    }

    @Override
    protected void onTick(int resent) {
        reporter.resent(resent, completed);
    }

    @Override
    protected void onBreakdown(String reason) {
        cell = null;
        loaded.clear();
        standStill(envelope().setBreakdown(Breakdown.newBuilder().setReason(reason)));
    }

    private void onBegin(Begin message) {
        begin = message;
        if (begin.getPiecesCount() > 0) {
            fetcher = new Fetcher(wire, run.model(), place.grid.region(place.index), begin.getPiecesList());
        } else {
            loaded.add(run.model().newBatch());
            start(Particles.joined(loaded));
        }
    }

    private void onFetched(Fetched fetched) {
        if (requireNonNull(fetcher).accept(fetched)) {
            start(fetcher.particles());
        }
    }

    private void start(Particles particles) {
        loaded.clear();
        fetcher = null;
        cell = new Cell(
                run.model(),
                run.terms(),
                run.kernels(),
                place.grid,
                place.index,
                particles,
                place.step,
                Layouts.pace(begin.getPace()));
        exchange.connect(cell.neighbours(), begin.getNeighboursMap());
        openExchange(cell);
    }

    private void advance() {
        Cell current = cell;
        if (current != null && !resuming) {
            current.costs.charge(Costs.Phase.WAITING);
            long turnEnds = System.nanoTime() + TURN_NANOS;
            try {
                while (proceed(current)) {
                    if (state == State.BETWEEN_STEPS && !exchange.hasNeighbours() && System.nanoTime() - turnEnds > 0) {
                        resuming = true;
                        context.getSelf().tell(new Resume());
                        break;
                    }
                }
            } catch (UnstableException e) {
                standStill(envelope()
                        .setUnstable(Unstable.newBuilder()
                                .setStep(current.step())
                                .setParticle(e.particle())
                                .setReason(String.valueOf(e.getMessage()))));
            }
        }
        if (!halted && haltAt != Long.MAX_VALUE && (completed >= haltAt || state == State.STOPPED)) {
            halted = true;
            standStill(envelope().setHalted(Notice.getDefaultInstance()));
        }
    }

    /** Does the next thing that needs no waiting, and returns whether there was one. */
    private boolean proceed(Cell current) {
        if (state == State.BETWEEN_STEPS
                && !stretches.isEmpty()
                && stretches.getFirst().getTo() == current.step()) {
            finishStretch(current, stretches.removeFirst());
        } else if (state == State.BETWEEN_STEPS && !stretches.isEmpty() && completed < haltAt) {
            current.setPace(Layouts.pace(stretches.getFirst().getPace()));
            if (current.move()) {
                openExchange(current);
            } else {
                standStill(envelope().setOutrun(current.step()));
            }
        } else if (state == State.AWAITING_MIGRANTS && exchange.isComplete()) {
            current.immigrate(exchange.takeMigrants());
            showHalos(current);
        } else if (state == State.AWAITING_HALOS && exchange.isComplete()) {
            exchange.takeHalos(current);
            finishStep(current);
        } else {
            return false;
        }
        return true;
    }

    private void openExchange(Cell current) {
        if (current.regroups()) {
            exchange.sendMigrants(current.emigrate());
            current.costs.charge(Costs.Phase.HALO);
            state = State.AWAITING_MIGRANTS;
        } else {
            showHalos(current);
        }
    }

    private void showHalos(Cell current) {
        exchange.sendHalos(current);
        current.costs.charge(Costs.Phase.HALO);
        state = State.AWAITING_HALOS;
    }

    private void finishStep(Cell current) {
        current.computeForces();
        completed = current.step();
        state = State.BETWEEN_STEPS;
        if (current.isSampleDue()) {
            Share.Builder share = Share.newBuilder().setStep(completed);
            Arrays.stream(current.sample()).forEach(share::addSums);
            tell(envelope().setShare(share));
        }
        if (run.trace()) {
            reporter.trace(current);
        }
    }

    private void finishStretch(Cell current, Stretch stretch) {
        int[] profile = {};
        if (stretch.getCapture() != 0) {
            Particles captured = current.capture();
            profile = stretch.getSurvey() ? LoadProfile.survey(captured, place.grid.region(place.index)) : profile;
            run.agent().tell(new RunAgent.Keep(stretch.getCapture(), place.index, captured));
            current.costs.charge(Costs.Phase.SNAPSHOT);
        }
        long[] check = stretch.getCheck() ? current.checkForces() : new long[0];
        Report.Builder report = reporter.report(current, stretch.getSurvey(), profile).toBuilder();
        Arrays.stream(check).forEach(report::addCheck);
        tell(envelope().setReport(report));
    }

    private void standStill(Envelope.Builder why) {
        state = State.STOPPED;
        tell(why);
    }

    private Envelope.Builder envelope() {
        return Envelope.newBuilder().setEpoch(place.epoch);
    }

    private void tell(Envelope.Builder envelope) {
        wire.send(run.coordinator(), envelope);
    }
}
