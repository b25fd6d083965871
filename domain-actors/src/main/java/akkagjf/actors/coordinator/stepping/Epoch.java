package akkagjf.actors.coordinator.stepping;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akkagjf.actors.coordinator.output.Capture;
import akkagjf.actors.coordinator.placement.Placement;
import akkagjf.actors.coordinator.run.Node;
import akkagjf.actors.coordinator.run.RunEnvironment;
import akkagjf.actors.store.OutputWriter;
import akkagjf.actors.worker.CellActor;
import akkagjf.actors.worker.Piece;
import akkagjf.actors.worker.Reducer;
import akkagjf.actors.worker.RunAgent;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Grid;
import akkagjf.engine.core.space.Subdomain;
import akkagjf.engine.domain.neighbor.NeighborSettings;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.RunState;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One generation of cells: spawning them, giving them their particles, and gathering what they send back. */
public final class Epoch {
    /** Steps that have been granted. */
    public record Grant(long to, Optional<Capture> capture, boolean checked, boolean polled, boolean movesCuts) {}

    /** The most nodes right below one in the tree of reducers. */
    private static final int FAN_IN = 8;

    public final int number;

    /** With the cuts that the cells had at their last reports. */
    public Placement placement;

    private final RunEnvironment run;
    private final Optional<Capture> source;
    private final NeighborSettings firstSettings;
    private final Map<Integer, ActorRef<CellActor.Command>> cells = new TreeMap<>();
    private final Deque<Grant> grants = new ArrayDeque<>();
    private final Map<Node, ActorRef<Reducer.Command>> reducers = new HashMap<>();

    /** Cuts that the cells have not taken yet, whether a grant has carried them, and whether that grant is used up. */
    private Optional<Grid> cuts = Optional.empty();

    private boolean cutsGranted;
    private boolean cutsKnown;

    /** The model for which the cells have their neighbours. */
    private Model readyFor;

    private int unacknowledgedLoads;
    private boolean running;
    private boolean isNew = true;
    private boolean atStart = true;
    private List<List<Integer>> neighbours = List.of();
    /** Whether each cell knows all others. */
    private boolean acquainted;

    private long granted;

    /** The last that the cells have been told. */
    private RunState state;

    /** @param source the snapshot to start from, or empty for what the writer has opened */
    public Epoch(
            RunEnvironment run,
            int number,
            Placement placement,
            long step,
            Optional<Capture> source,
            NeighborSettings firstSettings,
            List<Node> everyNode) {
        this.run = run;
        this.number = number;
        this.placement = placement;
        this.source = source;
        this.firstSettings = firstSettings;
        granted = step;
        state = run.controllers().state();
        readyFor = run.model();
        everyNode.forEach(node -> run.tell(
                node,
                new RunAgent.SpawnCells(
                        number, step, run.controllers().settings(), state, placement.grid(), placement.cellsOf(node))));
    }

    public boolean isRunning() {
        return running;
    }

    /** Whether nothing has been granted yet. */
    boolean isNew() {
        return isNew;
    }

    /** Whether nothing has been granted yet in the present stage. */
    boolean isAtStart() {
        return atStart;
    }

    /** Has the cells take the run's present stage with their next grant. Returns false if they would need other neighbours. */
    public boolean enterStage() {
        atStart = true;
        readyFor = run.model();
        return neighbours.equals(findNeighbours())
                && (acquainted || !readyFor.talksToAllCells())
                && cuts.stream().allMatch(this::keepsNeighbours);
    }

    /** Whether the cuts are to move, and have not yet. */
    public boolean isMovingCuts() {
        return cuts.isPresent();
    }

    /** Has the cells take other cuts, soon after their next grant begins. Returns false if they would need other neighbours. */
    public boolean moveCuts(Grid moved) {
        cuts = Optional.of(moved).filter(this::keepsNeighbours);
        cutsGranted = false;
        cutsKnown = false;
        return cuts.isPresent();
    }

    private boolean keepsNeighbours(Grid moved) {
        return NeighborSettings.haveSameNeighbours(readyFor, placement.grid(), moved);
    }

    private List<List<Integer>> findNeighbours() {
        return IntStream.range(0, placement.grid().cells())
                .mapToObj(cell -> Arrays.stream(NeighborSettings.neighbours(run.model(), placement.grid(), cell))
                        .boxed()
                        .toList())
                .toList();
    }

    /** The step up to which cells may run. */
    public long granted() {
        return granted;
    }

    public int unfinishedGrants() {
        return grants.size();
    }

    public void onSpawned(RunAgent.CellsSpawned spawned) {
        cells.putAll(spawned.cells());
        reducers.put(
                placement.nodeOfCell().get(spawned.cells().keySet().iterator().next()), spawned.reducer());
        if (cells.size() == placement.grid().cells()) {
            connectReducers();
            source.ifPresentOrElse(_ -> begin(), this::askForParticles);
        }
    }

    public void onDealt(Map<Integer, Particles> shares) {
        unacknowledgedLoads = shares.size();
        shares.forEach((cell, share) -> run.node().wire().tell(actor(cell), new CellActor.Load(share)));
        if (shares.isEmpty()) {
            begin();
        }
    }

    public void onLoaded() {
        if (--unacknowledgedLoads == 0) {
            askForParticles();
        }
    }

    void grant(long to, NeighborSettings settings, Optional<Capture> capture, OptionalInt poll) {
        Optional<CellActor.Swap> swap = run.controllers().takeSwap();
        Optional<RunState> news =
                Optional.of(run.controllers().state()).filter(now -> swap.isPresent() || !now.equals(state));
        state = run.controllers().state();
        poll.ifPresent(controller -> run.controllers().ask(to, controller));
        Collection<OutputWriter.Product> products = capture.isPresent() ? capture.get().products : List.of();
        boolean last = products.contains(OutputWriter.Product.FINAL);
        // Cells that go on from a snapshot have a stage whose forces have been checked.
        boolean check = (atStart && !(isNew && source.isPresent()))
                || last
                || products.contains(OutputWriter.Product.CHECKPOINT);
        boolean survey = last || capture.filter(each -> each.snapshot).isPresent();
        isNew = false;
        atStart = false;
        granted = to;
        Optional<Grid> moved = cuts.filter(_ -> !cutsGranted);
        cutsGranted = true;
        grants.add(new Grant(to, capture, check, poll.isPresent(), moved.isPresent()));
        tellCells(new CellActor.StepGrant(
                to, settings, capture.map(each -> each.number).orElse(0L), survey, check, news, poll, moved, swap));
    }

    /** Returns the grant that all cells have used up. */
    public Grant onReports(CellActor.Reports reports) {
        Grant grant = grants.removeFirst();
        long particles =
                reports.cells().stream().mapToLong(CellActor.Report::particles).sum();
        if (particles != run.model().particles()) {
            throw new IllegalStateException("The cells hold " + particles + " particles at step " + grant.to);
        }
        cutsKnown |= grant.movesCuts;
        if (cuts.isPresent() && cutsKnown && !reports.awaitingCuts()) {
            placement = placement.with(cuts.get(), reports.cells());
            cuts = Optional.empty();
        }
        grant.capture.ifPresent(capture -> capture.placement = placement);
        return grant;
    }

    void tellCells(CellActor.RemoteCommand command) {
        run.node().wire().tell(reducer(placement.nodes().getFirst()), new Reducer.Broadcast(command));
    }

    /** Stops the cells without starting others. */
    public void stop() {
        placement.nodes().stream()
                .filter(node -> !node.gone)
                .forEach(node -> run.tell(
                        node,
                        new RunAgent.SpawnCells(
                                number, granted, Optional.empty(), state, placement.grid(), List.of())));
    }

    /** The first node is the root. As a rule it is the coordinator's. */
    private void connectReducers() {
        List<Node> nodes = placement.nodes();
        for (int nth = 0; nth < nodes.size(); nth++) {
            run.node()
                    .wire()
                    .tell(
                            reducer(nodes.get(nth)),
                            new Reducer.Connect(
                                    nth == 0
                                            ? run.cellEvents()
                                            : reducer(nodes.get((nth - 1) / FAN_IN))
                                                    .narrow(),
                                    nth == 0,
                                    nodes.stream()
                                            .skip(1 + (long) FAN_IN * nth)
                                            .limit(FAN_IN)
                                            .map(this::reducer)
                                            .toList(),
                                    placement.cellsOf(nodes.get(nth)).stream()
                                            .map(this::actor)
                                            .toList()));
        }
    }

    private ActorRef<Reducer.Command> reducer(Node node) {
        return requireNonNull(reducers.get(node));
    }

    private void askForParticles() {
        run.writer().tell(new OutputWriter.Deal(number, placement.grid()));
    }

    private void begin() {
        neighbours = findNeighbours();
        acquainted = run.model().talksToAllCells();
        Grid grid = placement.grid();
        for (int cell = 0; cell < grid.cells(); cell++) {
            Subdomain region = grid.region(cell);
            Map<Integer, ActorRef<CellActor.Command>> around = acquainted
                    ? Map.copyOf(cells)
                    : neighbours.get(cell).stream().collect(Collectors.toMap(other -> other, this::actor));
            List<Piece> pieces =
                    source.map(capture -> capture.piecesNear(region)).orElse(List.of());
            run.node().wire().tell(actor(cell), new CellActor.Begin(around, pieces, firstSettings));
        }
        running = true;
    }

    private ActorRef<CellActor.Command> actor(int cell) {
        return requireNonNull(cells.get(cell));
    }
}
