package akkagjf.deploy.cluster;

import akka.actor.Address;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.javadsl.TimerScheduler;
import akka.cluster.Cluster;
import akka.cluster.ClusterEvent;
import akka.cluster.Member;
import akka.cluster.MemberStatus;
import akka.cluster.UniqueAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Downs a member at once if its port has closed, or this node's own failure detector has given it up. Where just other
 * members cannot reach it, a run decides which end of that link goes. If none does, the youngest is downed in the end.
 */
final class Downer extends AbstractBehavior<Downer.Command> {
    sealed interface Command {}

    private record Changed(ClusterEvent.ClusterDomainEvent event) implements Command {}

    private record Died(Member member) implements Command {}

    private record Review() implements Command {}

    private static final Duration REVIEW_INTERVAL = Duration.ofMillis(500);

    /** Several times what a run takes to decide. */
    private static final int REVIEWS_BEFORE_VERDICT = 24;

    private final TimerScheduler<Command> timers;
    private final Cluster cluster;
    private final Map<UniqueAddress, PortWatch> portWatches = new HashMap<>();
    private final Map<UniqueAddress, Member> unreachable = new HashMap<>();

    /** Since the last change in who is unreachable. */
    private int reviews;

    private Downer(ActorContext<Command> context, TimerScheduler<Command> timers) {
        super(context);
        this.timers = timers;
        cluster = Cluster.get(context.getSystem());
        cluster.subscribe(
                Adapter.toClassic(context.messageAdapter(ClusterEvent.ClusterDomainEvent.class, Changed::new)),
                ClusterEvent.initialStateAsEvents(),
                ClusterEvent.MemberEvent.class,
                ClusterEvent.ReachabilityEvent.class);
    }

    static Behavior<Command> create() {
        return Behaviors.withTimers(timers -> Behaviors.setup(context -> new Downer(context, timers)));
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onAnyMessage(this::on)
                .onSignal(PostStop.class, _ -> {
                    portWatches.values().forEach(PortWatch::close);
                    return this;
                })
                .build();
    }

    private Behavior<Command> on(Command command) {
        switch (command) {
            case Changed(ClusterEvent.ClusterDomainEvent event) -> onChange(event);
            case Died(Member member) when portWatches.containsKey(member.uniqueAddress()) -> down(member);
            case Died _ -> {}
            case Review _ -> reviews++;
        }
        List.copyOf(unreachable.values()).stream()
                .filter(member -> !cluster.failureDetector().isAvailable(member.address()))
                .forEach(this::down);
        if (reviews >= REVIEWS_BEFORE_VERDICT) {
            unreachable.values().stream().max(Member.ageOrdering()).ifPresent(this::down);
        }
        if (!unreachable.isEmpty() && !timers.isTimerActive(new Review())) {
            timers.startSingleTimer(new Review(), REVIEW_INTERVAL);
        }
        return this;
    }

    private void onChange(ClusterEvent.ClusterDomainEvent event) {
        switch (event) {
            case ClusterEvent.MemberRemoved removed -> {
                forgive(removed.member());
                Optional.ofNullable(portWatches.remove(removed.member().uniqueAddress()))
                        .ifPresent(PortWatch::close);
            }
            case ClusterEvent.MemberDowned downed -> forgive(downed.member());
            case ClusterEvent.MemberEvent changed when !isSelf(changed.member()) -> watch(changed.member());
            case ClusterEvent.ReachableMember back -> forgive(back.member());
            case ClusterEvent.UnreachableMember away
            when !isSelf(away.member()) && !away.member().status().equals(MemberStatus.down()) -> {
                unreachable.put(away.member().uniqueAddress(), away.member());
                reviews = 0;
            }
            default -> {}
        }
    }

    private void watch(Member member) {
        Address address = member.address();
        ActorRef<Command> self = getContext().getSelf();
        portWatches.computeIfAbsent(
                member.uniqueAddress(),
                _ -> new PortWatch(
                        new InetSocketAddress(
                                address.getHost().orElseThrow(),
                                address.getPort().orElseThrow()),
                        () -> self.tell(new Died(member))));
    }

    private void down(Member member) {
        forgive(member);
        cluster.down(member.address());
    }

    private void forgive(Member member) {
        unreachable.remove(member.uniqueAddress());
        reviews = 0;
    }

    private boolean isSelf(Member member) {
        return member.address().equals(cluster.selfAddress());
    }
}
