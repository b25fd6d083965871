package akkagjf.actors.coordinator;

import static java.util.Objects.requireNonNull;

import akkagjf.actors.store.Scribe;
import akkagjf.actors.wire.Wire;
import akkagjf.engine.cell.Pace;
import akkagjf.engine.model.Model;
import akkagjf.engine.space.Region;
import akkagjf.proto.Envelope;
import akkagjf.proto.Ledger;
import akkagjf.proto.Piece;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A state at one step, in pieces that stay on the nodes. It may be written out, kept as a snapshot, or both. */
final class Capture {
    final long number;
    final long step;
    final Placement placement;
    final boolean snapshot;

    /** What it has yet to be written as. */
    final Deque<Scribe.Product> products;

    /** The nodes that have been asked for a copy of each piece, and the pieces for which that is not done yet. */
    private final Map<Integer, Node> mirrors = new HashMap<>();

    private final Set<Integer> unmirrored = new HashSet<>();

    Ledger ledger = Ledger.getDefaultInstance();

    private long lapStarted;

    Capture(long number, long step, Placement placement, boolean snapshot, Collection<Scribe.Product> products) {
        this.number = number;
        this.step = step;
        this.placement = placement;
        this.snapshot = snapshot;
        this.products = new ArrayDeque<>(products);
    }

    /** Has each piece copied to a second node. The home node's pieces need no copy, as the run ends with that node. */
    void mirror(Roster roster, Wire wire) {
        for (Node node : placement.nodes()) {
            Node buddy = roster.buddyOf(node);
            for (int cell : node.home ? List.<Integer>of() : placement.cellsOf(node)) {
                mirrors.put(cell, buddy);
                unmirrored.add(cell);
                wire.send(buddy.agent, Envelope.newBuilder().setMirror(piece(cell, node)));
            }
        }
    }

    /** The seconds since this was last called. */
    double lap() {
        long before = lapStarted;
        lapStarted = System.nanoTime();
        return (lapStarted - before) / 1e9;
    }

    void mirrored(int cell) {
        unmirrored.remove(cell);
    }

    /** Whether no copy is still being waited for. */
    boolean isSettled() {
        return unmirrored.stream().allMatch(cell -> requireNonNull(mirrors.get(cell)).gone);
    }

    boolean isHeldBy(Node node) {
        return placement.nodeOfCell().contains(node) || mirrors.containsValue(node);
    }

    boolean isWhole() {
        return IntStream.range(0, placement.grid().cells())
                .allMatch(cell -> holder(cell).isPresent());
    }

    /** The pieces that may have particles in a region. */
    List<Piece> piecesNear(Region region, Model model) {
        // Particles that ignore each other never migrate, and can be anywhere.
        Region near = model.reach() > 0 ? region.widened(model.box(), 1.01 * Pace.widestMargin(model)) : Region.WHOLE;
        return placement
                .grid()
                .overlapping(near)
                .mapToObj(cell -> piece(cell, holder(cell).orElseThrow()))
                .toList();
    }

    void release(Wire wire) {
        Stream.concat(placement.nodes().stream(), mirrors.values().stream())
                .distinct()
                .filter(node -> !node.gone)
                .forEach(node -> wire.send(node.agent, Envelope.newBuilder().setRelease(number)));
    }

    private Optional<Node> holder(int cell) {
        Optional<Node> mirror = Optional.ofNullable(unmirrored.contains(cell) ? null : mirrors.get(cell));
        return Stream.concat(Stream.of(placement.nodeOfCell().get(cell)), mirror.stream())
                .filter(node -> !node.gone)
                .findFirst();
    }

    private Piece piece(int cell, Node holder) {
        return Piece.newBuilder()
                .setCapture(number)
                .setCell(cell)
                .setHolder(holder.agent)
                .build();
    }
}
