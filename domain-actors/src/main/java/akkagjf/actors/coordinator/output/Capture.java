package akkagjf.actors.coordinator.output;

import static java.util.Objects.requireNonNull;

import akkagjf.actors.coordinator.placement.Placement;
import akkagjf.actors.coordinator.run.Node;
import akkagjf.actors.coordinator.run.RunEnvironment;
import akkagjf.actors.store.OutputWriter;
import akkagjf.actors.worker.Piece;
import akkagjf.actors.worker.PointTimeline;
import akkagjf.actors.worker.RunAgent;
import akkagjf.engine.core.space.Subdomain;
import akkagjf.engine.domain.neighbor.NeighborSettings;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.RunState;
import akkagjf.proto.Ledger;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A state at one step, in pieces that stay on the nodes. It may be written out, kept as a snapshot, or both. */
public final class Capture {
    /** A copy of a node's pieces takes this share of the memory that the node needs for them. */
    private static final double COPY = 0.3;

    public final long number;
    public final long step;
    public final RunState state;
    public final Optional<PointTimeline> settings;

    public final boolean snapshot;

    /** What it has yet to be written as. */
    public final Deque<OutputWriter.Product> products;

    public Ledger ledger = Ledger.getDefaultInstance();

    /** Its cuts are known for certain once the cells have reported. */
    public Placement placement;

    private final RunEnvironment run;

    /** The nodes that have been asked for a copy of each piece, and the pieces for which that is not done yet. */
    private final Map<Integer, Node> mirrors = new TreeMap<>();

    private final Set<Integer> unmirrored = new HashSet<>();
    private long lapStarted;

    Capture(
            RunEnvironment run,
            long number,
            long step,
            Placement placement,
            boolean snapshot,
            Collection<OutputWriter.Product> products) {
        this.run = run;
        this.number = number;
        this.step = step;
        state = run.controllers().state();
        settings = run.controllers().settings();
        this.placement = placement;
        this.snapshot = snapshot;
        this.products = new ArrayDeque<>(products);
    }

    long outputIndex() {
        return state.outputIndex(step);
    }

    /**
     * Has each node's pieces copied to the next node round that has memory to spare. The coordinator node's need no copy, as the
     * run goes on from a checkpoint without that node.
     */
    public void mirror(List<Node> ring) {
        Map<Node, Double> spare = new HashMap<>();
        ring.forEach(node -> spare.put(node, node.room(run.model()) - placement.shareOf(node)));
        for (Node node : placement.nodes()) {
            double needed = COPY * placement.shareOf(node);
            IntStream.range(1, node.coordinatorNode ? 0 : ring.size())
                    .mapToObj(ahead -> ring.get((ring.indexOf(node) + ahead) % ring.size()))
                    .filter(other -> !other.leaving && spare.getOrDefault(other, 0.0) >= needed)
                    .findFirst()
                    .ifPresent(buddy -> {
                        spare.merge(buddy, -needed, Double::sum);
                        for (int cell : placement.cellsOf(node)) {
                            mirrors.put(cell, buddy);
                            unmirrored.add(cell);
                            run.tell(buddy, new RunAgent.Mirror(new Piece(number, cell, node.agent)));
                        }
                    });
        }
    }

    /** Whether the nodes have memory for so many more captures like this one, and for copies of them all. */
    boolean fitsAgain(int more) {
        return placement.nodes().stream()
                .allMatch(node -> node.room(run.model()) >= placement.shareOf(node) * (1 + 2 * COPY * (1 + more)));
    }

    /** The seconds since this was last called. */
    public double lap() {
        long before = lapStarted;
        lapStarted = run.now();
        return (lapStarted - before) / 1e9;
    }

    void mirrored(int cell) {
        unmirrored.remove(cell);
    }

    /** Whether no copy is still being waited for. */
    boolean isSettled() {
        return unmirrored.stream().allMatch(cell -> requireNonNull(mirrors.get(cell)).gone);
    }

    public boolean isHeldBy(Node node) {
        return placement.nodeOfCell().contains(node) || mirrors.containsValue(node);
    }

    public boolean isWhole() {
        return IntStream.range(0, placement.grid().cells())
                .allMatch(cell -> holder(cell).isPresent());
    }

    /** The cells whose pieces each node is to hand out. */
    Map<Node, List<Integer>> cellsByHolder() {
        return IntStream.range(0, placement.grid().cells())
                .boxed()
                .collect(Collectors.groupingBy(
                        cell -> holder(cell).orElseThrow(), LinkedHashMap::new, Collectors.toList()));
    }

    /** The pieces that may have particles in a region. */
    public List<Piece> piecesNear(Subdomain region) {
        Model model = run.model();
        // Particles that ignore each other never migrate, and can be anywhere.
        Subdomain near = model.reach() > 0
                ? region.widened(model.tightestBox(), 1.01 * (NeighborSettings.widestMargin(model) + model.overhang()))
                : Subdomain.WHOLE;
        return placement
                .grid()
                .overlapping(near)
                .mapToObj(cell -> new Piece(number, cell, holder(cell).orElseThrow().agent))
                .toList();
    }

    void release() {
        Stream.concat(placement.nodes().stream(), mirrors.values().stream())
                .distinct()
                .filter(node -> !node.gone)
                .forEach(node -> run.tell(node, new RunAgent.Release(number)));
    }

    private Optional<Node> holder(int cell) {
        Optional<Node> mirror = Optional.ofNullable(unmirrored.contains(cell) ? null : mirrors.get(cell));
        return Stream.concat(Stream.of(placement.nodeOfCell().get(cell)), mirror.stream())
                .filter(node -> !node.gone)
                .findFirst();
    }
}
