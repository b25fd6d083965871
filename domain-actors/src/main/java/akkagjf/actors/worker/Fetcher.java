package akkagjf.actors.worker;

import akkagjf.actors.codec.Blocks;
import akkagjf.actors.codec.Layouts;
import akkagjf.actors.wire.Wire;
import akkagjf.engine.model.Model;
import akkagjf.engine.particles.Particles;
import akkagjf.engine.space.Region;
import akkagjf.proto.Envelope;
import akkagjf.proto.Fetch;
import akkagjf.proto.Fetched;
import akkagjf.proto.Piece;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Collects the particles of a region from the pieces of a capture, with one block on its way at a time. */
final class Fetcher {
    private final Wire wire;
    private final Model model;
    private final Region region;
    private final Deque<Piece> pieces;
    private final List<Particles> blocks = new ArrayList<>();

    Fetcher(Wire wire, Model model, Region region, List<Piece> pieces) {
        this.wire = wire;
        this.model = model;
        this.region = region;
        this.pieces = new ArrayDeque<>(pieces);
        ask(0);
    }

    /** Returns whether all has arrived. */
    boolean accept(Fetched fetched) {
        blocks.add(Blocks.decode(fetched.getParticles(), model));
        if (!fetched.hasNextSlot()) {
            pieces.removeFirst();
        }
        ask(fetched.getNextSlot());
        return pieces.isEmpty();
    }

    Particles particles() {
        return Particles.joined(blocks);
    }

    private void ask(int fromSlot) {
        if (!pieces.isEmpty()) {
            Fetch.Builder fetch = Fetch.newBuilder()
                    .setPiece(pieces.getFirst())
                    .addAllRegion(Layouts.encode(region))
                    .setFromSlot(fromSlot);
            wire.send(pieces.getFirst().getHolder(), Envelope.newBuilder().setFetch(fetch));
        }
    }
}
