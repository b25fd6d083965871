package akkagjf.actors.store;

import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.io.formats.Chunk;
import akkagjf.engine.io.output.Recording;
import akkagjf.engine.io.output.StateSink;
import akkagjf.engine.spi.model.RunState;
import akkagjf.proto.Ledger;
import java.util.List;
import java.util.function.Consumer;

/**
 * The end of a stage, kept in memory in place of a checkpoint. It goes to the disk just if the run ends or waits before
 * a later one has. If the process is killed, the stages since the last checkpoint on the disk are made again.
 */
record HeldCheckpoint(RunState state, long step, Recording.Mark mark, Ledger ledger, List<Particles> parts) {
    /** Gathers its particles, and then hands it on. */
    StateSink sink(Consumer<HeldCheckpoint> whenWhole) {
        return new StateSink() {
            @Override
            public Chunk format(Particles batch) {
                return () -> parts.add(batch);
            }

            @Override
            public void commit() {
                whenWhole.accept(HeldCheckpoint.this);
            }

            @Override
            public void close() {}
        };
    }

    /** Fresh copies each time. */
    Iterable<Particles> batches() {
        return () -> parts.stream().map(part -> part.slice(0, part.count)).iterator();
    }
}
