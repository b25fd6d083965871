package akkagjf.actors.worker;

import akka.actor.typed.ActorRef;
import akkagjf.actors.wire.Wire;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Subdomain;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Collects the particles of a region from the pieces of a capture, with one block on its way at a time. */
final class Fetcher {
    private final Wire wire;
    private final ActorRef<RunAgent.Fetched> replyTo;
    private final Subdomain region;
    private final Deque<Piece> pieces;
    private final List<Particles> blocks = new ArrayList<>();

    Fetcher(Wire wire, ActorRef<RunAgent.Fetched> replyTo, Subdomain region, List<Piece> pieces) {
        this.wire = wire;
        this.replyTo = replyTo;
        this.region = region;
        this.pieces = new ArrayDeque<>(pieces);
        ask(0);
    }

    /** Returns whether all has arrived. */
    boolean accept(RunAgent.Fetched fetched) {
        blocks.add(fetched.particles());
        if (fetched.nextSlot().isEmpty()) {
            pieces.removeFirst();
        }
        ask(fetched.nextSlot().orElse(0));
        return pieces.isEmpty();
    }

    Particles particles() {
        return Particles.joined(blocks);
    }

    private void ask(int fromSlot) {
        if (!pieces.isEmpty()) {
            wire.tell(pieces.getFirst().holder(), new RunAgent.Fetch(pieces.getFirst(), region, fromSlot, replyTo));
        }
    }
}
