package akkagjf.actors.simulation;

import akka.actor.typed.ActorRef;
import akkagjf.actors.wire.Gateway;
import akkagjf.actors.wire.Network;
import akkagjf.proto.Frame;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Carries frames between simulated nodes, in {@link VirtualTime}. It drops, delays and repeats them as it is set to. */
final class SimulatedNetwork {
    double loss;
    double disorder;
    long latencyNanos = 500_000;

    /** From and to. */
    final Set<List<String>> cuts = new HashSet<>();

    final Map<String, ActorRef<Gateway.Command>> gateways = new HashMap<>();
    int dropped;
    long frames;
    long bytes;

    private final VirtualTime time;
    private final Random random;

    SimulatedNetwork(VirtualTime time, Random random) {
        this.time = time;
        this.random = random;
    }

    /** A node's actors are named after it, as in {@code /system/world/one_7_host/agent-1}. */
    static String nodeOf(String path) {
        return path.startsWith("/system/world/") ? path.substring("/system/world/".length(), path.indexOf('_')) : "";
    }

    Network seenFrom(String self, BooleanSupplier alive) {
        return new Network() {
            @Override
            public String nodeOf(ActorRef<?> actor) {
                return SimulatedNetwork.nodeOf(actor.path().toStringWithoutAddress());
            }

            @Override
            public Consumer<Frame> connect(String node) {
                return frame -> {
                    if (alive.getAsBoolean() && !cuts.contains(List.of(self, node))) {
                        transmit(node, frame);
                    }
                };
            }
        };
    }

    private void transmit(String node, Frame frame) {
        Runnable arrive = () ->
                Optional.ofNullable(gateways.get(node)).ifPresent(gateway -> gateway.tell(new Gateway.Incoming(frame)));
        frames++;
        bytes += frame.getSerializedSize();
        double fate = random.nextDouble();
        if (fate < loss) {
            dropped++;
            return;
        }
        boolean late = fate < loss + disorder;
        if (late) {
            time.after(latencyNanos + random.nextLong(1_500_000_000), arrive);
        }
        if (!late || random.nextBoolean()) {
            time.after(latencyNanos, arrive);
        }
    }
}
