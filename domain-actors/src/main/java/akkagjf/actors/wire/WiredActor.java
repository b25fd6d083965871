package akkagjf.actors.wire;

import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akkagjf.proto.Envelope;
import akkagjf.proto.Frame;
import java.util.function.Function;

/** An actor that speaks over a {@link Wire}. Subclasses see each envelope once, and in the order in which it was sent. */
public abstract class WiredActor {
    protected final ActorContext<Signal> context;
    protected final NodeContext node;
    protected final Wire wire;

    private boolean stopping;

    protected WiredActor(ActorContext<Signal> context, NodeContext node) {
        this.context = context;
        this.node = node;
        wire = new Wire(context, node);
    }

    protected static Behavior<Signal> behavior(Function<ActorContext<Signal>, WiredActor> create) {
        return Behaviors.withTimers(timers -> Behaviors.setup(context -> {
            WiredActor actor = create.apply(context);
            timers.startTimerWithFixedDelay(
                    Signal.Tick.INSTANCE, actor.node.settings().tick());
            return Behaviors.receive((_, signal) -> actor.receive(signal), (_, lifecycle) -> {
                if (lifecycle instanceof PostStop) {
                    actor.onStop();
                }
                return Behaviors.same();
            });
        }));
    }

    protected abstract void onEnvelope(String from, Envelope envelope);

    /** Takes the actor's own local messages. */
    protected abstract void onSignal(Signal signal);

    /** Is called when a handler has thrown, or has run out of memory. */
    protected abstract void onBreakdown(String reason);

    /** Is called at every tick, with the number of unacknowledged frames that have just been sent again. */
    protected void onTick(int resent) {}

    protected void onStop() {}

    /** Stops the actor after the current message. */
    protected final void stop() {
        stopping = true;
    }

    private Behavior<Signal> receive(Signal signal) {
        try {
            switch (signal) {
                case Signal.Local(String from, Envelope envelope) -> onEnvelope(from, envelope);
                case Signal.Packet(Frame frame) ->
                    wire.receive(frame).forEach(envelope -> onEnvelope(frame.getFrom(), envelope));
                case Signal.Tick _ -> onTick(wire.tick());
                default -> onSignal(signal);
            }
        } catch (RuntimeException | OutOfMemoryError e) {
            onBreakdown(Breakdowns.describe(e, node.address()));
        }
        return stopping ? Behaviors.stopped() : Behaviors.same();
    }
}
