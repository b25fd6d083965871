package akkagjf.actors.wire;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.ClusterEvent;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Subscribe;

/** Tells a node's {@link Gateway} of the members that its cluster removes. */
public final class RemovedMembers {
    private RemovedMembers() {}

    public static Behavior<ClusterEvent.MemberRemoved> create(ActorRef<Gateway.Command> gateway) {
        return Behaviors.setup(context -> {
            Cluster.get(context.getSystem())
                    .subscriptions()
                    .tell(Subscribe.create(context.getSelf(), ClusterEvent.MemberRemoved.class));
            return Behaviors.receiveMessage(removed -> {
                gateway.tell(
                        new Gateway.Forget(ArteryNetwork.name(removed.member().address())));
                return Behaviors.same();
            });
        });
    }
}
