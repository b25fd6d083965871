package akkagjf.actors.worker;

import static org.assertj.core.api.Assertions.assertThat;

import akka.Done;
import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Adapter;
import akkagjf.actors.wire.Wire;
import akkagjf.engine.core.space.Grid;
import akkagjf.engine.core.space.Shape;
import akkagjf.engine.domain.cell.ArithmeticProof;
import akkagjf.engine.kernel.Kernels;
import com.typesafe.config.ConfigFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** A node's host and its agents, as a coordinator sees them. */
class NodeProtocolTest {
    private static final ActorTestKit KIT =
            ActorTestKit.create(ConfigFactory.parseString("akka.actor.testkit.typed.single-expect-default = 30s"));

    private final TestProbe<RunAgent.Event> coordinator = KIT.createTestProbe();
    private final ActorRef<NodeHost.Command> host = KIT.spawn(NodeHost.create(Workers.NODE));

    @AfterAll
    static void stop() {
        KIT.shutdownTestKit();
    }

    @Test
    void aNewTicketReplacesTheAgentAndTheCoordinatorsEndStopsIt() {
        ActorRef<RunAgent.Command> first = enlist(1);
        ActorRef<RunAgent.Command> second = enlist(2);
        KIT.createTestProbe().expectTerminated(first);
        coordinator.stop();
        KIT.createTestProbe().expectTerminated(second);
    }

    @Test
    void aDrainIsAnsweredOnceTheAgentsAreDismissed() {
        ActorRef<RunAgent.Command> agent = enlist(1);
        TestProbe<Done> shutdown = KIT.createTestProbe();
        host.tell(new NodeHost.Drain(shutdown.ref()));
        assertThat(next(RunAgent.Leaving.class).agent()).isEqualTo(agent);
        host.tell(Workers.enlist(2, coordinator.ref()));
        shutdown.expectNoMessage();
        agent.tell(new RunAgent.Dismiss());
        shutdown.expectMessage(Done.getInstance());
        coordinator.expectNoMessage();
    }

    @Test
    void justAnotherProtocolVersionIsRefused() {
        TestProbe<NodeHost.Refusal> stranger = KIT.createTestProbe();
        host.tell(new NodeHost.Greeting(Wire.PROTOCOL_VERSION, "run", 1, stranger.ref()));
        host.tell(new NodeHost.Greeting(1, "run", 2, stranger.ref()));
        assertThat(stranger.receiveMessage()).satisfies(refusal -> {
            assertThat(refusal.ticket()).isEqualTo(2);
            assertThat(refusal.reason()).contains("the run speaks protocol version 1");
        });
    }

    @Test
    void anAgentProvesTheScalarArithmeticAndReachesItsPeers() {
        ActorRef<RunAgent.Command> agent = enlist(1);
        agent.tell(new RunAgent.Prove(false));

        assertThat(next(RunAgent.Proved.class).proof())
                .isEqualTo(ArithmeticProof.of(Workers.JOB.spec().timeline(_ -> {}), Kernels.SCALAR));
        TestProbe<RunAgent.Command> peer = KIT.createTestProbe();
        agent.tell(new RunAgent.Reach(List.of(peer.ref())));
        peer.expectMessageClass(RunAgent.Ping.class).replyTo().tell(new RunAgent.Pong(peer.ref()));
        coordinator.expectMessage(new RunAgent.Reached(agent, peer.ref()));
    }

    @Test
    void anAgentMirrorsAPieceHandsItOutAndForgetsIt() {
        ActorRef<RunAgent.Command> agent = enlist(1);
        TestProbe<RunAgent.Command> holder = KIT.createTestProbe();
        Piece piece = new Piece(5, 0, holder.ref());
        agent.tell(new RunAgent.Mirror(piece));
        holder.expectMessageClass(RunAgent.Fetch.class)
                .replyTo()
                .tell(new RunAgent.Fetched(piece, Workers.start(), OptionalInt.empty()));
        assertThat(next(RunAgent.Mirrored.class).piece()).isEqualTo(piece);

        agent.tell(new RunAgent.ReadRange(1, 5, List.of(0), 11, 14));
        RunAgent.Slice slice = next(RunAgent.Slice.class);
        assertThat(Arrays.copyOf(
                        slice.particles().getFirst().id, slice.particles().getFirst().count))
                .containsExactly(11, 12, 13);
        assertThat(slice.nextId()).isEqualTo(14);

        TestProbe<RunAgent.Fetched> fetcher = KIT.createTestProbe();
        RunAgent.Fetch half =
                new RunAgent.Fetch(piece, Grid.even(new Shape(2, 1, 1)).region(0), 0, fetcher.ref());
        agent.tell(half);
        assertThat(fetcher.receiveMessage().particles().count).isEqualTo(128);
        agent.tell(new RunAgent.Release(5));
        agent.tell(half);
        fetcher.expectNoMessage();
    }

    @Test
    void newCellsReplaceTheOld() {
        ActorRef<RunAgent.Command> agent = enlist(1);
        TestProbe<CellActor.Event> events = KIT.createTestProbe();
        Grid grid = Grid.even(new Shape(2, 2, 1));
        agent.tell(new RunAgent.SpawnCells(
                1, 0, Optional.empty(), Workers.JOB.model().state(), grid, List.of(1, 3)));
        Map<Integer, ActorRef<CellActor.Command>> cells =
                next(RunAgent.CellsSpawned.class).cells();
        assertThat(cells).containsOnlyKeys(1, 3);
        agent.tell(new RunAgent.SpawnCells(
                2, 0, Optional.empty(), Workers.JOB.model().state(), grid, List.of()));
        cells.values().forEach(events::expectTerminated);
    }

    @Test
    void aNodeThatIsLeftOutTellsItsEventStream() {
        TestProbe<NodeHost.Rejection> process = KIT.createTestProbe();
        KIT.system()
                .classicSystem()
                .getEventStream()
                .subscribe(Adapter.toClassic(process.ref()), NodeHost.Rejection.class);
        enlist(1).tell(new RunAgent.LeaveOut("a reason"));
        process.expectMessage(new NodeHost.LeftOut("a reason"));
    }

    private ActorRef<RunAgent.Command> enlist(long ticket) {
        host.tell(Workers.enlist(ticket, coordinator.ref()));
        RunAgent.Enlisted enlisted = next(RunAgent.Enlisted.class);
        assertThat(enlisted.ticket()).isEqualTo(ticket);
        assertThat(coordinator.expectMessageClass(RunAgent.Logged.class).event().getEvent())
                .isEqualTo("kernel");
        return enlisted.agent();
    }

    private <T extends RunAgent.Event> T next(Class<T> type) {
        return coordinator.expectMessageClass(type);
    }
}
