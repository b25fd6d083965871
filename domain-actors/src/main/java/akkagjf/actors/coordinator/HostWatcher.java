package akkagjf.actors.coordinator;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.receptionist.Receptionist;
import akka.actor.typed.receptionist.ServiceKey;
import akka.cluster.ClusterEvent;
import akka.cluster.Member;
import akka.cluster.MemberStatus;
import akka.cluster.UniqueAddress;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Subscribe;
import akkagjf.actors.wire.ArteryNetwork;
import akkagjf.actors.wire.NodeSettings;
import akkagjf.actors.worker.NodeHost;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells a coordinator which hosts it can use: those that the Receptionist lists, on members that have the role and are in
 * good standing. A member that stays unlisted may be of another release, and is greeted so that both sides can say so.
 */
public final class HostWatcher extends AbstractBehavior<HostWatcher.Command> {
    /** What the watcher hears of. */
    public sealed interface Command {}

    private record Listed(Set<ActorRef<NodeHost.Command>> hosts) implements Command {}

    private record Changed(ClusterEvent.ClusterDomainEvent event) implements Command {}

    private record Refused(NodeHost.Refusal refusal) implements Command {}

    private record Greet() implements Command {}

    private static final Duration GREETING_INTERVAL = Duration.ofSeconds(1);

    private final String run;
    private final NodeSettings settings;
    private final ActorRef<Coordinator.Command> coordinator;
    private final akka.cluster.Cluster cluster;
    private final Map<UniqueAddress, Member> members = new LinkedHashMap<>();

    /** Those that this node's own failure detector has given up. What two others make of each other does not count. */
    private final Set<UniqueAddress> unreachable = new HashSet<>();

    private final Set<UniqueAddress> refused = new HashSet<>();
    private @Nullable Set<ActorRef<NodeHost.Command>> listed;

    private HostWatcher(
            ActorContext<Command> context,
            String run,
            NodeSettings settings,
            ActorRef<Coordinator.Command> coordinator) {
        super(context);
        this.run = run;
        this.settings = settings;
        this.coordinator = coordinator;
        cluster = akka.cluster.Cluster.get(context.getSystem());
        cluster.state().getMembers().forEach(member -> members.put(member.uniqueAddress(), member));
        Cluster.get(context.getSystem())
                .subscriptions()
                .tell(Subscribe.create(
                        context.messageAdapter(ClusterEvent.ClusterDomainEvent.class, Changed::new),
                        ClusterEvent.ClusterDomainEvent.class));
        ServiceKey<NodeHost.Command> key = NodeHost.key(settings);
        context.getSystem()
                .receptionist()
                .tell(Receptionist.subscribe(
                        key,
                        context.messageAdapter(
                                Receptionist.Listing.class,
                                listing -> new Listed(listing.getAllServiceInstances(key)))));
    }

    public static Behavior<Command> create(
            String run, NodeSettings settings, ActorRef<Coordinator.Command> coordinator) {
        return Behaviors.withTimers(timers -> {
            timers.startTimerWithFixedDelay(new Greet(), GREETING_INTERVAL);
            return Behaviors.setup(context -> new HostWatcher(context, run, settings, coordinator));
        });
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder().onAnyMessage(this::on).build();
    }

    private Behavior<Command> on(Command command) {
        switch (command) {
            case Listed(Set<ActorRef<NodeHost.Command>> hosts) -> listed = hosts;
            case Changed(ClusterEvent.ClusterDomainEvent event) -> onChange(event);
            case Refused(NodeHost.Refusal refusal) ->
                members.keySet().stream()
                        .filter(member -> member.longUid() == refusal.ticket() && refused.add(member))
                        .forEach(member -> coordinator.tell(
                                new Coordinator.Refused(ArteryNetwork.name(member.address()), refusal.reason())));
            case Greet _ -> usable().filter(member -> hostOf(member).isEmpty()).forEach(this::greet);
        }
        if (listed != null) {
            Map<String, ActorRef<NodeHost.Command>> hosts = new TreeMap<>();
            Set<String> unlisted = new HashSet<>();
            usable().forEach(member -> {
                String address = ArteryNetwork.name(member.address());
                hostOf(member).ifPresentOrElse(host -> hosts.put(address, host), () -> unlisted.add(address));
            });
            coordinator.tell(new Coordinator.Hosts(hosts, unlisted));
        }
        return this;
    }

    private void onChange(ClusterEvent.ClusterDomainEvent event) {
        switch (event) {
            case ClusterEvent.MemberRemoved removed ->
                members.remove(removed.member().uniqueAddress());
            case ClusterEvent.MemberEvent changed ->
                members.put(changed.member().uniqueAddress(), changed.member());
            case ClusterEvent.ReachableMember back ->
                unreachable.remove(back.member().uniqueAddress());
            case ClusterEvent.UnreachableMember away
            when !cluster.failureDetector().isAvailable(away.member().address()) ->
                unreachable.add(away.member().uniqueAddress());
            default -> {}
        }
    }

    /** A member that is leaving stays, to hand its particles over. */
    private Stream<Member> usable() {
        return members.values().stream()
                .filter(member -> List.of(MemberStatus.weaklyUp(), MemberStatus.up(), MemberStatus.leaving())
                                .contains(member.status())
                        && (settings.role().isEmpty() || member.hasRole(settings.role()))
                        && !member.address().equals(cluster.selfAddress())
                        && !unreachable.contains(member.uniqueAddress())
                        && !refused.contains(member.uniqueAddress()));
    }

    private Optional<ActorRef<NodeHost.Command>> hostOf(Member member) {
        return Optional.ofNullable(listed).orElse(Set.of()).stream()
                .filter(host -> host.path().address().equals(member.address()))
                .findFirst();
    }

    private void greet(Member member) {
        ArteryNetwork.<NodeHost.Command>systemActor(
                        getContext().getSystem(), ArteryNetwork.name(member.address()), NodeHost.NAME)
                .tell(new NodeHost.Greeting(
                        settings.protocolVersion(),
                        run,
                        member.uniqueAddress().longUid(),
                        getContext().messageAdapter(NodeHost.Refusal.class, Refused::new)));
    }
}
