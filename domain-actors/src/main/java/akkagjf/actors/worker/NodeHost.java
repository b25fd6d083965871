package akkagjf.actors.worker;

import akka.Done;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.eventstream.EventStream;
import akka.actor.typed.javadsl.ActorContext;
import akkagjf.actors.log.EventLog;
import akkagjf.actors.wire.NodeContext;
import akkagjf.actors.wire.Signal;
import akkagjf.actors.wire.WiredActor;
import akkagjf.proto.Enlist;
import akkagjf.proto.Envelope;
import akkagjf.proto.Refusal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/**
 * A node's one permanent actor, at a path that coordinators know. It answers {@link Enlist} with a {@link RunAgent}, or
 * with a {@link Refusal} if the protocol versions differ.
 */
public final class NodeHost extends WiredActor {
    public static final String NAME = "gjf-host";

    /** Has all agents hand their particles over. The future completes when the last one has gone. */
    public record Drain(CompletableFuture<Done> done) implements Signal {}

    /** Published on the node's event stream when it cannot serve a run. */
    public record TurnedAway(String reason) {}

    private record AgentEnded(String coordinator, long ticket) implements Signal {}

    /** The latest ticket of a coordinator, and the agent for it. */
    private record Service(long ticket, ActorRef<Signal> agent) {}

    private final Map<String, Service> services = new HashMap<>();
    private final List<Drain> drains = new ArrayList<>();
    private String lastRefused = "";

    private NodeHost(ActorContext<Signal> context, NodeContext node) {
        super(context, node);
    }

    public static Behavior<Signal> create(NodeContext node) {
        return behavior(context -> new NodeHost(context, node));
    }

    @Override
    protected void onEnvelope(String from, Envelope envelope) {
        Enlist enlist = envelope.getEnlist();
        Service current = services.get(from);
        if (enlist.getProtocolVersion() != node.settings().protocolVersion()) {
            refuse(from, enlist);
        } else if (drains.isEmpty() && (current == null || current.ticket < enlist.getTicket())) {
            if (current != null) {
                context.stop(current.agent);
            }
            ActorRef<Signal> agent = context.spawnAnonymous(RunAgent.create(node, from, enlist));
            context.watchWith(agent, new AgentEnded(from, enlist.getTicket()));
            services.put(from, new Service(enlist.getTicket(), agent));
        }
    }

    private void refuse(String coordinator, Enlist enlist) {
        String reason = "the run speaks protocol version " + enlist.getProtocolVersion() + " and the node version "
                + node.settings().protocolVersion() + ". Install the same release of akka-gjf on both.";
        wire.sendOnce(
                wire.actor(coordinator),
                Envelope.newBuilder()
                        .setRefusal(Refusal.newBuilder()
                                .setTicket(enlist.getTicket())
                                .setReason(reason)));
        if (!coordinator.equals(lastRefused)) {
            lastRefused = coordinator;
            new EventLog(enlist.getRun(), node.address(), _ -> {})
                    .log(EventLog.warning("refused", "This node cannot take part: " + reason));
            context.getSystem().eventStream().tell(new EventStream.Publish<>(new TurnedAway(reason)));
        }
    }

    @Override
    protected void onSignal(Signal signal) {
        if (signal instanceof Drain drain) {
            drains.add(drain);
            services.values().forEach(service -> service.agent.tell(new RunAgent.Leave()));
        } else if (signal instanceof AgentEnded(String coordinator, long ticket)) {
            services.computeIfPresent(coordinator, (_, service) -> service.ticket == ticket ? null : service);
        }
        if (services.isEmpty()) {
            drains.forEach(drain -> drain.done.complete(Done.getInstance()));
        }
    }

    @Override
    protected void onBreakdown(String reason) {
        context.getLog().error(reason);
    }
}
