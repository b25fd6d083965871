package akkagjf.actors.wire;

import com.typesafe.config.Config;
import java.time.Duration;

/** The {@code gjf} block of the ActorSystem's configuration; {@code reference.conf} explains each key. */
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
        Duration tick,
        int resendTicks,
        int frameBytes) {
    public static final String CELL_DISPATCHER = "gjf.cell-dispatcher";
    public static final String OUTPUT_DISPATCHER = "gjf.output-dispatcher";

    /** Room for the names of sender and receiver in one of Artery's frames. */
    private static final int FRAME_OVERHEAD = 4096;

    public static NodeSettings of(Config root) {
        Config gjf = root.getConfig("gjf");
        long arteryFrame = root.getBytes("akka.remote.artery.advanced.maximum-frame-size");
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
                gjf.getDuration("wire.tick"),
                gjf.getInt("wire.resend-after-ticks"),
                (int) Math.min(gjf.getBytes("wire.frame-size"), arteryFrame - FRAME_OVERHEAD));
    }

    public static int threads(int setting) {
        return setting > 0 ? setting : Runtime.getRuntime().availableProcessors();
    }
}
