package akkagjf.deploy.cluster;

import akka.actor.ActorSystem;
import akka.actor.Props;
import akka.actor.typed.javadsl.Adapter;
import scala.Option;
import scala.concurrent.duration.FiniteDuration;

/**
 * The downing provider of the coordinator's node. No other node downs anyone, so there is no split brain. Akka's own
 * resolver would down the coordinator too when a single link to it fails.
 */
public final class CoordinatorDowning extends akka.cluster.DowningProvider {
    /** Akka makes it through this constructor. */
    public CoordinatorDowning(ActorSystem system) {}

    @Override
    public FiniteDuration downRemovalMargin() {
        return scala.concurrent.duration.Duration.Zero();
    }

    @Override
    public Option<Props> downingActorProps() {
        return Option.apply(Adapter.props(Downer::create));
    }
}
