package akkagjf.deploy.cluster;

import akka.actor.Address;
import akka.actor.typed.Behavior;
import akka.actor.typed.eventstream.EventStream;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.javadsl.TimerScheduler;
import akka.cluster.ClusterEvent;
import akka.cluster.Member;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Join;
import akka.cluster.typed.Subscribe;
import akkagjf.actors.worker.NodeHost;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/** A worker's stay in one cluster: it joins, and says when and why that is over. */
final class ClusterMember extends AbstractBehavior<ClusterMember.Command> {
    sealed interface Command {}

    /** Why a stay is over. */
    sealed interface Ending extends Command {}

    record NotLetIn() implements Ending {}

    record RunEnded() implements Ending {}

    record Removed() implements Ending {}

    record CutOff() implements Ending {}

    record Rejected(NodeHost.Rejection rejection) implements Ending {}

    private record Changed(ClusterEvent.ClusterDomainEvent event) implements Command {}

    private static final Duration JOIN_TIME = Duration.ofSeconds(5);

    /** Another node may be the one that cannot reach the run; this is time enough for the run to remove that one. */
    private static final Duration UNREACHABLE_TIME = Duration.ofSeconds(4);

    private final TimerScheduler<Command> timers;
    private final Address founder;
    private final Runnable onJoined;
    private final CompletableFuture<Ending> ending;

    private ClusterMember(
            ActorContext<Command> context,
            TimerScheduler<Command> timers,
            Address founder,
            Runnable onJoined,
            CompletableFuture<Ending> ending) {
        super(context);
        this.timers = timers;
        this.founder = founder;
        this.onJoined = onJoined;
        this.ending = ending;
        context.getSystem()
                .eventStream()
                .tell(new EventStream.Subscribe<>(
                        NodeHost.Rejection.class, context.messageAdapter(NodeHost.Rejection.class, Rejected::new)));
        Cluster cluster = Cluster.get(context.getSystem());
        cluster.subscriptions()
                .tell(Subscribe.create(
                        context.messageAdapter(ClusterEvent.ClusterDomainEvent.class, Changed::new),
                        ClusterEvent.ClusterDomainEvent.class));
        cluster.manager().tell(Join.create(founder));
        timers.startSingleTimer(new NotLetIn(), JOIN_TIME);
    }

    static Behavior<Command> create(Address founder, Runnable onJoined, CompletableFuture<Ending> ending) {
        return Behaviors.withTimers(
                timers -> Behaviors.setup(context -> new ClusterMember(context, timers, founder, onJoined, ending)));
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onMessage(Ending.class, why -> {
                    ending.complete(why);
                    return Behaviors.stopped();
                })
                .onMessage(Changed.class, this::onChange)
                .build();
    }

    private Behavior<Command> onChange(Changed changed) {
        switch (changed.event) {
            case ClusterEvent.MemberRemoved removed
            when isVital(removed.member()) -> getContext().getSelf().tell(new Removed());
            case ClusterEvent.MemberDowned downed
            when isVital(downed.member()) -> getContext().getSelf().tell(new Removed());
            case ClusterEvent.MemberEvent known
            when isFounder(known.member()) && timers.isTimerActive(new NotLetIn()) -> {
                timers.cancel(new NotLetIn());
                onJoined.run();
            }
            case ClusterEvent.UnreachableMember away
            when isFounder(away.member()) -> timers.startSingleTimer(new CutOff(), UNREACHABLE_TIME);
            case ClusterEvent.ReachableMember back when isFounder(back.member()) -> timers.cancel(new CutOff());
            default -> {}
        }
        return this;
    }

    private boolean isFounder(Member member) {
        return member.address().equals(founder);
    }

    private boolean isVital(Member member) {
        return isFounder(member)
                || member.uniqueAddress()
                        .equals(Cluster.get(getContext().getSystem())
                                .selfMember()
                                .uniqueAddress());
    }
}
