package akkagjf.actors.store;

import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Subdomain;
import akkagjf.engine.domain.balance.LoadProfile;
import akkagjf.engine.domain.cell.Timeline;
import akkagjf.engine.domain.start.Configuration;
import akkagjf.engine.domain.start.InitialState;
import akkagjf.engine.domain.start.StageInitializer;
import akkagjf.engine.domain.start.StageSurvey;
import akkagjf.engine.io.output.Recording;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.RunState;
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
        return entering(model, 0, InitialState.of(start), () -> {});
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
            InitialState initialState = new InitialState(stored.box(), batches, Optional.of(stored), true);
            Recording.Beginning next = over
                    ? recording.advance(stored, step, initialState)
                    : new Recording.Beginning(timeline.at(StageSurvey.take(stored, initialState), step), initialState);
            return entering(next.model(), step, next.initialState(), batches);
        } catch (RuntimeException e) {
            batches.close();
            throw e;
        }
    }

    private static Stored entering(Model model, long step, InitialState initialState, Closeable source) {
        return new Stored(
                model.state(),
                step,
                StageInitializer.of(model, initialState),
                survey(initialState.in(model.box()).iterator()),
                source);
    }

    private static int[] survey(Iterator<Particles> batches) {
        int[] total = LoadProfile.survey(new Particles(0, false), Subdomain.WHOLE);
        batches.forEachRemaining(batch -> {
            int[] counts = LoadProfile.survey(batch, Subdomain.WHOLE);
            Arrays.setAll(total, bin -> total[bin] + counts[bin]);
        });
        return total;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
