package akkagjf.actors.coordinator.output;

import static java.util.Objects.requireNonNull;

import akkagjf.actors.coordinator.placement.Placement;
import akkagjf.actors.coordinator.run.Node;
import akkagjf.actors.coordinator.run.RunEnvironment;
import akkagjf.actors.store.Checkpoint;
import akkagjf.actors.store.OutputWriter;
import akkagjf.actors.store.OutputWriter.Product;
import akkagjf.actors.worker.Piece;
import akkagjf.actors.worker.RunAgent;
import akkagjf.engine.spi.model.OutputPlan;
import akkagjf.engine.spi.model.RunState;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Passes samples and captures to the writer in the order of their steps, each once: what a rollback repeats is dropped
 * here. A capture becomes the snapshot when everything up to it has been written, so a rollback never skips output.
 */
public final class Outbox {
    /** What the coordinator wants to know. */
    public interface Listener {
        void sampled(RunState state, long step, List<double[]> totals);

        void written(Capture capture, Product product);

        void snapshotTaken(Capture capture);
    }

    private static final int MAX_UNWRITTEN_SAMPLES = 4096;
    private static final int MAX_OPEN_CAPTURES = 4;

    private sealed interface Item {}

    private record Sampled(RunState state, long step, List<double[]> totals) implements Item {}

    private record Captured(Capture capture) implements Item {}

    private final RunEnvironment run;
    private final Listener listener;
    private final Deque<Item> queue = new ArrayDeque<>();

    /** Captures that have been ordered, and are neither released nor the snapshot. */
    private final Map<Long, Capture> open = new HashMap<>();

    /** The last {@link RunState#outputIndex} at which each product went to the writer. */
    private final Map<Product, Long> lastProduct = new EnumMap<>(Product.class);

    private @Nullable Capture snapshot;
    private @Nullable Export export;
    private long lastSample;
    private long checkpointStep;

    /** The step of the last checkpoint that is not just held in memory. */
    private long storedStep;

    /** The output index of the last sample that the listener has had, which it gets once whatever is rewound. */
    private long lastPublished = Long.MIN_VALUE;

    private long numbers;
    private int unrecorded;

    /** The output index of the writer's last mark. */
    private long marked = -1;

    public Outbox(RunEnvironment run, Listener listener) {
        this.run = run;
        this.listener = listener;
        rewind(
                run.controllers().state(),
                run.origin().resumed().map(Checkpoint::step).orElse(-1L));
    }

    /** The output ends with a checkpoint, so all that follows it is new again. */
    public void rewind(RunState state, long step) {
        checkpointStep = step;
        storedStep = step;
        marked = -1;
        lastSample = state.outputIndex(step);
        Stream.of(Product.values()).forEach(product -> lastProduct.put(product, lastSample));
    }

    /** The step of the last checkpoint, or −1 if there is none. */
    public long lastCheckpoint() {
        return checkpointStep;
    }

    /** Whether the writer has been given a checkpoint of a step for the disk, and no later one. */
    public boolean hasStored(long step) {
        return storedStep == step;
    }

    /** Whether no output is of a later step. A checkpoint holds the files and sums as they are, so it needs that. */
    public boolean isCurrent(long step) {
        return outputIndex(step) >= Math.max(lastSample, Math.max(lastOf(Product.FRAME), lastOf(Product.CHECKPOINT)));
    }

    public Optional<Capture> snapshot() {
        return Optional.ofNullable(snapshot);
    }

    /** The products that the output plan wants of a step and does not have yet. */
    public Set<Product> due(long step, boolean checkpointWanted) {
        OutputPlan plan = run.model().output();
        boolean last = run.controllers().endsAt(step);
        boolean own = run.model().schedule().isOwn(step, run.controllers().state());
        Set<Product> due = EnumSet.noneOf(Product.class);
        if (run.model().wantsFrame(step) && outputIndex(step) > lastOf(Product.FRAME)) {
            due.add(Product.FRAME);
        }
        if (isCurrent(step)
                && (checkpointWanted
                        || ((last || (own && plan.wantsCheckpoint(step) && (step == 0 || !run.isReplica())))
                                && outputIndex(step) > lastOf(Product.CHECKPOINT)))) {
            due.add(Product.CHECKPOINT);
        }
        if (last) {
            due.add(Product.FINAL);
        }
        return due;
    }

    /** Whether cells may run further ahead of the output. Each open capture is a copy of the whole system. */
    public boolean hasRoom(boolean forCapture) {
        return queue.size() + unrecorded < MAX_UNWRITTEN_SAMPLES
                && (!forCapture
                        || (open.size() < MAX_OPEN_CAPTURES
                                && open.values().stream().allMatch(capture -> capture.fitsAgain(open.size()))));
    }

    public boolean isEmpty() {
        return queue.isEmpty();
    }

    public boolean involves(Node node) {
        return Stream.concat(open.values().stream(), snapshot().stream()).anyMatch(capture -> capture.isHeldBy(node));
    }

    public Capture order(long step, Placement placement, boolean asSnapshot, Set<Product> products) {
        Capture capture = new Capture(run, ++numbers, step, placement, asSnapshot, products);
        open.put(capture.number, capture);
        return capture;
    }

    public void add(long step, List<double[]> totals) {
        queue.add(new Sampled(run.controllers().state(), step, totals));
        pump();
    }

    public void add(Capture capture) {
        queue.add(new Captured(capture));
        pump();
    }

    /** Drops all that the old cells made and the writer does not have. */
    public void endEpoch() {
        export = null;
        queue.clear();
        open.values().forEach(Capture::release);
        open.clear();
        if (snapshot != null && !snapshot.isWhole()) {
            releaseSnapshot();
        }
    }

    /** Between epochs, starts writing the snapshot as a checkpoint if that is a gain. Returns whether it does. */
    public boolean saveSnapshot(int recoveries) {
        if (snapshot == null
                || snapshot.outputIndex() != marked
                || snapshot.outputIndex() <= lastOf(Product.CHECKPOINT)) {
            return false;
        }
        snapshot.ledger = snapshot.ledger.toBuilder().setRecoveries(recoveries).build();
        snapshot.lap();
        export = new Export(run, ++numbers, snapshot, Product.LATE_CHECKPOINT);
        return true;
    }

    public void releaseSnapshot() {
        snapshot().ifPresent(Capture::release);
        snapshot = null;
    }

    public void onSlice(RunAgent.Slice slice) {
        if (export != null && export.number == slice.export()) {
            export.onSlice(slice);
            if (export.isHandedOver()) {
                Product product = export.product == Product.LATE_CHECKPOINT || export.product == Product.HELD_CHECKPOINT
                        ? Product.CHECKPOINT
                        : export.product;
                lastProduct.put(product, export.capture.outputIndex());
                checkpointStep = product == Product.CHECKPOINT ? export.capture.step : checkpointStep;
                storedStep = export.product == Product.CHECKPOINT ? export.capture.step : storedStep;
            }
        }
    }

    public void onWritten(long number) {
        Export current = export;
        if (current != null && current.number == number && current.onWritten()) {
            export = null;
            listener.written(current.capture, current.product);
            pump();
        }
    }

    public void onRecorded() {
        unrecorded--;
    }

    public void onMirrored(Piece piece) {
        Optional.ofNullable(open.get(piece.capture())).ifPresent(capture -> capture.mirrored(piece.cell()));
        pump();
    }

    public void pump() {
        while (export == null && !queue.isEmpty()) {
            switch (queue.getFirst()) {
                case Sampled sample -> {
                    queue.removeFirst();
                    record(sample);
                }
                case Captured(Capture capture) when repeatsFrame(capture) -> capture.products.remove(Product.FRAME);
                case Captured(Capture capture)
                when !capture.products.isEmpty() ->
                    export = new Export(run, ++numbers, capture, capture.products.removeFirst());
                case Captured(Capture capture)
                when capture.isSettled() -> {
                    queue.removeFirst();
                    retire(capture);
                }
                case Captured _ -> {
                    return;
                }
            }
        }
    }

    /** A step can be granted twice, and its frame is still due the second time if the first is on its way. */
    private boolean repeatsFrame(Capture capture) {
        return capture.products.contains(Product.FRAME) && capture.outputIndex() <= lastOf(Product.FRAME);
    }

    private void record(Sampled sample) {
        if (sample.state.outputIndex(sample.step) > lastSample) {
            lastSample = sample.state.outputIndex(sample.step);
            unrecorded++;
            run.writer().tell(new OutputWriter.RecordSample(sample.state, sample.step, sample.totals));
            if (lastSample > lastPublished) {
                lastPublished = lastSample;
                listener.sampled(sample.state, sample.step, sample.totals);
            }
        }
    }

    private void retire(Capture capture) {
        open.remove(capture.number);
        if (!capture.snapshot) {
            capture.release();
            return;
        }
        releaseSnapshot();
        snapshot = capture;
        // A replica's snapshot may be of another folder by the time that it is needed, and is never written.
        if (isCurrent(capture.step) && !run.isReplica()) {
            marked = capture.outputIndex();
            run.writer().tell(new OutputWriter.Mark());
        }
        listener.snapshotTaken(capture);
    }

    private long outputIndex(long step) {
        return run.controllers().state().outputIndex(step);
    }

    private long lastOf(Product product) {
        return requireNonNull(lastProduct.get(product));
    }
}
