package akkagjf.actors.coordinator;

import akka.actor.Address;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.ClusterEvent;
import akka.cluster.Member;
import akka.cluster.MemberStatus;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Subscribe;
import akkagjf.actors.wire.Signal;
import akkagjf.actors.worker.NodeHost;
import java.util.function.Consumer;

/** Turns the events of an Akka Cluster into {@link Membership} of the nodes that have the role. */
public final class ClusterWatcher {
    private ClusterWatcher() {}

    public static Behavior<ClusterEvent.ClusterDomainEvent> create(String role, ActorRef<Signal> coordinator) {
        return Behaviors.setup(context -> {
            Cluster cluster = Cluster.get(context.getSystem());
            cluster.subscriptions().tell(Subscribe.create(context.getSelf(), ClusterEvent.ClusterDomainEvent.class));
            Consumer<Member> up = member -> offer(context.getSystem(), role, member, coordinator);
            Consumer<Member> lost = member -> coordinator.tell(new Membership.Lost(name(member.address())));
            return Behaviors.receiveMessage(event -> {
                switch (event) {
                    case ClusterEvent.MemberUp e -> up.accept(e.member());
                    case ClusterEvent.MemberWeaklyUp e -> up.accept(e.member());
                    case ClusterEvent.ReachableMember e -> up.accept(e.member());
                    case ClusterEvent.UnreachableMember e -> lost.accept(e.member());
                    case ClusterEvent.MemberDowned e -> lost.accept(e.member());
                    case ClusterEvent.MemberRemoved e -> lost.accept(e.member());
                    default -> {}
                }
                return Behaviors.same();
            });
        });
    }

    /** Tells of the members that are there now, so that a run knows them before its own node is ready to start. */
    static void offerPresent(ActorSystem<?> system, String role, ActorRef<Signal> coordinator) {
        ClusterEvent.CurrentClusterState state = Cluster.get(system).state();
        for (Member member : state.getMembers()) {
            if (!state.getUnreachable().contains(member)) {
                offer(system, role, member, coordinator);
            }
        }
    }

    private static void offer(ActorSystem<?> system, String role, Member member, ActorRef<Signal> coordinator) {
        boolean usable =
                member.status().equals(MemberStatus.up()) || member.status().equals(MemberStatus.weaklyUp());
        if (usable && (role.isEmpty() || member.hasRole(role))) {
            String host = member.address() + "/system/" + NodeHost.NAME;
            coordinator.tell(new Membership.Up(
                    name(member.address()), ActorRefResolver.get(system).resolveActorRef(host)));
        }
    }

    /** A node's name in logs and summaries. */
    public static String name(Address address) {
        return address.getHost()
                .map(host -> host + ":" + address.getPort().orElse(0))
                .orElse("local");
    }
}
