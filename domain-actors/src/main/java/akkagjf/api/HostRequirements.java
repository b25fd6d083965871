package akkagjf.api;

import com.typesafe.config.Config;

/** What the extension needs of the ActorSystem that it is loaded into. It changes none of that system's settings. */
final class HostRequirements {
    private HostRequirements() {}

    static void check(Config config) {
        if (!config.hasPath("gjf.cell-dispatcher")) {
            throw new IllegalStateException(
                    "The configuration lacks the block gjf from akka-gjf's reference.conf. In a merged jar, append the reference.conf files instead of replacing them.");
        }
        if (!config.getString("akka.actor.provider").equals("local")
                && config.getBoolean("akka.remote.artery.untrusted-mode")) {
            throw new IllegalStateException(
                    "akka-gjf needs akka.remote.artery.untrusted-mode = off, as Akka Cluster does.");
        }
    }
}
