package akkagjf.actors.store;

import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Subdomain;
import akkagjf.engine.domain.balance.LoadProfile;
import akkagjf.engine.domain.cell.Timeline;
import akkagjf.engine.domain.start.Batches;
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
 * A state as it is stored: in a checkpoint, in memory, or as the run's start.
 *
 * @param model that of the step
 * @param source what the particles are read from
 */
record Stored(Model model, long step, InitialState particles, Closeable source) implements Closeable {
    /** What cells start from, and a {@code LoadProfile.survey} of where its particles are. */
    record Opened(RunState state, Iterator<Particles> batches, int[] survey) {}

    /** The state of the next stage, and whether it leaves each particle as it is. */
    record Turn(RunState state, boolean inPlace) {}

    static Stored start(Model model, Configuration start) {
        return new Stored(model, 0, InitialState.of(start), () -> {});
    }

    static Stored of(Model model, long step, Iterable<Particles> batches, Closeable source) {
        return new Stored(model, step, new InitialState(model.box(), batches, Optional.of(model), true), source);
    }

    /** This state, or what follows on it if it is the end of a stage or its box must grow. */
    Opened open(Timeline timeline, Recording recording) {
        boolean isStart = particles.before().isEmpty();
        if (!isStart && !isOver(timeline) && model.state().phase() != RunState.Phase.CRAMPED) {
            return new Opened(
                    model.state(),
                    particles.batches().iterator(),
                    survey(particles.batches().iterator()));
        }
        Recording.Beginning next = isStart ? new Recording.Beginning(model, particles) : next(timeline, recording);
        return new Opened(
                next.model().state(),
                StageInitializer.of(next.model(), next.initialState()),
                survey(next.initialState().in(next.model().box()).iterator()));
    }

    /** Goes on from the end of a stage. Cells can do so by themselves if they would come to the very same particles. */
    Turn turn(Timeline timeline, Recording recording) {
        Recording.Beginning next = next(timeline, recording);
        Iterator<Particles> inCells = particles
                .in(model.box())
                .map(batch -> next.model().admit(batch, particles.before()))
                .iterator();
        return new Turn(
                next.model().state(),
                isOver(timeline)
                        && model.system().linked() == next.model().system().linked()
                        && Batches.areEqual(inCells, StageInitializer.of(next.model(), next.initialState())));
    }

    private boolean isOver(Timeline timeline) {
        return model.isOver(step) && !timeline.isLast(model.state());
    }

    private Recording.Beginning next(Timeline timeline, Recording recording) {
        return isOver(timeline)
                ? recording.advance(model, step, particles)
                : new Recording.Beginning(timeline.at(StageSurvey.take(model, particles), step), particles);
    }

    private static int[] survey(Iterator<Particles> batches) {
        int[] total = LoadProfile.survey(new Particles(false), Subdomain.WHOLE);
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
