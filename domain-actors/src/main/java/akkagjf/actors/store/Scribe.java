package akkagjf.actors.store;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.Behaviors;
import akkagjf.actors.codec.Blocks;
import akkagjf.actors.wire.Breakdowns;
import akkagjf.actors.wire.Signal;
import akkagjf.engine.failure.Words;
import akkagjf.engine.output.StateSink;
import akkagjf.engine.output.Summary;
import akkagjf.engine.particles.Particles;
import akkagjf.engine.space.Grid;
import akkagjf.proto.Event;
import akkagjf.proto.Ledger;
import akkagjf.proto.ParticleBlock;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Does all of a run's file work, on a dispatcher that may block, in the order in which the coordinator asks for it.
 * Replies that carry a token belong to the epoch with that number.
 */
public final class Scribe {
    /** What the coordinator asks. */
    public sealed interface Command {}

    /** Answered by {@link Recorded}. */
    public record RecordSample(long step, List<double[]> totals) implements Command {}

    public record Log(Event event) implements Command {}

    /** Starts writing a state, and drops any that was left unfinished. */
    public record BeginState(long step, Product product, Ledger ledger) implements Command {}

    /** The slices of one range of ids, in any order. Answered by {@link Written}. */
    public record WriteRange(int token, List<ParticleBlock> slices, boolean last) implements Command {}

    /** Answered by {@link Opened}. */
    public record OpenStored(int token) implements Command {}

    /** Answered by {@link Dealt}. */
    public record Deal(int token, Grid grid) implements Command {}

    /** Answered by {@link Finished}. */
    public record Finish(Ledger ledger) implements Command {}

    /** Closes the folder and stops. */
    public record Close() implements Command {}

    /** What a state is written as. */
    public enum Product {
        FRAME,
        CHECKPOINT,
        FINAL
    }

    /** What the scribe tells the coordinator. */
    public sealed interface Reply extends Signal {}

    public record Recorded() implements Reply {}

    public record Written(int token) implements Reply {}

    public record Opened(int token, long step) implements Reply {}

    /** The next stored particles by cell; none after the last. */
    public record Dealt(int token, Map<Integer, ParticleBlock> blocks) implements Reply {}

    public record Finished(Summary summary) implements Reply {}

    public record Warned(String message) implements Reply {}

    /** After this the scribe writes nothing but the log. */
    public record Failed(String reason) implements Reply {}

    private final RunFolder folder;
    private final String run;
    private final ActorRef<Signal> coordinator;
    private @Nullable StateSink sink;
    private @Nullable Feed feed;
    private boolean failed;

    private Scribe(RunFolder folder, String run, ActorRef<Signal> coordinator) {
        this.folder = folder;
        this.run = run;
        this.coordinator = coordinator;
    }

    public static Behavior<Command> create(RunFolder folder, String run, ActorRef<Signal> coordinator) {
        return Behaviors.setup(_ -> {
            Scribe scribe = new Scribe(folder, run, coordinator);
            return Behaviors.receive(Command.class)
                    .onMessage(Close.class, _ -> Behaviors.stopped())
                    .onAnyMessage(scribe::onCommand)
                    .onSignal(PostStop.class, _ -> scribe.onStop())
                    .build();
        });
    }

    private Behavior<Command> onCommand(Command command) {
        try {
            if (!failed || command instanceof Log) {
                carryOut(command);
            }
        } catch (IOException e) {
            onWriteFailure(e);
        } catch (UncheckedIOException e) {
            onWriteFailure(requireNonNull(e.getCause()));
        } catch (RuntimeException | OutOfMemoryError e) {
            fail(Breakdowns.describe(e, "that writes the output"));
        }
        return Behaviors.same();
    }

    private void carryOut(Command command) throws IOException {
        switch (command) {
            case RecordSample(long step, List<double[]> totals) -> {
                folder.recording.record(step, totals);
                coordinator.tell(new Recorded());
            }
            case Log(Event event) -> folder.log.append(run, event);
            case BeginState begin -> onBeginState(begin);
            case WriteRange range -> onWriteRange(range);
            case OpenStored(int token) -> {
                closeFeed();
                RunFolder.Stored stored = folder.stored(message -> coordinator.tell(new Warned(message)));
                feed = stored.feed();
                coordinator.tell(new Opened(token, stored.step()));
            }
            case Deal(int token, Grid grid) -> coordinator.tell(new Dealt(token, deal(grid)));
            case Finish(Ledger ledger) ->
                coordinator.tell(new Finished(folder.recording.finish(
                        new Summary.Effort(
                                ledger.getSeconds(),
                                ledger.getRecoveries(),
                                ledger.getParticleStepsMap(),
                                ledger.getPhaseSecondsMap()),
                        new Summary.Trust(
                                ledger.hasForceErrorAtStart() ? ledger.getForceErrorAtStart() : Double.NaN,
                                ledger.getForceError(),
                                ledger.getEarlierArithmetic(),
                                ledger.getEarlierUntil()))));
            case Close _ -> throw new IllegalStateException("Close is handled by the behavior");
        }
    }

    private void onBeginState(BeginState begin) throws IOException {
        closeSink();
        sink = switch (begin.product) {
            case FRAME -> folder.recording.frame(begin.step);
            case CHECKPOINT -> folder.checkpoint(begin.step, begin.ledger);
            case FINAL -> folder.recording.finalState(begin.step);
        };
    }

    private void onWriteRange(WriteRange range) throws IOException {
        requireNonNull(sink)
                .add(Particles.joined(range.slices.stream()
                                .map(slice -> Blocks.decode(slice, folder.model))
                                .toList())
                        .sortedById());
        if (range.last) {
            sink.commit();
            closeSink();
        }
        coordinator.tell(new Written(range.token));
    }

    private Map<Integer, ParticleBlock> deal(Grid grid) throws IOException {
        Particles batch = requireNonNull(feed).next().orElseGet(folder.model::newBatch);
        Map<Integer, Particles> shares = new HashMap<>();
        for (int slot = 0; slot < batch.count; slot++) {
            int owner = grid.owner(batch.site(0, slot), batch.site(1, slot), batch.site(2, slot));
            shares.computeIfAbsent(owner, _ -> batch.emptyCopy()).add(batch, slot);
        }
        if (shares.isEmpty()) {
            closeFeed();
        }
        return shares.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, share -> Blocks.encode(share.getValue())));
    }

    private void onWriteFailure(IOException failure) {
        boolean resumable = Files.exists(folder.path.resolve(Checkpoint.CURRENT));
        fail("Cannot write to " + folder.path + ": " + Words.reason(failure) + ". "
                + (resumable
                        ? "The last checkpoint is whole: make room on the disk, then carry on with: gjf resume "
                                + folder.path
                        : "Make room on the disk, and start again."));
    }

    private void fail(String reason) {
        if (!failed) {
            coordinator.tell(new Failed(reason));
        }
        failed = true;
    }

    private Behavior<Command> onStop() {
        try (folder) {
            closeSink();
            closeFeed();
        } catch (IOException e) {
            LoggerFactory.getLogger(Scribe.class)
                    .warn("Cannot close the files in {}: {}", folder.path, Words.reason(e));
        }
        return Behaviors.same();
    }

    private void closeSink() throws IOException {
        if (sink != null) {
            sink.close();
            sink = null;
        }
    }

    private void closeFeed() throws IOException {
        if (feed != null) {
            feed.close();
            feed = null;
        }
    }
}
