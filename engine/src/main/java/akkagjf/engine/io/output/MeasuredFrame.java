package akkagjf.engine.io.output;

import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.io.formats.Chunk;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Gathers a state in memory for the analysers that are due, and passes it on to the trajectory if that is due too. */
final class MeasuredFrame implements StateSink {
    private final Optional<StateSink> trajectory;
    private final Consumer<Particles> analyse;
    private final List<Particles> batches = new ArrayList<>();

    MeasuredFrame(Optional<StateSink> trajectory, Consumer<Particles> analyse) {
        this.trajectory = trajectory;
        this.analyse = analyse;
    }

    @Override
    public Chunk format(Particles batch) {
        return Chunk.inTurn(Stream.<Chunk>concat(
                        trajectory.map(sink -> sink.format(batch)).stream(), Stream.of(() -> batches.add(batch)))
                .toList());
    }

    @Override
    public void commit() throws IOException {
        if (trajectory.isPresent()) {
            trajectory.get().commit();
        }
        analyse.accept(batches.size() == 1 ? batches.getFirst() : Particles.joined(batches));
    }

    @Override
    public void close() throws IOException {
        if (trajectory.isPresent()) {
            trajectory.get().close();
        }
    }
}
