package akkagjf.actors.wire;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.ManualTime;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akkagjf.actors.codec.EnvelopeCodec;
import akkagjf.actors.worker.CellActor;
import akkagjf.proto.Frame;
import com.typesafe.config.ConfigFactory;
import java.time.Duration;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class GatewayTest {
    private final ActorTestKit kit = ActorTestKit.create(ManualTime.config()
            .withFallback(ConfigFactory.parseString(
                    "gjf.wire.tick = 1s, akka.cluster.failure-detector.acceptable-heartbeat-pause = 2s")));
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
    void aPeerThatAnswersNothingIsReportedButAPauseOfOurOwnCountsOnce() {
        wire.subscribe(subscriber.ref());
        wire.tell(cell.ref(), new CellActor.Halt(12));
        cable.receiveMessage();
        time.timePasses(Duration.ofMinutes(5));
        subscriber.expectNoMessage();
        time.timePasses(Duration.ofSeconds(1));
        subscriber.expectNoMessage();
        time.timePasses(Duration.ofSeconds(1));
        subscriber.expectMessage(new Gateway.Silent("there"));
    }

    private ActorRef<Gateway.Command> gateway(String address) {
        return kit.spawn(
                Gateway.create(address, NodeSettings.of(kit.system().settings().config()), network, codec));
    }
}
