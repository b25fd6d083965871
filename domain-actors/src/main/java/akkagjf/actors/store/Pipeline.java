package akkagjf.actors.store;

import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.io.formats.Chunk;
import akkagjf.engine.io.output.StateSink;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;

/** Ranges of a state on their way into a file: merged and formatted on any free thread, and written in their order. */
final class Pipeline {
    private record Stage(OutputWriter.WriteRange range, FutureTask<Chunk> formatting) {}

    private final Executor threads;
    private final Deque<Stage> stages = new ArrayDeque<>();

    Pipeline(Executor threads) {
        this.threads = threads;
    }

    boolean isEmpty() {
        return stages.isEmpty();
    }

    void clear() {
        stages.clear();
    }

    void add(OutputWriter.WriteRange range, StateSink sink) {
        FutureTask<Chunk> formatting = new FutureTask<>(() -> {
            Particles batch = Particles.joined(range.parts()).sortedById();
            return batch.count > 0 ? sink.format(batch) : () -> {};
        });
        stages.add(new Stage(range, formatting));
        threads.execute(formatting);
    }

    /** Writes the oldest range, and formats it too unless another thread has begun to. */
    OutputWriter.WriteRange writeNext() throws IOException {
        Stage next = stages.removeFirst();
        next.formatting.run();
        try {
            next.formatting.get().write();
        } catch (ExecutionException e) {
            throw new CompletionException(e.getCause());
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        }
        return next.range;
    }
}
