package akkagjf.actors.store;

import akkagjf.engine.balance.LoadProfile;
import akkagjf.engine.formats.Configuration;
import akkagjf.engine.model.Model;
import akkagjf.engine.model.RunState;
import akkagjf.engine.model.Timeline;
import akkagjf.engine.output.Recording;
import akkagjf.engine.particles.Particles;
import akkagjf.engine.space.Region;
import akkagjf.engine.start.Arrival;
import akkagjf.engine.start.Census;
import akkagjf.engine.start.Entrance;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Optional;

/**
 * A state to start cells from.
 *
 * @param survey where its particles are
 * @param source what the batches are read from
 */
record Stored(RunState state, long step, Iterator<Particles> batches, int[] survey, Closeable source)
        implements Closeable {
    static Stored start(Model model, Configuration start) {
        return entering(model, 0, Arrival.of(start), () -> {});
    }

    /** That of a checkpoint, or what follows on it if it is the end of a stage or its box must grow. */
    static Stored of(Checkpoint checkpoint, Timeline timeline, Recording recording) throws IOException {
        long step = checkpoint.step();
        RunState state = checkpoint.state();
        Model stored = timeline.at(state, step);
        StoredBatches batches = new StoredBatches(checkpoint, stored);
        try {
            boolean over = stored.isOver(step) && !timeline.isLast(state);
            if (!over && state.phase() != RunState.Phase.CRAMPED) {
                return new Stored(state, step, batches.iterator(), survey(batches.iterator()), batches);
            }
            Arrival arrival = new Arrival(stored.box(), batches, Optional.of(stored), true);
            Recording.Beginning next = over
                    ? recording.advance(stored, step, arrival)
                    : new Recording.Beginning(timeline.at(Census.take(stored, arrival), step), arrival);
            return entering(next.model(), step, next.arrival(), batches);
        } catch (RuntimeException e) {
            batches.close();
            throw e;
        }
    }

    private static Stored entering(Model model, long step, Arrival arrival, Closeable source) {
        return new Stored(
                model.state(),
                step,
                Entrance.of(model, arrival),
                survey(arrival.in(model.box()).iterator()),
                source);
    }

    private static int[] survey(Iterator<Particles> batches) {
        int[] total = LoadProfile.survey(new Particles(0, false), Region.WHOLE);
        batches.forEachRemaining(batch -> {
            int[] counts = LoadProfile.survey(batch, Region.WHOLE);
            Arrays.setAll(total, bin -> total[bin] + counts[bin]);
        });
        return total;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
