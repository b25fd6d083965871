package akkagjf.actors.coordinator;

import static java.util.Objects.requireNonNull;

import akkagjf.actors.codec.Layouts;
import akkagjf.actors.store.Scribe;
import akkagjf.engine.cell.Pace;
import akkagjf.engine.observe.SampleTotal;
import akkagjf.engine.space.Grid;
import akkagjf.engine.space.Region;
import akkagjf.proto.Begin;
import akkagjf.proto.Envelope;
import akkagjf.proto.ParticleBlock;
import akkagjf.proto.Report;
import akkagjf.proto.Share;
import akkagjf.proto.Spawn;
import akkagjf.proto.Spawned;
import akkagjf.proto.Stretch;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One generation of cells: spawning them, giving them their particles, and gathering what they send back. */
final class Epoch {
    /** A stretch that has been granted, and the reports that have come for it. */
    record Grant(long to, Optional<Capture> capture, List<Report> reports) {}

    final int number;
    final Placement placement;

    private final RunEnvironment run;
    private final Optional<Capture> source;
    private final Pace firstPace;
    private final Map<Integer, String> cells = new HashMap<>();
    private final Deque<Grant> grants = new ArrayDeque<>();
    private final Map<Long, SampleTotal> samples = new HashMap<>();

    /** How many stretches each cell has reported, and all of them have. Two stretches may end at the same step. */
    private final long[] reported;

    private long finished;
    private int unacknowledgedLoads;
    private boolean running;
    private boolean fresh = true;
    private long granted;

    /** @param source the snapshot to start from, or empty for what the scribe has opened */
    Epoch(
            RunEnvironment run,
            int number,
            Placement placement,
            long step,
            Optional<Capture> source,
            Pace firstPace,
            List<Node> everyNode) {
        this.run = run;
        this.number = number;
        this.placement = placement;
        this.source = source;
        this.firstPace = firstPace;
        granted = step;
        reported = new long[placement.grid().cells()];
        for (Node node : everyNode) {
            send(
                    node.agent,
                    Envelope.newBuilder()
                            .setSpawn(Spawn.newBuilder()
                                    .setStep(step)
                                    .addAllPlanes(Layouts.encode(placement.grid()))
                                    .addAllCells(placement.cellsOf(node))));
        }
    }

    boolean isRunning() {
        return running;
    }

    /** Whether nothing has been granted yet. */
    boolean isFresh() {
        return fresh;
    }

    /** The step up to which cells may run. */
    long granted() {
        return granted;
    }

    int unfinishedStretches() {
        return grants.size();
    }

    void onSpawned(Spawned spawned) {
        cells.putAll(spawned.getCellsMap());
        if (spawned.getCellsCount() > 0 && cells.size() == placement.grid().cells()) {
            source.ifPresentOrElse(_ -> begin(), this::askForParticles);
        }
    }

    void onDealt(Map<Integer, ParticleBlock> blocks) {
        unacknowledgedLoads = blocks.size();
        blocks.forEach((cell, block) -> send(actor(cell), Envelope.newBuilder().setLoad(block)));
        if (blocks.isEmpty()) {
            begin();
        }
    }

    void onLoaded() {
        if (--unacknowledgedLoads == 0) {
            askForParticles();
        }
    }

    void grant(long to, Pace pace, Optional<Capture> capture) {

        granted = to;
        grants.add(new Grant(to, capture, new ArrayList<>()));
        tellCells(Envelope.newBuilder()
                .setStretch(Stretch.newBuilder()
                        .setTo(to)
                        .setPace(Layouts.encode(pace))
                        .setCapture(capture.map(each -> each.number).orElse(0L))
                        .setCheck(fresh
                                || capture.filter(each -> each.products.contains(Scribe.Product.CHECKPOINT)
                                                || each.products.contains(Scribe.Product.FINAL))
                                        .isPresent())
                        .setSurvey(capture.filter(each -> each.snapshot || each.products.contains(Scribe.Product.FINAL))
                                .isPresent())));
        fresh = false;
    }

    /** Returns a step's totals once every cell has sent its share. */
    Optional<List<double[]>> onShare(Share share) {
        SampleTotal total = samples.computeIfAbsent(share.getStep(), _ -> new SampleTotal());
        if (total.add(share.getSumsList().stream().mapToLong(Long::longValue).toArray()) < cells.size()) {
            return Optional.empty();
        }
        samples.remove(share.getStep());
        return Optional.of(total.totals());
    }

    /** Returns a stretch once every cell has finished it. */
    Optional<Grant> onReport(Report report) {
        Grant grant = grants.stream()
                .skip(reported[report.getCell()]++ - finished)
                .findFirst()
                .orElseThrow();
        grant.reports.add(report);
        if (grant.reports.size() < cells.size()) {
            return Optional.empty();
        }
        finished++;
        long particles = grant.reports.stream().mapToLong(Report::getParticles).sum();
        if (particles != run.model().particles()) {
            throw new IllegalStateException("The cells hold " + particles + " particles at step " + grant.to);
        }
        return Optional.of(grants.removeFirst());
    }

    void disconnect() {
        cells.values().forEach(run.wire()::forget);
    }

    void tellCells(Envelope.Builder envelope) {
        cells.values().forEach(actor -> send(actor, envelope));
    }

    private void askForParticles() {
        run.scribe().tell(new Scribe.Deal(number, placement.grid()));
    }

    private void begin() {
        Grid grid = placement.grid();
        for (int cell = 0; cell < grid.cells(); cell++) {
            Region region = grid.region(cell);
            Begin.Builder begin = Begin.newBuilder().setPace(Layouts.encode(firstPace));
            Arrays.stream(Pace.neighbours(run.model(), grid, cell))
                    .forEach(other -> begin.putNeighbours(other, actor(other)));
            source.ifPresent(capture -> begin.addAllPieces(capture.piecesNear(region, run.model())));
            send(actor(cell), Envelope.newBuilder().setBegin(begin));
        }
        running = true;
    }

    private String actor(int cell) {
        return requireNonNull(cells.get(cell));
    }

    private void send(String to, Envelope.Builder envelope) {
        run.wire().send(to, envelope.setEpoch(number));
    }
}
