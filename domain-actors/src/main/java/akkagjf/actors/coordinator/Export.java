package akkagjf.actors.coordinator;

import akkagjf.actors.codec.Blocks;
import akkagjf.actors.store.Scribe;
import akkagjf.proto.Envelope;
import akkagjf.proto.ParticleBlock;
import akkagjf.proto.ReadRange;
import akkagjf.proto.Slice;
import java.util.ArrayList;
import java.util.List;

/** Streams a capture from the nodes to the scribe as one product, a range of ids at a time. */
final class Export {
    final Capture capture;
    final Scribe.Product product;

    private final RunEnvironment run;
    private final int epoch;
    private final List<Node> nodes;
    private final List<ParticleBlock> slices = new ArrayList<>();
    private long nextId;
    private boolean allHandedOver;

    Export(RunEnvironment run, int epoch, Capture capture) {
        this.run = run;
        this.epoch = epoch;
        this.capture = capture;
        product = capture.products.removeFirst();
        nodes = capture.placement.nodes();
        run.scribe().tell(new Scribe.BeginState(capture.step, product, capture.ledger));
        read(1);
    }

    /** Whether the scribe has all of it, so that it will be written whatever happens to the nodes. */
    boolean isHandedOver() {
        return allHandedOver;
    }

    void onSlice(Slice slice) {
        slices.add(slice.getParticles());
        nextId = slice.hasNextId() ? Math.min(nextId, slice.getNextId()) : nextId;
        if (slices.size() == nodes.size()) {
            allHandedOver = nextId == Long.MAX_VALUE;
            if (!allHandedOver && slices.stream().allMatch(block -> block.getIdCount() == 0)) {
                read(nextId);
                return;
            }
            run.scribe().tell(new Scribe.WriteRange(epoch, List.copyOf(slices), allHandedOver));
        }
    }

    /** Returns whether the product is complete. */
    boolean onWritten() {
        if (!allHandedOver) {
            read(nextId);
        }
        return allHandedOver;
    }

    private void read(long fromId) {
        slices.clear();
        nextId = Long.MAX_VALUE;
        for (Node node : nodes) {
            run.wire()
                    .send(
                            node.agent,
                            Envelope.newBuilder()
                                    .setEpoch(epoch)
                                    .setReadRange(ReadRange.newBuilder()
                                            .setCapture(capture.number)
                                            .addAllCells(capture.placement.cellsOf(node))
                                            .setFromId(fromId)
                                            .setToId(fromId + Blocks.SIZE)));
        }
    }
}
