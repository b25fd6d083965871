package akkagjf.actors.coordinator.output;

import static org.assertj.core.api.Assertions.assertThat;

import akkagjf.actors.coordinator.Bench;
import akkagjf.actors.coordinator.run.Node;
import akkagjf.actors.store.OutputWriter.Product;
import akkagjf.actors.worker.RunAgent;
import akkagjf.engine.spi.model.RunState;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class OutboxTest implements Outbox.Listener {
    private final Bench bench = new Bench();
    private final Outbox outbox = new Outbox(bench.run, this);
    private final Node coordinatorNode = bench.node("home", 1);
    private final Node other = bench.node("other", 1);
    private final List<String> told = new ArrayList<>();

    @Test
    void samplesWaitBehindAStateThatIsBeingWritten() {
        outbox.add(outbox.order(200, bench.place(coordinatorNode), false, Set.of(Product.FRAME)));
        outbox.add(210, List.of());
        assertThat(told).isEmpty();
        complete(coordinatorNode);
        assertThat(told).containsExactly("FRAME 200", "sample 210");
        assertThat(bench.agents.get(coordinatorNode).getAllReceived()).containsExactly(new RunAgent.Release(1));
    }

    @Test
    void whatARollbackRepeatsIsDropped() {
        outbox.add(outbox.order(200, bench.place(coordinatorNode), false, Set.of(Product.FRAME)));
        complete(coordinatorNode);
        outbox.add(210, List.of());
        outbox.endEpoch();
        LongStream.of(200, 210, 220).forEach(step -> outbox.add(step, List.of()));
        assertThat(told).containsExactly("FRAME 200", "sample 210", "sample 220");
        assertThat(outbox.due(200, true)).isEmpty();
        assertThat(outbox.due(220, true)).containsExactly(Product.CHECKPOINT);
        assertThat(outbox.due(1000, false)).containsExactly(Product.FRAME, Product.CHECKPOINT, Product.FINAL);
    }

    /** A minimiser's last step is granted again once it has decided to stop. */
    @Test
    void aFrameThatIsOrderedAgainOnItsWayIsWrittenOnce() {
        outbox.add(outbox.order(200, bench.place(coordinatorNode), false, outbox.due(200, false)));
        outbox.add(outbox.order(200, bench.place(coordinatorNode), false, outbox.due(200, true)));
        complete(coordinatorNode);
        bench.agents.get(coordinatorNode).expectMessage(new RunAgent.Release(1));
        complete(coordinatorNode);
        assertThat(told).containsExactly("FRAME 200", "CHECKPOINT 200");
        assertThat(outbox.isEmpty()).isTrue();
    }

    @Test
    void aStateThatWasCutShortIsDueAgain() {
        outbox.add(outbox.order(200, bench.place(coordinatorNode), false, Set.of(Product.FRAME)));
        outbox.endEpoch();
        complete(coordinatorNode);
        assertThat(told).isEmpty();
        assertThat(outbox.due(200, false)).containsExactly(Product.FRAME);
    }

    @Test
    void aSnapshotCountsOnceCopiedAndCanThenBeSavedWithoutItsNode() {
        Capture capture = outbox.order(30, bench.place(coordinatorNode, other), true, Set.of());
        capture.mirror(List.of(coordinatorNode, other));
        outbox.add(capture);
        assertThat(outbox.snapshot()).isEmpty();
        outbox.onMirrored(((RunAgent.Mirror) bench.agents.get(coordinatorNode).receiveMessage()).piece());
        outbox.add(40, List.of());
        other.gone = true;
        outbox.endEpoch();
        assertThat(outbox.saveSnapshot(1)).isTrue();
        assertThat(complete(coordinatorNode).cells()).containsExactly(0, 1);
        assertThat(told).containsExactly("snapshot 30", "sample 40", "LATE_CHECKPOINT 30");
        assertThat(outbox.saveSnapshot(1)).isFalse();
    }

    @Test
    void cellsRunAheadOfTheOutputAsFarAsMemoryAllows() {
        outbox.order(200, bench.place(coordinatorNode), false, Set.of(Product.FRAME));
        assertThat(outbox.hasRoom(true)).isTrue();
        outbox.endEpoch();
        outbox.order(200, bench.place(bench.node("home", 1, 50_000_000)), false, Set.of(Product.FRAME));
        assertThat(outbox.hasRoom(true)).isFalse();
        assertThat(outbox.hasRoom(false)).isTrue();
    }

    @Test
    void aWideGapInTheIdsIsSkipped() {
        outbox.add(outbox.order(200, bench.place(coordinatorNode), false, Set.of(Product.FRAME)));
        RunAgent.ReadRange first =
                (RunAgent.ReadRange) bench.agents.get(coordinatorNode).receiveMessage();
        outbox.onSlice(new RunAgent.Slice(first.export(), 1, List.of(), 2_000_000_000));
        assertThat(bench.agents.get(coordinatorNode).getAllReceived())
                .map(command -> ((RunAgent.ReadRange) command).fromId())
                .startsWith(2_000_000_000L, 2_000_000_000L + RunAgent.BLOCK);
    }

    /** Answers for a node that its one range is all, and for the writer that it is written. */
    private RunAgent.ReadRange complete(Node node) {
        RunAgent.ReadRange range = (RunAgent.ReadRange) bench.agents.get(node).receiveMessage();
        outbox.onSlice(new RunAgent.Slice(range.export(), range.fromId(), List.of(), RunAgent.Slice.NO_MORE));
        outbox.onWritten(range.export());
        return range;
    }

    @Override
    public void sampled(RunState state, long step, List<double[]> totals) {
        told.add("sample " + step);
    }

    @Override
    public void written(Capture capture, Product product) {
        told.add(product + " " + capture.step);
    }

    @Override
    public void snapshotTaken(Capture capture) {
        told.add("snapshot " + capture.step);
    }
}
