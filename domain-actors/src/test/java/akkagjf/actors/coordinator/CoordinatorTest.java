package akkagjf.actors.coordinator;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.ManualTime;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Behaviors;
import akkagjf.actors.Runs;
import akkagjf.actors.coordinator.run.Outcome;
import akkagjf.actors.coordinator.run.PlacementRequest;
import akkagjf.actors.store.OutputWriter;
import akkagjf.actors.wire.NodeContext;
import akkagjf.actors.wire.Wire;
import akkagjf.actors.worker.NodeHost;
import akkagjf.actors.worker.RunAgent;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Subdomain;
import akkagjf.engine.domain.balance.LoadProfile;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The coordinator's protocol, with probes for all other actors. */
class CoordinatorTest {
    private final ActorTestKit kit = ActorTestKit.create(ManualTime.config());
    private final ManualTime time = ManualTime.get(kit.system());
    private final AtomicLong clock = new AtomicLong();
    private final TestProbe<NodeHost.Command> coordinatorHost = kit.createTestProbe();
    private final TestProbe<NodeHost.Command> otherHost = kit.createTestProbe();
    private final TestProbe<RunAgent.Command> coordinatorNode = kit.createTestProbe();
    private final TestProbe<RunAgent.Command> other = kit.createTestProbe();
    private final TestProbe<OutputWriter.Command> writer = kit.createTestProbe();
    private final CompletableFuture<ActorRef<OutputWriter.Reply>> fromWriter = new CompletableFuture<>();
    private final CompletableFuture<Outcome> outcome = new CompletableFuture<>();
    private ActorRef<Coordinator.Command> coordinator;
    private ActorRef<RunAgent.Event> fromAgents;

    @BeforeEach
    void startAndEnlistTwoNodes() {
        Launch launch = new Launch(
                "run",
                Bench.origin(),
                replyTo -> {
                    fromWriter.complete(replyTo);
                    return Behaviors.receiveMessage(command -> {
                        if (!(command instanceof OutputWriter.Log)) {
                            writer.ref().tell(command);
                        }
                        return command instanceof OutputWriter.Close ? Behaviors.stopped() : Behaviors.same();
                    });
                },
                new PlacementRequest(Optional.empty(), 1, 2, Optional.empty()),
                List.of(),
                coordinatorHost.ref(),
                true,
                Optional.empty(),
                _ -> {},
                outcome);
        coordinator = kit.spawn(
                Coordinator.create(new NodeContext("home", Bench.SETTINGS, Wire.LOCAL, clock::get, 1L << 30), launch));
        coordinator.tell(new Coordinator.Hosts(Map.of("other", otherHost.ref()), Set.of()));
        enlist(coordinatorHost, coordinatorNode);
        enlist(otherHost, other);
        other.expectMessage(new RunAgent.Reach(List.of()));
        other.expectMessage(new RunAgent.Prove(false));
        coordinatorNode.expectMessage(new RunAgent.Prove(false));
        fromAgents.tell(new RunAgent.Proved(coordinatorNode.ref(), "ours"));
    }

    @AfterEach
    void stop() {
        kit.shutdownTestKit();
    }

    @Test
    void cellsAreSpawnedOnceEveryNodeHasProvedItself() {
        writer.expectNoMessage();
        admit();
        assertThat(coordinatorNode.expectMessageClass(RunAgent.SpawnCells.class).cells())
                .containsExactly(0);
        assertThat(other.expectMessageClass(RunAgent.SpawnCells.class).cells()).containsExactly(1);
    }

    @Test
    void aNodeWithAnotherProofIsTurnedAwayForGood() {
        fromAgents.tell(new RunAgent.Proved(other.ref(), "theirs"));
        other.expectMessageClass(RunAgent.TurnAway.class);
        pass(Duration.ofDays(30));
        otherHost.expectNoMessage();
        writer.expectNoMessage();
    }

    @Test
    void aNodeWithoutFmaIsTurnedAwayBeforeItComputesAnything() {
        TestProbe<NodeHost.Command> host = kit.createTestProbe();
        TestProbe<RunAgent.Command> agent = kit.createTestProbe();
        coordinator.tell(new Coordinator.Hosts(Map.of("other", otherHost.ref(), "old", host.ref()), Set.of()));
        fromAgents.tell(new RunAgent.Enlisted(
                agent.ref(), host.expectMessageClass(NodeHost.Enlist.class).ticket(), 1, 1L << 30, false, Map.of()));
        assertThat(agent.expectMessageClass(RunAgent.TurnAway.class).reason()).contains("FMA", "virtual machine");
    }

    @Test
    void aWorkerThatBreaksDownIsInvitedAgainAfterAPause() {
        admit();
        other.expectMessageClass(RunAgent.SpawnCells.class);
        fromAgents.tell(new RunAgent.BrokeDown(other.ref(), "No memory."));
        other.expectMessage(new RunAgent.LeaveOut("No memory."));
        writer.expectMessage(new OutputWriter.OpenStored(2));
        pass(Duration.ofSeconds(29));
        otherHost.expectNoMessage();
        pass(Duration.ofSeconds(2));
        otherHost.expectMessageClass(NodeHost.Enlist.class);
    }

    @Test
    void theCoordinatorNodesBreakdownEndsTheRunAndDismissesEveryone() {
        fromAgents.tell(new RunAgent.BrokeDown(coordinatorNode.ref(), "No memory."));
        other.expectMessage(new RunAgent.Dismiss());
        assertThat(Runs.await(outcome)).isEqualTo(new Outcome.Broken("No memory."));
    }

    @Test
    void aCancelBeforeTheFirstStepClosesTheFolder() {
        coordinator.tell(new Coordinator.Cancel());
        writer.expectMessage(new OutputWriter.Close());
        assertThat(Runs.await(outcome)).isEqualTo(new Outcome.Cancelled("Stopped before the first step."));
    }

    private void admit() {
        fromAgents.tell(new RunAgent.Proved(other.ref(), "ours"));
        writer.expectMessage(new OutputWriter.OpenStored(1));
        fromWriter
                .join()
                .tell(new OutputWriter.Opened(
                        1,
                        Bench.origin().model().state(),
                        0,
                        LoadProfile.survey(new Particles(false), Subdomain.WHOLE)));
    }

    private void enlist(TestProbe<NodeHost.Command> host, TestProbe<RunAgent.Command> agent) {
        NodeHost.Enlist enlist = host.expectMessageClass(NodeHost.Enlist.class);
        fromAgents = enlist.coordinator();
        fromAgents.tell(new RunAgent.Enlisted(agent.ref(), enlist.ticket(), 1, 1L << 30, true, Map.of()));
    }

    private void pass(Duration duration) {
        clock.addAndGet(duration.toNanos());
        time.timePasses(Bench.SETTINGS.checkInterval());
    }
}
