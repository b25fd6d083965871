package akkagjf.engine.forces.pair;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A loop over batches that a second thread may join. Its owner takes them from the front and a helper from the back,
 * until the two meet. An instance is opened again and again.
 */
public final class SharedLoop {
    public static final int NONE = -1;

    /** Fewer batches than this are done before a helper has fetched what it needs for them. */
    private static final int WORTH_JOINING = 6;

    /** What a helper does. It must look at nothing before it has a batch, since the loop may be over. */
    public interface Job {
        /** Does a batch, and then those that {@link #takeLast} gives. */
        void startWith(int batch);
    }

    private final Runnable onOpen;

    /** The first batch that is left in the high half, and one past the last in the low half. */
    private final AtomicLong left = new AtomicLong();

    private final AtomicBoolean joined = new AtomicBoolean();
    private Job job = _ -> {};
    private @Nullable Throwable failure;

    /** @param onOpen may call for a helper */
    public SharedLoop(Runnable onOpen) {
        this.onOpen = onOpen;
    }

    public static SharedLoop unaided() {
        return new SharedLoop(() -> {});
    }

    public void open(int batches, Job helpersJob) {
        job = helpersJob;
        left.set(batches);
        if (batches >= WORTH_JOINING) {
            onOpen.run();
        }
    }

    public int takeFirst() {
        long before = left.getAndUpdate(range -> size(range) > 0 ? range + (1L << Integer.SIZE) : range);
        return size(before) > 0 ? (int) (before >>> Integer.SIZE) : NONE;
    }

    public int takeLast() {
        long before = left.getAndUpdate(range -> size(range) > 0 ? range - 1 : range);
        return size(before) > 0 ? (int) before - 1 : NONE;
    }

    /** Once no batch is left, waits for the helper to finish its last one. Its failure becomes the owner's. */
    @SuppressWarnings("ThreadPriorityCheck")
    public void close() {
        while (joined.get()) {
            // The helper may have lost its core.
            Thread.yield();
        }
        switch (failure) {
            case null -> {}
            case Error error -> throw error;
            default -> throw new IllegalStateException(failure);
        }
    }

    /** Joins the loop if it is open, has enough left and has no helper. Any thread may call this at any time. */
    public void help() {
        if (size(left.get()) >= WORTH_JOINING && joined.compareAndSet(false, true)) {
            try {
                int batch = takeLast();
                if (batch != NONE) {
                    job.startWith(batch);
                }
            } catch (RuntimeException | Error e) {
                failure = e;
            } finally {
                joined.set(false);
            }
        }
    }

    private static int size(long range) {
        return (int) range - (int) (range >>> Integer.SIZE);
    }
}
