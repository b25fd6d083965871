package akkagjf.actors.wire;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.javadsl.TimerScheduler;
import akkagjf.proto.Frame;
import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A node's end of its {@link Link}s, one to each other node. It does no long work, so it acknowledges frames on time
 * however long a cell's step takes.
 */
public final class Gateway extends AbstractBehavior<Gateway.Command> {
    public static final String NAME = "gjf-gateway";

    /** What a gateway is told. */
    public sealed interface Command {}

    record Outgoing(String node, ByteString envelopes) implements Command {}

    /** From another node's gateway. */
    public record Incoming(Frame frame) implements Command {}

    /** The node has gone for good. */
    public record Forget(String node) implements Command {}

    record Subscribe(ActorRef<Event> subscriber) implements Command {}

    private record Unsubscribe(ActorRef<Event> subscriber) implements Command {}

    private record CheckLinks() implements Command {}

    /** What a gateway tells its subscribers. */
    public sealed interface Event {}

    /** A node has answered nothing for {@link NodeSettings#silence}. It is said again after each further such time. */
    public record Silent(String node) implements Event {}

    public record Resent(String node, int frames) implements Event {}

    /** A message could not be handled, and is lost. */
    public record Failed(String reason) implements Event {}

    /** A link is given up after this many times the silence, in case nobody says that its node has gone. */
    private static final int SILENCES = 300;

    private final TimerScheduler<Command> timers;
    private final String self;
    private final NodeSettings settings;
    private final Network network;
    private final Codec codec;
    private final Map<String, Link> links = new LinkedHashMap<>();
    private final List<ActorRef<Event>> subscribers = new ArrayList<>();

    private Gateway(
            ActorContext<Command> context,
            TimerScheduler<Command> timers,
            String self,
            NodeSettings settings,
            Network network,
            Codec codec) {
        super(context);
        this.timers = timers;
        this.self = self;
        this.settings = settings;
        this.network = network;
        this.codec = codec;
    }

    public static Behavior<Command> create(String self, NodeSettings settings, Network network, Codec codec) {
        return Behaviors.withTimers(
                timers -> Behaviors.setup(context -> new Gateway(context, timers, self, settings, network, codec)));
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onAnyMessage(command -> {
                    FailureMessages.guard(() -> on(command), self, reason -> publish(new Failed(reason)));
                    return this;
                })
                .build();
    }

    private void on(Command command) {
        switch (command) {
            case Outgoing(String node, ByteString envelopes) -> link(node).send(envelopes);
            case Incoming(Frame frame) -> link(frame.getFrom()).receive(frame);
            case Forget(String node) -> links.remove(node);
            case Subscribe(ActorRef<Event> subscriber) -> {
                subscribers.add(subscriber);
                getContext().watchWith(subscriber, new Unsubscribe(subscriber));
            }
            case Unsubscribe(ActorRef<Event> subscriber) -> subscribers.remove(subscriber);
            case CheckLinks _ -> checkLinks();
        }
    }

    /** One timer at a time, so that a pause of this JVM does not count as the silence of others. */
    private void checkLinks() {
        long silence = Math.max(1, settings.silence().dividedBy(settings.checkInterval()));
        links.forEach((node, link) -> {
            long silent = link.check(settings.checksBeforePoll());
            if (silent > 0 && silent % silence == 0) {
                publish(new Silent(node));
            }
        });
        links.values().removeIf(link -> link.silentChecks() > SILENCES * silence);
        if (!links.isEmpty()) {
            timers.startSingleTimer(new CheckLinks(), settings.checkInterval());
        }
    }

    private Link link(String node) {
        if (links.isEmpty()) {
            timers.startSingleTimer(new CheckLinks(), settings.checkInterval());
        }
        return links.computeIfAbsent(
                node,
                _ -> new Link(
                        self,
                        settings.frameBytes(),
                        network.connect(node),
                        this::deliver,
                        frames -> publish(new Resent(node, frames))));
    }

    private void deliver(ByteString envelopes) {
        codec.decode(envelopes).forEach(delivery -> delivery.recipient().tell(delivery.message()));
    }

    private void publish(Event event) {
        subscribers.forEach(subscriber -> subscriber.tell(event));
    }
}
