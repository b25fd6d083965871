package akkagjf.actors.worker;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.core.particles.Particles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeSet;

/** The pieces of captured states that a node holds, each in id order. They are handed out in bounded blocks. */
final class CaptureStore {
    private final Map<Long, Map<Integer, Particles>> captures = new HashMap<>();

    /** A cell that is being stopped may still deliver a piece of one of these. */
    private final NavigableSet<Long> released = new TreeSet<>();

    void keep(long capture, int cell, Particles particles) {
        if (!released.contains(capture)) {
            captures.computeIfAbsent(capture, _ -> new HashMap<>()).put(cell, particles);
        }
    }

    void release(long capture) {
        captures.remove(capture);
        released.add(capture);
        released.headSet(capture - 64).clear();
    }

    /** Empty if the piece has been released, in which case nobody is waiting for it. */
    Optional<RunAgent.Fetched> fetch(RunAgent.Fetch fetch) {
        Particles piece = captures.getOrDefault(fetch.piece().capture(), Map.of())
                .get(fetch.piece().cell());
        if (piece == null) {
            return Optional.empty();
        }
        Particles block = piece.emptyCopy();
        int slot = fetch.fromSlot();
        block.reserve(Math.min(RunAgent.BLOCK, piece.count - slot));
        for (; slot < piece.count && block.count < RunAgent.BLOCK; slot++) {
            if (fetch.region().contains(piece.site(0, slot), piece.site(1, slot), piece.site(2, slot))) {
                block.add(piece, slot);
            }
        }
        return Optional.of(new RunAgent.Fetched(
                fetch.piece(), block, slot < piece.count ? OptionalInt.of(slot) : OptionalInt.empty()));
    }

    RunAgent.Slice read(RunAgent.ReadRange range) {
        List<Particles> parts = new ArrayList<>();
        long nextId = RunAgent.Slice.NO_MORE;
        for (int cell : range.cells()) {
            Particles piece =
                    requireNonNull(requireNonNull(captures.get(range.capture())).get(cell));
            // No particle has the highest int as its id.
            int to = piece.firstFrom((int) Math.min(range.toId(), Integer.MAX_VALUE));
            parts.add(piece.slice(piece.firstFrom((int) Math.min(range.fromId(), Integer.MAX_VALUE)), to));
            nextId = to < piece.count ? Math.min(nextId, piece.id[to]) : nextId;
        }
        return new RunAgent.Slice(range.export(), range.fromId(), parts, nextId);
    }
}
