package akkagjf.actors.store;

import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.spi.model.Model;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;

/** A checkpoint's particles, which can be gone through any number of times. Closing it ends all passes. */
final class StoredBatches implements Iterable<Particles>, Closeable {
    private final Checkpoint checkpoint;
    private final Model model;
    private final List<StoredStateReader> passes = new ArrayList<>();

    StoredBatches(Checkpoint checkpoint, Model model) {
        this.checkpoint = checkpoint;
        this.model = model;
    }

    @Override
    public Iterator<Particles> iterator() {
        StoredStateReader feed = Uncheck.get(() -> checkpoint.feed(model));
        passes.add(feed);
        return Stream.generate(() -> Uncheck.get(feed::next))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .iterator();
    }

    @Override
    public void close() throws IOException {
        for (StoredStateReader pass : passes) {
            pass.close();
        }
    }
}
