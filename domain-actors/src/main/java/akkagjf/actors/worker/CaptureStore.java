package akkagjf.actors.worker;

import static java.util.Objects.requireNonNull;

import akkagjf.actors.codec.Blocks;
import akkagjf.actors.codec.Layouts;
import akkagjf.engine.particles.Particles;
import akkagjf.engine.space.Region;
import akkagjf.proto.Fetch;
import akkagjf.proto.Fetched;
import akkagjf.proto.ReadRange;
import akkagjf.proto.Slice;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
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
    Optional<Fetched> fetch(Fetch fetch) {
        Particles piece = captures.getOrDefault(fetch.getPiece().getCapture(), Map.of())
                .get(fetch.getPiece().getCell());
        if (piece == null) {
            return Optional.empty();
        }
        Region region = Layouts.region(fetch.getRegionList());
        Particles block = piece.emptyCopy();
        int slot = fetch.getFromSlot();
        block.reserve(Math.min(Blocks.SIZE, piece.count - slot));
        for (; slot < piece.count && block.count < Blocks.SIZE; slot++) {
            if (region.contains(piece.site(0, slot), piece.site(1, slot), piece.site(2, slot))) {
                block.add(piece, slot);
            }
        }
        Fetched.Builder fetched =
                Fetched.newBuilder().setPiece(fetch.getPiece()).setParticles(Blocks.encode(block));
        return Optional.of((slot < piece.count ? fetched.setNextSlot(slot) : fetched).build());
    }

    Slice read(ReadRange range) {
        List<Particles> pieces = range.getCellsList().stream()
                .map(requireNonNull(captures.get(range.getCapture()))::get)
                .toList();
        Particles block = pieces.getFirst().emptyCopy();
        Slice.Builder slice = Slice.newBuilder();
        for (Particles piece : pieces) {
            int slot = piece.firstFrom((int) range.getFromId());
            for (; slot < piece.count && piece.id[slot] < range.getToId(); slot++) {
                block.add(piece, slot);
            }
            if (slot < piece.count && (!slice.hasNextId() || piece.id[slot] < slice.getNextId())) {
                slice.setNextId(piece.id[slot]);
            }
        }
        return slice.setParticles(Blocks.encode(block)).build();
    }
}
