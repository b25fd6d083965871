package akkagjf.actors.worker;

import static java.util.Objects.requireNonNull;

import akkagjf.actors.codec.Blocks;
import akkagjf.actors.wire.Wire;
import akkagjf.engine.cell.Cell;
import akkagjf.engine.cell.HaloData;
import akkagjf.engine.model.Model;
import akkagjf.engine.particles.Particles;
import akkagjf.proto.Envelope;
import akkagjf.proto.Halo;
import akkagjf.proto.Migrants;
import com.google.protobuf.UnsafeByteOperations;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A cell's messages to and from its neighbours. Those that come early, even before the cell has begun, wait in line. */
final class Exchange {
    private final Wire wire;
    private final Model model;
    private final int self;
    private final Map<Integer, Deque<Envelope>> inboxes = new HashMap<>();
    private final List<Deque<Envelope>> lines = new ArrayList<>();
    private final List<String> actors = new ArrayList<>();

    Exchange(Wire wire, Model model, int self) {
        this.wire = wire;
        this.model = model;
        this.self = self;
    }

    void connect(int[] neighbours, Map<Integer, String> actorOfCell) {
        for (int neighbour : neighbours) {
            lines.add(inbox(neighbour));
            actors.add(requireNonNull(actorOfCell.get(neighbour)));
        }
    }

    boolean hasNeighbours() {
        return !actors.isEmpty();
    }

    void accept(Envelope envelope) {
        inbox(
                        envelope.hasHalo()
                                ? envelope.getHalo().getFrom()
                                : envelope.getMigrants().getFrom())
                .add(envelope);
    }

    /** Whether every neighbour has been heard from in this round. */
    boolean isComplete() {
        for (int nth = 0; nth < lines.size(); nth++) {
            if (lines.get(nth).isEmpty()) {
                return false;
            }
        }
        return true;
    }

    void sendMigrants(List<Particles> leaving) {
        for (int nth = 0; nth < actors.size(); nth++) {
            wire.send(
                    actors.get(nth),
                    Envelope.newBuilder()
                            .setMigrants(
                                    Migrants.newBuilder().setFrom(self).setParticles(Blocks.encode(leaving.get(nth)))));
        }
    }

    List<Particles> takeMigrants() {
        return lines.stream()
                .map(line -> Blocks.decode(line.removeFirst().getMigrants().getParticles(), model))
                .toList();
    }

    void sendHalos(Cell cell) {
        for (int nth = 0; nth < actors.size(); nth++) {
            HaloData data = cell.show(nth);
            wire.send(
                    actors.get(nth),
                    Envelope.newBuilder()
                            .setHalo(Halo.newBuilder()
                                    .setFrom(self)
                                    .setStep(cell.step())
                                    .setMembers(UnsafeByteOperations.unsafeWrap(data.members()))
                                    .setPositions(UnsafeByteOperations.unsafeWrap(data.positions()))));
        }
    }

    void takeHalos(Cell cell) {
        for (int nth = 0; nth < lines.size(); nth++) {
            Envelope envelope = lines.get(nth).removeFirst();
            Halo halo = envelope.getHalo();
            if (!envelope.hasHalo() || halo.getStep() != cell.step()) {
                throw new IllegalStateException(
                        "Cell " + self + " is out of step with a neighbour at step " + cell.step());
            }
            cell.see(
                    nth,
                    new HaloData(
                            halo.getMembers().asReadOnlyByteBuffer(),
                            halo.getPositions().asReadOnlyByteBuffer()));
        }
    }

    private Deque<Envelope> inbox(int cell) {
        return inboxes.computeIfAbsent(cell, _ -> new ArrayDeque<>());
    }
}
