package akkagjf.actors.coordinator;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.typed.ActorRef;
import akkagjf.actors.Runs;
import akkagjf.actors.store.RunFolder;
import akkagjf.actors.wire.Network;
import akkagjf.actors.wire.NodeContext;
import akkagjf.actors.wire.NodeSettings;
import akkagjf.actors.wire.Signal;
import akkagjf.actors.worker.NodeHost;
import akkagjf.engine.input.Job;
import akkagjf.engine.input.Settings;
import akkagjf.engine.space.Shape;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Several nodes in one TestKit, on a network that drops, delays and repeats frames, some of them split messages. */
class UnreliableNetworkTest {
    private static final String KEYS = Runs.BUSY
            + "run { melt.steps = 10, equilibrate = 0, steps = 30 }, output { checkpoint-every = 25, trajectory.every = 15 }";

    private static ActorTestKit kit;
    private static Map<String, String> expected;

    @TempDir
    private Path folder;

    @BeforeAll
    static void start(@TempDir Path undisturbed) throws IOException {
        kit = ActorTestKit.create(ConfigFactory.parseString("""
                akka.scheduler.tick-duration = 1ms
                gjf { threads = 2, snapshot-interval = 30ms, wire { tick = 2ms, resend-after-ticks = 2, frame-size = 4000 } }
                """));
        Runs.run(KEYS, undisturbed);
        expected = Runs.fingerprint(undisturbed);
    }

    @AfterAll
    static void stop() {
        kit.shutdownTestKit();
    }

    static IntStream seeds() {
        return IntStream.rangeClosed(1, Integer.getInteger("seeds", 24));
    }

    /** Odd seeds also lose a node and gain another, at a step that the seed picks. */
    @ParameterizedTest
    @MethodSource("seeds")
    void theResultIsAlwaysTheSame(int seed) throws IOException {
        Unreliable network = new Unreliable(new Random(seed));
        Function<String, NodeContext> node = name ->
                new NodeContext(name, NodeSettings.of(kit.system().settings().config()), network);
        List<ActorRef<Signal>> hosts = Stream.of("home", "one", "two", "three")
                .map(name -> kit.spawn(NodeHost.create(node.apply(name))))
                .toList();
        RunFolder out = RunFolder.create(folder, Job.prepare(Settings.parse(KEYS, "test", folder), _ -> {}), false);
        Wishes wishes = new Wishes(Optional.of(new Shape(2, 2, 1)), 2, 3, Optional.empty());
        Launch launch = new Launch(
                "seed-" + seed, out, wishes, List.of(), hosts.getFirst(), true, _ -> {}, new CompletableFuture<>());
        ActorRef<Signal> coordinator = kit.spawn(Coordinator.create(node.apply("home"), launch, false));
        coordinator.tell(new Request.Listen((step, _) -> {
            if (seed % 2 == 1 && step == seed / 2 % 4 * 10L) {
                coordinator.tell(new Membership.Lost(seed % 3 == 0 ? "one" : "two"));
                coordinator.tell(new Membership.Up("three", hosts.get(3)));
            }
        }));
        coordinator.tell(new Membership.Up("one", hosts.get(1)));
        coordinator.tell(new Membership.Up("two", hosts.get(2)));

        Outcome outcome = Runs.await(launch.outcome());
        hosts.forEach(kit::stop);
        assertThat(outcome).isInstanceOf(Outcome.Done.class);
        assertThat(Runs.fingerprint(folder)).isEqualTo(expected);
        assertThat(network.dropped.get()).isGreaterThan(10);
        assertThat(((Outcome.Done) outcome).summary().effort().recoveries()).isEqualTo(seed % 2);
    }

    private static final class Unreliable implements Network {
        private final Random random;
        private final AtomicInteger dropped = new AtomicInteger();

        Unreliable(Random random) {
            this.random = random;
        }

        @Override
        public boolean isLocal(ActorRef<Signal> actor) {
            return false;
        }

        @Override
        public void transmit(ActorRef<Signal> to, Signal.Packet packet) {
            double fate = random.nextDouble();
            if (fate < 0.04) {
                dropped.incrementAndGet();
            }
            if (fate >= 0.04 && fate < 0.2) {
                kit.scheduler()
                        .scheduleOnce(
                                Duration.ofMillis(random.nextInt(1, 12)),
                                () -> to.tell(packet),
                                kit.system().executionContext());
            }
            if (fate >= 0.1) {
                to.tell(packet);
            }
        }
    }
}
