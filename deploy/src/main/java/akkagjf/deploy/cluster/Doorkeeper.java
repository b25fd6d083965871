package akkagjf.deploy.cluster;

import akka.actor.Address;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.ClusterEvent;
import akka.cluster.UniqueAddress;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Down;
import akka.cluster.typed.Subscribe;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * On the coordinator's node, downs every other node that dies or becomes unreachable. No other node downs anyone, so
 * there is no split brain. Akka's own resolver would down the coordinator too when a single link to it fails.
 */
final class Doorkeeper {
    private Doorkeeper() {}

    static Behavior<ClusterEvent.ClusterDomainEvent> create() {
        return Behaviors.setup(context -> {
            Cluster cluster = Cluster.get(context.getSystem());
            cluster.subscriptions().tell(Subscribe.create(context.getSelf(), ClusterEvent.ClusterDomainEvent.class));
            Address self = context.getSystem().address();
            Map<UniqueAddress, Lifeline> lifelines = new HashMap<>();
            return Behaviors.receiveMessage(event -> {
                switch (event) {
                    case ClusterEvent.UnreachableMember e
                    when !e.member().address().equals(self) ->
                        cluster.manager().tell(new Down(e.member().address()));
                    case ClusterEvent.MemberUp e
                    when !e.member().address().equals(self) -> {
                        Address address = e.member().address();
                        InetSocketAddress port = new InetSocketAddress(
                                address.getHost().orElseThrow(),
                                address.getPort().orElseThrow());
                        lifelines.computeIfAbsent(
                                e.member().uniqueAddress(),
                                _ -> new Lifeline(port, () -> cluster.manager().tell(new Down(address))));
                    }
                    case ClusterEvent.MemberRemoved e ->
                        Optional.ofNullable(lifelines.remove(e.member().uniqueAddress()))
                                .ifPresent(Lifeline::close);
                    default -> {}
                }
                return Behaviors.same();
            });
        });
    }
}
