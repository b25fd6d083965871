package akkagjf.actors.wire;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.ManualTime;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.DispatcherSelector;
import akkagjf.actors.codec.EnvelopeCodec;
import akkagjf.actors.worker.CellActor;
import akkagjf.engine.domain.halo.HaloData;
import akkagjf.proto.Frame;
import com.typesafe.config.ConfigFactory;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class GatewayTest {
    private static final DispatcherSelector ONE_THREAD = DispatcherSelector.fromConfig("one-thread");
    private final ActorTestKit kit = ActorTestKit.create(
            ManualTime.config()
                    .withFallback(
                            ConfigFactory.parseString(
                                    "gjf.wire.tick = 1s, akka.cluster.failure-detector.acceptable-heartbeat-pause = 2s, "
                                            + "one-thread { type = Dispatcher, executor = thread-pool-executor, thread-pool-executor.fixed-pool-size = 1 }")));
    private final ManualTime time = ManualTime.get(kit.system());
    private final TestProbe<Frame> cable = kit.createTestProbe();
    private final TestProbe<Gateway.Event> subscriber = kit.createTestProbe();
    private final TestProbe<CellActor.Command> cell = kit.createTestProbe();
    private final Codec codec = new EnvelopeCodec(ActorRefResolver.get(kit.system()));
    private final Network network = new Network() {
        @Override
        public String nodeOf(ActorRef<?> actor) {
            return "there";
        }

        @Override
        public Consumer<Frame> connect(String node) {
            return cable.ref()::tell;
        }
    };
    private final ActorRef<Gateway.Command> here = gateway("here");
    private final Wire wire = Wire.through(here, "here", network, codec);

    @AfterEach
    void stop() {
        kit.shutdownTestKit();
    }

    @Test
    void aMessageCrossesAsProtobufAndWithinANodeByReference() {
        CellActor.Halt halt = new CellActor.Halt(12);
        wire.tell(cell.ref(), halt);
        gateway("there").tell(new Gateway.Incoming(cable.receiveMessage()));
        assertThat(cell.receiveMessage()).isEqualTo(halt).isNotSameAs(halt);
        Wire.through(here, "there", network, codec).tell(cell.ref(), halt);
        assertThat(cell.receiveMessage()).isSameAs(halt);
    }

    @Test
    void halosForOneNodeShareAFrame() {
        List<CellActor.Halo> halos = IntStream.of(0, 300, 70_000)
                .mapToObj(bytes -> {
                    byte[] positions = new byte[bytes + 8];
                    new SplittableRandom(bytes).nextBytes(positions);
                    return new CellActor.Halo(
                            bytes,
                            5,
                            new HaloData(ByteBuffer.wrap(positions, 0, 8), ByteBuffer.wrap(positions, 0, bytes)));
                })
                .toList();
        wire.tellAll(
                halos.stream().map(halo -> new Wire.Letter<>(cell.ref(), halo)).toList());
        gateway("there").tell(new Gateway.Incoming(cable.receiveMessage()));
        assertThat(cell.receiveSeveralMessages(3)).isEqualTo(halos);
    }

    @Test
    void aPeerThatAnswersNothingIsReportedButAPauseOfOurOwnCountsOnce() {
        wire.subscribe(subscriber.ref());
        wire.tell(cell.ref(), new CellActor.Halt(12));
        cable.receiveMessage();
        // On the gateway's own thread, so that it stands still meanwhile.
        CompletableFuture.runAsync(
                        () -> time.timePasses(Duration.ofMinutes(5)),
                        kit.system().dispatchers().lookup(ONE_THREAD))
                .join();
        subscriber.expectNoMessage();
        time.timePasses(Duration.ofSeconds(1));
        subscriber.expectNoMessage();
        time.timePasses(Duration.ofSeconds(1));
        subscriber.expectMessage(new Gateway.Silent("there"));
    }

    private ActorRef<Gateway.Command> gateway(String address) {
        return kit.spawn(
                Gateway.create(address, NodeSettings.of(kit.system().settings().config()), network, codec), ONE_THREAD);
    }
}
