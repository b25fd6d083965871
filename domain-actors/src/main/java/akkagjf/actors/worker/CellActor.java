package akkagjf.actors.worker;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akkagjf.actors.wire.FailureMessages;
import akkagjf.engine.core.failure.OutrunException;
import akkagjf.engine.core.failure.UnstableException;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Grid;
import akkagjf.engine.domain.balance.LoadProfile;
import akkagjf.engine.domain.cell.Cell;
import akkagjf.engine.domain.cell.CellResources;
import akkagjf.engine.domain.cell.CellTask;
import akkagjf.engine.domain.cell.Costs;
import akkagjf.engine.domain.cell.Timeline;
import akkagjf.engine.domain.cell.WorkStealingGroup;
import akkagjf.engine.domain.halo.HaloData;
import akkagjf.engine.domain.neighbor.NeighborSettings;
import akkagjf.engine.measure.observable.SampleTotal;
import akkagjf.engine.spi.model.RunState;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * The protocol of one {@link Cell}.
 *
 * <pre>
 *   start     coordinator → Load …, Begin; agents ⇄ Fetch, Fetched
 * licence   coordinator → StepGrant. The next one comes before this one ends.
 * each step move, and then the cell's tasks, which components may add to:
 *           reducer     ← Contribution, → Totals   for a sum over all cells
 *           neighbours  ⇄ Migrants                 if the step migrates
 *           neighbours  ⇄ Halo                     the positions, and once more for each forward or reverse phase
 *           all cells   ⇄ Halo                     for each phase among all, as a mesh has
 *           coordinator ← PartialSums              for the samples that were due, sent together
 * its end   agent       ← Keep                     if the grant asks for a capture
 *           coordinator ← Reports
 * trouble   coordinator ← Outrun, Stretched or Unstable, and the cell stands still; coordinator → Halt ← Halted
 * </pre>
 *
 * Once it has begun, all that passes between a cell and the coordinator goes through its node's {@link Reducer}. Without a sum
 * or an exchange among all cells, and between the decisions of controllers, a cell waits for its neighbours and for nobody else. A cell lasts for
 * one epoch: to recover, or to take in a node, the coordinator replaces them all.
 */
public final class CellActor extends AbstractBehavior<CellActor.Command> {
    /** What a cell is told. */
    public sealed interface Command {}

    /** What it may be told from another node. */
    public sealed interface RemoteCommand extends Command, Remote {}

    /** Some of the cell's particles, from the start or a checkpoint. Answered by {@link Loaded}. */
    public record Load(Particles particles) implements RemoteCommand {}

    /** Starts the cell, once it has what was loaded into it and what it fetches from the pieces. */
    public record Begin(Map<Integer, ActorRef<Command>> neighbours, List<Piece> pieces, NeighborSettings settings)
            implements RemoteCommand {}

    /**
     * Lets the cell run up to a step. Answered by {@link Reports}.
     *
     * @param capture if not 0, the state at the end is left with the cell's agent under this number
     * @param survey whether to report where the particles are, and to log the cell's figures
     * @param check whether to check the forces at the end
     * @param state what controllers have decided since the last grant, or the next stage. A new box or stage has the
     *     forces computed again.
     * @param poll the controller whose sums are to be reported
     * @param cuts the grid that the next migration is to go by
     * @param swap other settings, which the state is then of
     */
    public record StepGrant(
            long to,
            NeighborSettings settings,
            long capture,
            boolean survey,
            boolean check,
            Optional<RunState> state,
            OptionalInt poll,
            Optional<Grid> cuts,
            Optional<Swap> swap)
            implements RemoteCommand {}

    /** The settings that a replica takes, and what its velocities are multiplied by. */
    public record Swap(PointTimeline to, double speedUp) {}

    /** The answer to all cells' {@link Contribution}s. */
    public record Totals(List<double[]> groups) implements RemoteCommand {}

    /** Finish this step and go no further. Answered by {@link Halted}. */
    public record Halt(long step) implements RemoteCommand {}

    /** The particles that change owner. In a step that migrates, every neighbour gets one, if just an empty one. */
    public record Migrants(int from, Particles particles) implements RemoteCommand {}

    public record Halo(int from, long step, HaloData data) implements RemoteCommand {}

    private record BlockFetched(RunAgent.Fetched block) implements Command {}

    /** Lets other actors have the thread when a cell has no neighbours to wait for. */
    private record Resume() implements Command {}

    /** What a cell tells the coordinator, which ignores those of past epochs. */
    public sealed interface Event extends Remote, Reducer.Command {
        int epoch();
    }

    public record Loaded(int epoch) implements Event {}

    /** Some cells' exact share of the observables that are due at a step. */
    public record Sample(long step, long[] sums) {}

    /** Their samples since the last such message, in order. The coordinator gets those of all cells. */
    public record PartialSums(int epoch, List<Sample> samples) implements Event {}

    /** Their exact share of the sums that the next forces need. */
    public record Contribution(int epoch, long[] sums) implements Event {}

    /**
     * Some cells have used up a grant.
     *
     * @param check their exact share of a check of the forces
     * @param poll that of a controller's sums
     * @param awaitingCuts whether they have yet to migrate by the last cuts that they were given
     */
    public record Reports(int epoch, long step, List<Report> cells, long[] check, long[] poll, boolean awaitingCuts)
            implements Event {
        static Reports joined(List<Reports> parts) {
            Reports first = parts.getFirst();
            return new Reports(
                    first.epoch,
                    first.step,
                    parts.stream().flatMap(part -> part.cells.stream()).toList(),
                    SampleTotal.sum(parts.stream().map(Reports::check).toList()),
                    SampleTotal.sum(parts.stream().map(Reports::poll).toList()),
                    first.awaitingCuts);
        }
    }

    /**
     * What a grant has cost one cell.
     *
     * @param profile of a survey: particle counts in equal bins across the cell, along x, then y, then z
     */
    public record Report(int cell, int particles, Costs.Tally costs, int[] profile) {}

    /** A particle moved beyond the halos' margin. */
    public record Outrun(int epoch, long step) implements Event {}

    /** A bond has grown longer than the halos allow for. */
    public record Stretched(int epoch, long step) implements Event {}

    public record Unstable(int epoch, long step, int particle, String reason, String cure) implements Event {}

    public record Halted(int epoch) implements Event {}

    /** Which cell this is, the step and the state that it starts from, whom it tells, and whom it shares threads with. */
    record Place(
            int epoch,
            Grid grid,
            int index,
            long step,
            Timeline timeline,
            RunState state,
            ActorRef<Event> reducer,
            WorkStealingGroup workStealing) {}

    private enum State {
        BETWEEN_STEPS,
        IN_STEP,
        STOPPED
    }

    private static final long TURN_NANOS = 10_000_000;

    /** Samples wait for the end of their grant, unless they hold this many numbers. A message costs more than a small system's step. */
    private static final int MOST_UNSENT = 1 << 13;

    private final RunContext run;
    private final Place place;
    private final CellLog log;
    private final Exchange exchange;
    private final Deque<StepGrant> grants = new ArrayDeque<>();
    private final List<Particles> loaded = new ArrayList<>();
    private final List<Sample> unsent = new ArrayList<>();
    private int unsentNumbers;
    private @Nullable Begin begin;
    private @Nullable Fetcher fetcher;
    private @Nullable Cell cell;
    private State state = State.BETWEEN_STEPS;
    private long completed;
    private long haltAt = Long.MAX_VALUE;
    private boolean halted;
    private boolean resuming;
    private @Nullable List<double[]> totals;

    /** Those of the present step, and how many of them are done. */
    private List<CellTask> tasks = List.of();

    private int done;

    /** Whether the first of the grants has been begun. */
    private boolean grantOpen;

    private CellActor(ActorContext<Command> context, RunContext run, Place place) {
        super(context);
        this.run = run;
        this.place = place;
        completed = place.step - 1;
        exchange = new Exchange(run.node().wire(), place.index);
        log = new CellLog(place.index, run.log());
    }

    static Behavior<Command> create(RunContext run, Place place) {
        return Behaviors.setup(context -> new CellActor(context, run, place));
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onAnyMessage(command -> {
                    try {
                        on(command);
                        return this;
                    } catch (RuntimeException | Error e) {
                        return onBreakdown(e);
                    }
                })
                .build();
    }

    private void on(Command command) {
        switch (command) {
            case Halo halo -> exchange.accept(halo);
            case Migrants migrants -> exchange.accept(migrants);
            case StepGrant grant -> grants.add(grant);
            case Totals(List<double[]> groups) -> totals = groups;
            case Load(Particles particles) -> {
                loaded.add(particles);
                tell(new Loaded(place.epoch));
            }
            case Begin message -> onBegin(message);
            case BlockFetched(RunAgent.Fetched block) -> {
                if (requireNonNull(fetcher).accept(block)) {
                    start(fetcher.particles());
                }
            }
            case Halt(long step) -> haltAt = step;
            case Resume _ -> resuming = false;
        }
        advance();
    }

    /** The particles go first, since it may be memory that has run out. */
    private Behavior<Command> onBreakdown(Throwable failure) {
        cell = null;
        fetcher = null;
        loaded.clear();
        run.agent()
                .tell(new RunAgent.CellBrokeDown(
                        FailureMessages.describe(failure, run.node().address())));
        return Behaviors.stopped();
    }

    private void onBegin(Begin message) {
        begin = message;
        if (message.pieces.isEmpty()) {
            loaded.add(place.timeline.at(place.state, place.step).newBatch());
            start(Particles.joined(loaded));
        } else {
            fetcher = new Fetcher(
                    run.node().wire(),
                    getContext().messageAdapter(RunAgent.Fetched.class, BlockFetched::new),
                    place.grid.region(place.index),
                    message.pieces);
        }
    }

    private void start(Particles particles) {
        loaded.clear();
        fetcher = null;
        cell = new Cell(
                place.timeline,
                place.state,
                new CellResources(run.kernels(), place.workStealing, run.node().clock()),
                place.grid,
                place.index,
                particles,
                place.step,
                requireNonNull(begin).settings);
        exchange.connect(cell.neighbours(), begin.neighbours);
        cell.shareHalos(exchange.firstOnTheSameNode());
        beginTasks(cell);
    }

    private void advance() {
        if (cell != null && !resuming) {
            cell.costs.charge(Costs.Phase.WAITING);
            long turnEnds = run.node().now() + TURN_NANOS;
            try {
                while (proceed(requireNonNull(cell))) {
                    if (state == State.BETWEEN_STEPS
                            && !exchange.hasNeighbours()
                            && run.node().now() - turnEnds > 0) {
                        resuming = true;
                        getContext().getSelf().tell(new Resume());
                        break;
                    }
                }
            } catch (OutrunException _) {
                standStill(new Outrun(place.epoch, requireNonNull(cell).step()));
            } catch (UnstableException e) {
                long step = requireNonNull(cell).step();
                standStill(
                        e.isOutreached()
                                ? new Stretched(place.epoch, step)
                                : new Unstable(
                                        place.epoch, step, e.particle(), String.valueOf(e.getMessage()), e.cure()));
            }
        }
        if (!halted && haltAt != Long.MAX_VALUE && (completed >= haltAt || state == State.STOPPED)) {
            halted = true;
            standStill(new Halted(place.epoch));
        }
    }

    /** Does the next thing that needs no waiting, and returns whether there was one. */
    private boolean proceed(Cell current) {
        boolean granted = state == State.BETWEEN_STEPS && !grants.isEmpty();
        if (state == State.IN_STEP) {
            while (done < tasks.size() && perform(current, tasks.get(done))) {
                done++;
            }
            if (done < tasks.size()) {
                return false;
            }
            finishStep(current);
        } else if (granted && !grantOpen) {
            grantOpen = true;
            current.setNeighborSettings(grants.getFirst().settings);
            grants.getFirst().cuts.ifPresent(current::moveCuts);
            grants.getFirst().state.ifPresent(news -> follow(current, news, grants.getFirst().swap));
        } else if (granted && grants.getFirst().to == current.step()) {
            grantOpen = false;
            finishGrant(current, grants.removeFirst());
        } else if (granted && completed < haltAt) {
            if (current.move()) {
                beginTasks(current);
            } else {
                standStill(new Outrun(place.epoch, current.step()));
            }
        } else {
            return false;
        }
        return true;
    }

    private void follow(Cell current, RunState news, Optional<Swap> swap) {
        if (swap.isPresent()) {
            cell = current.in(swap.get().to.timeline().get(), news, swap.get().speedUp);
            beginTasks(cell);
        } else if (news.stage() != current.stage()) {
            completed--;
            cell = current.inStage(news);
            beginTasks(cell);
        } else if (current.changeState(news)) {
            beginTasks(current);
        }
    }

    private void beginTasks(Cell current) {
        tasks = current.tasks();
        done = 0;
        state = State.IN_STEP;
    }

    /** Returns false if the task has to wait for a message. */
    private boolean perform(Cell current, CellTask task) {
        switch (task) {
            case CellTask.Compute(Runnable work) -> work.run();
            case CellTask.WhileWaiting(Runnable work) -> {
                if (exchange.awaitsAnotherNode()) {
                    work.run();
                }
            }
            case CellTask.SendShare send ->
                tell(new Contribution(place.epoch, send.share().get()));
            case CellTask.SendMigrants send -> {
                exchange.sendMigrants(send.leaving().get());
                current.costs.charge(Costs.Phase.HALO);
            }
            case CellTask.SendHalos send -> {
                exchange.sendHalos(current.step(), send.pack().get());
                current.costs.charge(Costs.Phase.HALO);
            }
            case CellTask.SendToAll send -> {
                exchange.sendToAll(current.step(), send.pack().get());
                current.costs.charge(Costs.Phase.FORCE);
            }
            case CellTask.ReceiveFromAll receive
            when exchange.hasOneFromEach(place.grid.cells()) ->
                receive.unpack().accept(exchange.takeOneFromEach(current.step(), place.grid.cells()));
            case CellTask.ReceiveMigrants receive
            when exchange.hasAllMigrants() -> receive.arrivals().accept(exchange.takeMigrants());
            case CellTask.ReceiveHalos receive
            when exchange.hasAllHalos() -> exchange.takeHalos(current.step(), receive.unpack());
            case CellTask.ReceiveTotals receive
            when totals != null -> {
                receive.totals().accept(requireNonNull(totals));
                totals = null;
            }
            case CellTask.ReceiveMigrants _,
                    CellTask.ReceiveHalos _,
                    CellTask.ReceiveFromAll _,
                    CellTask.ReceiveTotals _ -> {
                return false;
            }
        }
        return true;
    }

    private void finishStep(Cell current) {
        boolean again = completed == current.step();
        completed = current.step();
        state = State.BETWEEN_STEPS;
        if (!again && current.isSampleDue()) {
            unsent.add(new Sample(completed, current.sample()));
            unsentNumbers += unsent.getLast().sums.length;
        }
        if (grants.isEmpty() || unsentNumbers >= MOST_UNSENT) {
            sendSamples();
        }
        if (run.trace()) {
            log.step(current);
        }
    }

    private void finishGrant(Cell current, StepGrant grant) {
        int[] profile = {};
        if (grant.capture != 0) {
            Particles captured = current.capture();
            profile = grant.survey ? LoadProfile.survey(captured, current.region()) : profile;
            run.agent().tell(new RunAgent.Keep(grant.capture, place.index, captured));
            current.costs.charge(Costs.Phase.SNAPSHOT);
        }
        long[] check = grant.check ? current.checkForces() : new long[0];
        long[] poll = grant.poll.isPresent() ? current.poll(grant.poll.getAsInt()) : new long[0];
        Report report = new Report(place.index, current.particleCount(), current.costs.take(), profile);
        log.add(current.step(), report, grant.survey);
        sendSamples();
        tell(new Reports(place.epoch, current.step(), List.of(report), check, poll, current.awaitsCuts()));
    }

    private void sendSamples() {
        if (!unsent.isEmpty()) {
            tell(new PartialSums(place.epoch, List.copyOf(unsent)));
            unsent.clear();
            unsentNumbers = 0;
        }
    }

    private void standStill(Event why) {
        sendSamples();
        state = State.STOPPED;
        tell(why);
    }

    private void tell(Event event) {
        place.reducer.tell(event);
    }
}
