package akkagjf.actors.coordinator.output;

import akkagjf.actors.coordinator.run.Node;
import akkagjf.actors.coordinator.run.RunEnvironment;
import akkagjf.actors.store.OutputWriter;
import akkagjf.actors.worker.RunAgent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/** Streams a capture from the nodes to the writer as one product, in ranges of ids of which several are on their way. */
final class Export {
    private static final int WIDEST_WINDOW = 32;

    private record Range(long fromId, List<RunAgent.Slice> slices) {}

    final long number;
    final Capture capture;
    final OutputWriter.Product product;

    private final RunEnvironment run;
    private final Map<Node, List<Integer>> holders;
    private final Deque<Range> asked = new ArrayDeque<>();
    private long nextId = 1;
    private int unwritten;
    private boolean allHandedOver;

    Export(RunEnvironment run, long number, Capture capture, OutputWriter.Product product) {
        this.run = run;
        this.number = number;
        this.capture = capture;
        this.product = product;
        holders = capture.cellsByHolder();
        run.writer().tell(new OutputWriter.BeginState(capture.state, capture.step, product, capture.ledger));
        // Most systems fit into the first range, whose answer says so.
        ask();
    }

    /** Whether the writer has all of it, so that it will be written whatever happens to the nodes. */
    boolean isHandedOver() {
        return allHandedOver;
    }

    void onSlice(RunAgent.Slice slice) {
        asked.stream().filter(range -> range.fromId == slice.fromId()).forEach(range -> range.slices.add(slice));
        while (!asked.isEmpty() && asked.getFirst().slices.size() == holders.size()) {
            handOver(asked.removeFirst().slices);
        }
    }

    /** Returns whether the product is complete. */
    boolean onWritten() {
        unwritten--;
        fillWindow();
        return allHandedOver && unwritten == 0;
    }

    private void handOver(List<RunAgent.Slice> slices) {
        long lowestBeyond =
                slices.stream().mapToLong(RunAgent.Slice::nextId).min().orElseThrow();
        allHandedOver = lowestBeyond == RunAgent.Slice.NO_MORE;
        if (allHandedOver) {
            asked.clear();
        }
        // Ids may have wide gaps.
        nextId = Math.max(nextId, lowestBeyond);
        unwritten++;
        run.writer()
                .tell(new OutputWriter.WriteRange(
                        number,
                        slices.stream()
                                .flatMap(slice -> slice.particles().stream())
                                .toList(),
                        allHandedOver));
        fillWindow();
    }

    private void fillWindow() {
        // A range for each thread that may format one, and some more on their way and being written.
        int window = Math.min(WIDEST_WINDOW, run.settings().threads() + 4);
        while (!allHandedOver && asked.size() + unwritten < window) {
            ask();
        }
    }

    private void ask() {
        long fromId = nextId;
        nextId += RunAgent.BLOCK;
        asked.add(new Range(fromId, new ArrayList<>()));
        holders.forEach(
                (node, cells) -> run.tell(node, new RunAgent.ReadRange(number, capture.number, cells, fromId, nextId)));
    }
}
