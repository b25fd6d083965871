package akkagjf.actors.worker;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akkagjf.actors.wire.Wire;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.domain.halo.HaloData;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/** A cell's messages to and from its neighbours. Those that come early, even before the cell has begun, wait in line. */
final class Exchange {
    private record Inbox(Deque<CellActor.Migrants> migrants, Deque<CellActor.Halo> halos) {}

    private record Neighbour(ActorRef<CellActor.Command> actor, Inbox inbox, boolean remote) {}

    private final Wire wire;
    private final int self;
    private final Map<Integer, Inbox> inboxes = new HashMap<>();
    private final List<Neighbour> neighbours = new ArrayList<>();

    /** All cells by their numbers, in a stage whose cells talk to all. */
    private Map<Integer, ActorRef<CellActor.Command>> everyone = Map.of();

    private ByteBuffer toSelf = HaloData.NOTHING;

    Exchange(Wire wire, int self) {
        this.wire = wire;
        this.self = self;
    }

    void connect(int[] cells, Map<Integer, ActorRef<CellActor.Command>> actorOfCell) {
        everyone = actorOfCell;
        for (int cell : cells) {
            ActorRef<CellActor.Command> actor = requireNonNull(actorOfCell.get(cell));
            neighbours.add(
                    new Neighbour(actor, inbox(cell), wire.remoteNodeOf(actor).isPresent()));
        }
    }

    /** For each neighbour on another node, the place of the first one there. For any other, its own. */
    int[] firstOnTheSameNode() {
        Map<String, Integer> first = new HashMap<>();
        return IntStream.range(0, neighbours.size())
                .map(nth -> wire.remoteNodeOf(neighbours.get(nth).actor)
                        .map(node -> first.computeIfAbsent(node, _ -> nth))
                        .orElse(nth))
                .toArray();
    }

    boolean hasNeighbours() {
        return !neighbours.isEmpty();
    }

    void accept(CellActor.Migrants migrants) {
        inbox(migrants.from()).migrants.add(migrants);
    }

    void accept(CellActor.Halo halo) {
        inbox(halo.from()).halos.add(halo);
    }

    boolean hasAllMigrants() {
        return neighbours.stream().noneMatch(neighbour -> neighbour.inbox.migrants.isEmpty());
    }

    boolean hasAllHalos() {
        for (Neighbour neighbour : neighbours) {
            if (neighbour.inbox.halos.isEmpty()) {
                return false;
            }
        }
        return true;
    }

    boolean awaitsAnotherNode() {
        for (Neighbour neighbour : neighbours) {
            if (neighbour.remote && neighbour.inbox.halos.isEmpty()) {
                return true;
            }
        }
        return false;
    }

    void sendMigrants(List<Particles> leaving) {
        tellEach(nth -> new CellActor.Migrants(self, leaving.get(nth)));
    }

    List<Particles> takeMigrants() {
        return neighbours.stream()
                .map(neighbour -> neighbour.inbox.migrants.removeFirst().particles())
                .toList();
    }

    void sendHalos(long step, List<HaloData> halos) {
        IdentityHashMap<HaloData, CellActor.Halo> messages = new IdentityHashMap<>(halos.size());
        tellEach(nth -> messages.computeIfAbsent(halos.get(nth), data -> new CellActor.Halo(self, step, data)));
    }

    void takeHalos(long step, ObjIntConsumer<HaloData> unpack) {
        for (int nth = 0; nth < neighbours.size(); nth++) {
            unpack.accept(take(neighbours.get(nth).inbox, step), nth);
        }
    }

    /** They travel as halos do. All cells go through the same tasks, so each takes them in the order in which they were sent. */
    void sendToAll(long step, List<ByteBuffer> messages) {
        List<Wire.Letter<CellActor.RemoteCommand>> letters = new ArrayList<>(messages.size());
        for (int cell = 0; cell < messages.size(); cell++) {
            if (cell != self) {
                letters.add(new Wire.Letter<>(
                        requireNonNull(everyone.get(cell)),
                        new CellActor.Halo(self, step, new HaloData(HaloData.NOTHING, messages.get(cell)))));
            }
        }
        toSelf = messages.get(self);
        wire.tellAll(letters);
    }

    boolean hasOneFromEach(int cells) {
        return IntStream.range(0, cells)
                .allMatch(cell -> cell == self || !inbox(cell).halos.isEmpty());
    }

    List<ByteBuffer> takeOneFromEach(long step, int cells) {
        return IntStream.range(0, cells)
                .mapToObj(
                        cell -> cell == self ? toSelf : take(inbox(cell), step).values())
                .toList();
    }

    private HaloData take(Inbox inbox, long step) {
        CellActor.Halo halo = inbox.halos.removeFirst();
        if (halo.step() != step) {
            throw new IllegalStateException("Cell " + self + " is out of step with another at step " + step);
        }
        return halo.data();
    }

    private void tellEach(IntFunction<CellActor.RemoteCommand> message) {
        List<Wire.Letter<CellActor.RemoteCommand>> letters = new ArrayList<>(neighbours.size());
        for (int nth = 0; nth < neighbours.size(); nth++) {
            letters.add(new Wire.Letter<>(neighbours.get(nth).actor, message.apply(nth)));
        }
        wire.tellAll(letters);
    }

    private Inbox inbox(int cell) {
        return inboxes.computeIfAbsent(cell, _ -> new Inbox(new ArrayDeque<>(), new ArrayDeque<>()));
    }
}
