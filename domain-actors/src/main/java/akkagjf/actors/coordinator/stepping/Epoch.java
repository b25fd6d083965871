package akkagjf.actors.coordinator.stepping;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akkagjf.actors.coordinator.output.Capture;
import akkagjf.actors.coordinator.placement.Placement;
import akkagjf.actors.coordinator.run.Node;
import akkagjf.actors.coordinator.run.RunEnvironment;
import akkagjf.actors.store.OutputWriter;
import akkagjf.actors.wire.Wire;
import akkagjf.actors.worker.CellActor;
import akkagjf.actors.worker.Piece;
import akkagjf.actors.worker.RunAgent;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Grid;
import akkagjf.engine.core.space.Subdomain;
import akkagjf.engine.domain.neighbor.NeighborSettings;
import akkagjf.engine.measure.observable.SampleTotal;
import akkagjf.engine.spi.model.RunState;
import java.util.ArrayDeque;
import java.util.ArrayList;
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
    /** Steps that have been granted, and the reports that have come for them. */
    public record Grant(
            long to, Optional<Capture> capture, boolean checked, boolean polled, List<CellActor.Report> reports) {}

    public final int number;
    public final Placement placement;

    private final RunEnvironment run;
    private final Optional<Capture> source;
    private final NeighborSettings firstSettings;
    private final Map<Integer, ActorRef<CellActor.Command>> cells = new TreeMap<>();
    private final Deque<Grant> grants = new ArrayDeque<>();
    private final Map<Long, SampleTotal> samples = new HashMap<>();

    /** How many grants each cell has reported, and all of them have. Two grants may end at the same step. */
    private final long[] reported;

    private long finished;
    private int unacknowledgedLoads;
    private boolean running;
    private boolean isNew = true;
    private boolean atStart = true;
    private List<List<Integer>> neighbours = List.of();
    private long granted;

    /** The last that the cells have been told. */
    private RunState state;

    private SampleTotal contributions = new SampleTotal();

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
        reported = new long[placement.grid().cells()];
        everyNode.forEach(node -> run.tell(
                node,
                new RunAgent.SpawnCells(
                        number, step, state, placement.grid(), placement.cellsOf(node), run.cellEvents())));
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
        return neighbours.equals(findNeighbours());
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

    public void onSpawned(Map<Integer, ActorRef<CellActor.Command>> spawned) {
        cells.putAll(spawned);
        if (cells.size() == placement.grid().cells()) {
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
        Optional<RunState> news = Optional.of(run.controllers().state()).filter(now -> !now.equals(state));
        state = run.controllers().state();
        poll.ifPresent(controller -> run.controllers().ask(to, controller));
        Collection<OutputWriter.Product> products = capture.isPresent() ? capture.get().products : List.of();
        boolean last = products.contains(OutputWriter.Product.FINAL);
        boolean check = atStart || last || products.contains(OutputWriter.Product.CHECKPOINT);
        boolean survey = last || capture.filter(each -> each.snapshot).isPresent();
        isNew = false;
        atStart = false;
        granted = to;
        grants.add(new Grant(to, capture, check, poll.isPresent(), new ArrayList<>()));
        tellCells(new CellActor.StepGrant(
                to, settings, capture.map(each -> each.number).orElse(0L), survey, check, news, poll));
    }

    /** No cell can contribute again before it has the totals. */
    public void onContribution(CellActor.Contribution share) {
        if (contributions.add(share.sums()) == cells.size()) {
            tellCells(new CellActor.Totals(contributions.totals()));
            contributions = new SampleTotal();
        }
    }

    /** Returns a step's totals once every cell has sent its share. */
    public Optional<List<double[]>> onPartialSums(CellActor.PartialSums share) {
        SampleTotal total = samples.computeIfAbsent(share.step(), _ -> new SampleTotal());
        if (total.add(share.sums()) < cells.size()) {
            return Optional.empty();
        }
        samples.remove(share.step());
        return Optional.of(total.totals());
    }

    /** Returns a grant once every cell has used it up. */
    public Optional<Grant> onReport(CellActor.Report report) {
        Grant grant = grants.stream()
                .skip(reported[report.cell()]++ - finished)
                .findFirst()
                .orElseThrow();
        grant.reports.add(report);
        if (grant.reports.size() < cells.size()) {
            return Optional.empty();
        }
        finished++;
        long particles =
                grant.reports.stream().mapToLong(CellActor.Report::particles).sum();
        if (particles != run.model().particles()) {
            throw new IllegalStateException("The cells hold " + particles + " particles at step " + grant.to);
        }
        return Optional.of(grants.removeFirst());
    }

    void tellCells(CellActor.RemoteCommand command) {
        run.node()
                .wire()
                .tellAll(cells.values().stream()
                        .map(cell -> new Wire.Letter<>(cell, command))
                        .toList());
    }

    /** Stops the cells without starting others. */
    public void stop() {
        placement.nodes().stream()
                .filter(node -> !node.gone)
                .forEach(node -> run.tell(
                        node,
                        new RunAgent.SpawnCells(
                                number, granted, state, placement.grid(), List.of(), run.cellEvents())));
    }

    private void askForParticles() {
        run.writer().tell(new OutputWriter.Deal(number, placement.grid()));
    }

    private void begin() {
        neighbours = findNeighbours();
        Grid grid = placement.grid();
        for (int cell = 0; cell < grid.cells(); cell++) {
            Subdomain region = grid.region(cell);
            Map<Integer, ActorRef<CellActor.Command>> around =
                    neighbours.get(cell).stream().collect(Collectors.toMap(other -> other, this::actor));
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
