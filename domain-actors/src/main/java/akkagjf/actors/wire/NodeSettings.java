package akkagjf.actors.wire;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.DispatcherSelector;
import com.typesafe.config.Config;
import java.time.Duration;
import java.util.concurrent.Executor;

/**
 * The {@code gjf} block of the ActorSystem's configuration; {@code reference.conf} explains each key.
 *
 * @param silence how long a node may answer nothing: the pause that Akka's failure detector accepts, and a heartbeat
 */
public record NodeSettings(
        String role,
        int threads,
        boolean scalar,
        boolean trace,
        int protocolVersion,
        int particlesPerCell,
        Duration snapshotInterval,
        Duration balanceInterval,
        Duration stallTimeout,
        Duration warmUp,
        Duration backOff,
        Duration minNodesPatience,
        boolean worker,
        String joinFlags,
        Duration heartbeat,
        Duration silence,
        Duration checkInterval,
        int checksBeforePoll,
        int frameBytes) {
    public static final String CELL_DISPATCHER = "gjf.cell-dispatcher";
    public static final String INLINE_DISPATCHER = "gjf.gateway-dispatcher";
    public static final String OUTPUT_DISPATCHER = "gjf.output-dispatcher";

    /** Room for the names of sender and receiver in one of Artery's frames. */
    private static final int FRAME_OVERHEAD = 4096;

    private static final int MOST_DOUBLINGS = 6;

    public static NodeSettings of(Config root) {
        Config gjf = root.getConfig("gjf");
        Config detector = root.getConfig("akka.cluster.failure-detector");
        long arteryFrame = root.getBytes("akka.remote.artery.advanced.maximum-frame-size");
        Duration heartbeat = detector.getDuration("heartbeat-interval");
        return new NodeSettings(
                gjf.getString("role"),
                threads(gjf.getInt("threads")),
                gjf.getBoolean("scalar-kernel"),
                gjf.getBoolean("trace"),
                Wire.PROTOCOL_VERSION + gjf.getInt("wire.version-offset"),
                gjf.getInt("particles-per-cell"),
                gjf.getDuration("snapshot-interval"),
                gjf.getDuration("balance-interval"),
                gjf.getDuration("stall-timeout"),
                gjf.getDuration("warm-up"),
                gjf.getDuration("back-off"),
                gjf.getDuration("min-nodes-patience"),
                gjf.getBoolean("worker"),
                gjf.getString("join-flags"),
                heartbeat,
                detector.getDuration("acceptable-heartbeat-pause").plus(heartbeat),
                gjf.getDuration("wire.tick"),
                Math.max(1, gjf.getInt("wire.resend-after-ticks")),
                (int) Math.min(gjf.getBytes("wire.frame-size"), arteryFrame - FRAME_OVERHEAD));
    }

    /** The command line with which another machine joins or checks this node. */
    public String nodeCommand(String option, String address) {
        return nodeCommand(option, address, joinFlags);
    }

    public static String nodeCommand(String option, String address, String flags) {
        return ("gjf node " + option + " " + address + " " + flags).strip();
    }

    /** Work that is given to these threads is done when a cell waits, or has had its turn. */
    public static Executor cellThreads(ActorSystem<?> system) {
        return task -> system.dispatchers()
                .lookup(DispatcherSelector.fromConfig(CELL_DISPATCHER))
                .execute(task);
    }

    public static int threads(int setting) {
        return setting > 0 ? setting : Runtime.getRuntime().availableProcessors();
    }

    /** How long a node stays out that has been left out this often before. */
    public Duration backOff(int earlierTimes) {
        return backOff.multipliedBy(1L << Math.min(earlierTimes, MOST_DOUBLINGS));
    }
}
