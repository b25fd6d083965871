package akkagjf.actors.store;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akkagjf.actors.log.EventLog;
import akkagjf.actors.wire.FailureMessages;
import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Grid;
import akkagjf.engine.io.output.Recording;
import akkagjf.engine.io.output.StateSink;
import akkagjf.engine.io.output.Summary;
import akkagjf.engine.spi.model.RunState;
import akkagjf.proto.Event;
import akkagjf.proto.Ledger;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.slf4j.event.Level;

/**
 * Does all of a run's file work, on a dispatcher that may block, in the order in which the coordinator asks for it. After
 * a failure it writes nothing but the log.
 */
public final class OutputWriter extends AbstractBehavior<OutputWriter.Command> {
    /** What the coordinator asks. */
    public sealed interface Command {}

    /** Answered by {@link Recorded}. */
    public record RecordSample(RunState state, long step, List<double[]> totals) implements Command {}

    public record Log(Event event) implements Command {}

    /** Remembers how far the output has come, for a {@link Product#LATE_CHECKPOINT}. */
    public record Mark() implements Command {}

    /** Starts writing a state, and drops any that was left unfinished. */
    public record BeginState(RunState state, long step, Product product, Ledger ledger) implements Command {}

    /** The parts of one range of ids, each in id order. Answered by {@link Written}. */
    public record WriteRange(long export, List<Particles> parts, boolean last) implements Command {}

    /** Comes after the ranges that are in the mailbox, so that other threads can start on those. */
    private record WriteNext() implements Command {}

    /** Opens the last checkpoint, or else the start. Answered by {@link Opened}, or by {@link Impasse}. */
    public record OpenStored(int epoch) implements Command {}

    /** Goes on from the checkpoint that ends a stage. Answered by {@link Turned}, or by {@link Impasse}. */
    public record Turn(int epoch) implements Command {}

    /** Puts a {@link Product#HELD_CHECKPOINT} on the disk. */
    public record WriteHeld() implements Command {}

    /** Takes the output back to a checkpoint that is not after a step, if there is one. Answered by {@link Rewound}. */
    public record Rewind(long step) implements Command {}

    /** Says why the run ends, and at which particle unless that is 0. */
    public record NoteFailure(String message, long step, int particle) implements Command {}

    /** Answered by {@link Dealt}. */
    public record Deal(int epoch, Grid grid) implements Command {}

    /** Answered by {@link Finished}. */
    public record Finish(Ledger ledger) implements Command {}

    /** Sends a message once all is written, and leaves the folder alone until it is told to {@link Take} one. */
    public record Lend<T>(ActorRef<T> to, T message) implements Command {
        void send() {
            to.tell(message);
        }
    }

    /** Goes on in a folder that a writer has lent. */
    public record Take(RunFolder folder) implements Command {}

    /** Closes the folder and stops. */
    public record Close() implements Command {}

    /** What a state is written as. */
    public enum Product {
        FRAME,
        CHECKPOINT,
        /** One that stays in memory until it is needed. */
        HELD_CHECKPOINT,
        FINAL,
        /** A checkpoint of the step of the last {@link Mark}, which the output may have passed since. */
        LATE_CHECKPOINT
    }

    /** What the writer tells the coordinator. */
    public sealed interface Reply {}

    public record Recorded() implements Reply {}

    /** The checkpoint that the output now ends with. */
    public record Rewound(RunState state, long step) implements Reply {}

    public record Written(long export) implements Reply {}

    /** The stored state's step, and a {@code LoadProfile.survey} of the whole box. */
    public record Opened(int epoch, RunState state, long step, int[] survey) implements Reply {}

    /** The next stage's state, and whether it leaves each particle as the cells have it. */
    public record Turned(int epoch, RunState state, boolean inPlace) implements Reply {}

    /** The next stage cannot begin with the particles as they are, or the run's stage source cannot go on. */
    public record Impasse(String reason) implements Reply {}

    /** The next stored particles by cell; none after the last. */
    public record Dealt(int epoch, Map<Integer, Particles> shares) implements Reply {}

    public record Finished(Summary summary) implements Reply {}

    public record Warned(String message) implements Reply {}

    public record Failed(String reason) implements Reply {}

    /** The last word of a run that was not let finish. */
    public static final String SHUT_DOWN =
            "The ActorSystem shut down during the run. Resume it from its last checkpoint.";

    private RunFolder folder;

    /** What has come since the folder was lent; null while it is not. */
    private @Nullable List<Command> deferred;

    /** Whether it has been lent since a stage began, so that what it has stored may be another replica's. */
    private boolean swapped;

    private final String run;
    private final String node;
    private final ActorRef<Reply> coordinator;
    private final Pipeline pipeline;
    private Recording.@Nullable Mark mark;
    private @Nullable StateSink sink;
    private @Nullable Stored stored;
    private Iterator<Particles> undealt = Collections.emptyIterator();
    private boolean failed;
    private boolean closed;

    private OutputWriter(
            ActorContext<Command> context,
            RunFolder folder,
            String run,
            String node,
            Executor threads,
            ActorRef<Reply> coordinator) {
        super(context);
        this.folder = folder;
        this.run = run;
        this.node = node;
        this.coordinator = coordinator;
        pipeline = new Pipeline(threads);
    }

    /**
     * The writer takes the folder over.
     *
     * @param threads that may format for it when they are free
     */
    public static Behavior<Command> create(
            RunFolder folder, String run, String node, Executor threads, ActorRef<Reply> coordinator) {
        return Behaviors.setup(context -> new OutputWriter(context, folder, run, node, threads, coordinator));
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onAnyMessage(command -> {
                    FailureMessages.guard(() -> receive(command), node, this::fail);
                    return closed ? Behaviors.stopped() : this;
                })
                .onSignal(PostStop.class, _ -> onStop())
                .build();
    }

    private void receive(Command command) {
        List<Command> waiting = deferred;
        if (waiting == null) {
            attempt(command);
        } else if (command instanceof Take(RunFolder other)) {
            folder = other;
            deferred = null;
            waiting.forEach(this::attempt);
        } else {
            waiting.add(command);
            closed = command instanceof Close;
        }
    }

    private void attempt(Command command) {
        try {
            closed = command instanceof Close;
            if (!folder.lock.isOurs()) {
                onTakenOver();
            } else if (!failed
                    || command instanceof Log
                    || command instanceof NoteFailure
                    || command instanceof Close) {
                on(command);
                folder.partial.write(closed, folder.recording.stage());
                folder.recording.takeWarnings().forEach(message -> coordinator.tell(new Warned(message)));
                if (command instanceof Lend<?> lend && !failed) {
                    deferred = new ArrayList<>();
                    lend.send();
                }
            }
        } catch (BadInputException e) {
            failed = true;
            coordinator.tell(new Impasse(String.valueOf(e.getMessage())));
        } catch (IOException e) {
            onWriteFailure(e);
        } catch (UncheckedIOException e) {
            onWriteFailure(requireNonNull(e.getCause()));
        }
    }

    private void on(Command command) throws IOException {
        while (!pipeline.isEmpty()
                && !failed
                && !(command instanceof WriteRange || command instanceof WriteNext || command instanceof Log)) {
            writeNext();
        }
        switch (command) {
            case RecordSample(RunState state, long step, List<double[]> totals) -> {
                folder.recording.record(state, step, totals);
                coordinator.tell(new Recorded());
            }
            case Log(Event event) -> folder.log.append(run, event);
            case Mark _ -> {
                closeSink();
                mark = folder.recording.mark();
            }
            case BeginState begin -> onBeginState(begin);
            case WriteRange range -> {
                pipeline.add(range, requireNonNull(sink));
                getContext().getSelf().tell(new WriteNext());
            }
            case WriteNext _ -> {
                if (!pipeline.isEmpty()) {
                    writeNext();
                }
            }
            case Lend<?> _ -> {
                closeSink();
                folder.dropHeld();
                swapped = true;
            }
            case Take _ -> throw new IllegalStateException("A writer is given a folder while it has one");
            case OpenStored _
            when swapped ->
                fail(
                        "A replica is lost with its node, and the coordinator's node had no memory for a copy. Give that more with JAVA_OPTS=-Xmx..., and resume the sweep.");
            case OpenStored(int epoch) -> onOpen(epoch);
            case Turn(int epoch) -> {
                Stored.Turn turn = reopen().turn(folder.origin.timeline(), folder.recording);
                closeStored();
                coordinator.tell(new Turned(epoch, turn.state(), turn.inPlace()));
            }
            case Rewind(long step) -> {
                closeSink();
                Checkpoint checkpoint = folder.rewind(step, message -> coordinator.tell(new Warned(message)));
                coordinator.tell(new Rewound(checkpoint.state(), checkpoint.step()));
            }
            case NoteFailure(String message, long step, int particle) -> folder.partial.fail(message, step, particle);
            case Deal(int epoch, Grid grid) -> {
                Map<Integer, Particles> shares =
                        undealt.hasNext() ? undealt.next().split(grid) : Map.of();
                if (shares.isEmpty()) {
                    closeStored();
                }
                coordinator.tell(new Dealt(epoch, shares));
            }
            case Finish(Ledger ledger) -> coordinator.tell(new Finished(finish(ledger)));
            case WriteHeld _, Close _ -> {
                closeSink();
                folder.writeHeld();
            }
        }
    }

    private void onOpen(int epoch) throws IOException {
        Stored source = reopen();
        Stored.Opened opened = source.open(folder.origin.timeline(), folder.recording);
        undealt = opened.batches();
        coordinator.tell(new Opened(epoch, opened.state(), source.step(), opened.survey()));
    }

    private Stored reopen() throws IOException {
        closeStored();
        stored = folder.stored(message -> coordinator.tell(new Warned(message)));
        return stored;
    }

    private void onBeginState(BeginState begin) throws IOException {
        closeSink();
        swapped &= begin.product != Product.HELD_CHECKPOINT;
        sink = switch (begin.product) {
            case FRAME -> folder.recording.frame(begin.state, begin.step);
            case CHECKPOINT -> folder.checkpoint(begin.state, begin.step, folder.recording.mark(), begin.ledger);
            case LATE_CHECKPOINT -> folder.checkpoint(begin.state, begin.step, requireNonNull(mark), begin.ledger);
            case HELD_CHECKPOINT -> folder.hold(begin.state, begin.step, begin.ledger);
            case FINAL -> folder.recording.finalState(begin.state, begin.step);
        };
    }

    private void writeNext() throws IOException {
        WriteRange range = pipeline.writeNext();
        if (range.last) {
            requireNonNull(sink).commit();
            closeSink();
        }
        coordinator.tell(new Written(range.export));
    }

    private Summary finish(Ledger ledger) throws IOException {
        folder.partial.forget();
        return folder.recording.finish(PartialResults.effort(ledger), PartialResults.trust(ledger));
    }

    private void onTakenOver() {
        fail("Another process has taken over " + folder.path + ", so this one writes no more.");
    }

    private void onWriteFailure(IOException failure) {
        try {
            if (!folder.lock.isOursNow()) {
                onTakenOver();
            }
        } catch (IOException alsoThat) {
            failure.addSuppressed(alsoThat);
        }
        fail("Cannot write to " + folder.path + ": " + Words.reason(failure) + ". " + Words.cure(failure)
                + (Checkpoint.existsIn(folder.path)
                        ? " The last checkpoint is whole, so then carry on with: gjf resume " + folder.path
                        : " Then start again."));
    }

    private void fail(String reason) {
        if (!failed) {
            coordinator.tell(new Failed(reason));
        }
        failed = true;
    }

    private Behavior<Command> onStop() {
        if (deferred != null) {
            // Whoever has borrowed the folder closes it.
            return this;
        }
        try (RunFolder _ = folder) {
            // Undoing half a state would spoil the files of a process that has taken them over.
            if (folder.lock.isOurs()) {
                closeSink();
                if (!closed) {
                    attempt(new WriteHeld());
                    new EventLog(run, node, event -> attempt(new Log(event)))
                            .log(EventLog.event(Level.ERROR, "failure", SHUT_DOWN));
                }
            }
            closeStored();
        } catch (IOException e) {
            getContext().getLog().warn("Cannot close the files in {}: {}", folder.path, Words.reason(e));
        }
        return this;
    }

    /** Ranges that are still on their way into it are dropped. */
    private void closeSink() throws IOException {
        pipeline.clear();
        if (sink != null) {
            sink.close();
            sink = null;
        }
    }

    private void closeStored() throws IOException {
        undealt = Collections.emptyIterator();
        if (stored != null) {
            stored.close();
            stored = null;
        }
    }
}
