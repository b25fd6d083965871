package akkagjf.actors.worker;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.BehaviorTestKit;
import akka.actor.testkit.typed.javadsl.TestInbox;
import akkagjf.actors.log.EventLog;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Grid;
import akkagjf.engine.core.space.Shape;
import akkagjf.engine.domain.cell.LockStep;
import akkagjf.engine.domain.cell.Timeline;
import akkagjf.engine.domain.cell.WorkStealingGroup;
import akkagjf.engine.domain.halo.HaloData;
import akkagjf.engine.domain.neighbor.NeighborSettings;
import akkagjf.engine.forces.pair.PairTerms;
import akkagjf.engine.io.output.StateHash;
import akkagjf.engine.kernel.Kernels;
import akkagjf.engine.spi.model.Model;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class CellActorTest {
    private static final NeighborSettings SETTINGS = new NeighborSettings(0.3, 2, 0.3);
    private static final CellActor.StepGrant FIVE_STEPS = new CellActor.StepGrant(
            5, SETTINGS, 0, false, false, Optional.empty(), OptionalInt.empty(), Optional.empty(), Optional.empty());
    private static final Grid HALVES = Grid.even(new Shape(2, 1, 1));
    private static final Grid WHOLE = Grid.even(new Shape(1, 1, 1));

    private final TestInbox<CellActor.Event> coordinator = TestInbox.create();
    private final TestInbox<RunAgent.Command> agent = TestInbox.create();
    private final TestInbox<CellActor.Command> neighbour = TestInbox.create();

    @Test
    void itRunsAsFarAsItIsGrantedAndLeavesItsStateWithTheAgent() {
        BehaviorTestKit<CellActor.Command> cell = loaded(WHOLE, 0, Workers.start());
        cell.run(new CellActor.Begin(Map.of(), List.of(), SETTINGS));
        cell.run(new CellActor.StepGrant(
                5,
                SETTINGS,
                9,
                false,
                true,
                Optional.empty(),
                OptionalInt.empty(),
                Optional.empty(),
                Optional.empty()));
        List<CellActor.Event> events = coordinator.getAllReceived();
        assertThat(events.subList(0, 2))
                .as("the samples of one grant share a message")
                .map(event -> ((CellActor.PartialSums) event)
                        .samples().stream().map(CellActor.Sample::step).toList())
                .containsExactly(List.of(0L), List.of(2L, 4L));
        assertThat(events.subList(2, events.size()))
                .singleElement()
                .isInstanceOfSatisfying(CellActor.Reports.class, report -> {
                    assertThat(List.of(
                                    report.epoch(),
                                    report.step(),
                                    report.cells().getFirst().particles()))
                            .isEqualTo(List.of(7, 5L, 256));
                    assertThat(report.check()).isNotEmpty();
                });
        LockStep plain =
                new LockStep(Workers.JOB.model(), Workers.JOB.configuration(), Kernels.SCALAR, WHOLE, SETTINGS);
        plain.advance(5);
        assertThat(agent.receiveMessage()).isInstanceOfSatisfying(RunAgent.Keep.class, keep -> {
            assertThat(keep.capture()).isEqualTo(9);
            assertThat(new StateHash().add(keep.particles()).finish())
                    .isEqualTo(new StateHash().add(plain.state()).finish());
        });
    }

    @Test
    void itWaitsForItsNeighbourAndKeepsWhatComesEarly() {
        BehaviorTestKit<CellActor.Command> cell =
                loaded(HALVES, 0, Workers.start().split(HALVES).get(0));
        cell.run(new CellActor.Migrants(1, Workers.JOB.model().newBatch()));
        cell.run(new CellActor.Begin(Map.of(1, neighbour.getRef()), List.of(), SETTINGS));
        cell.run(FIVE_STEPS);
        assertThat(neighbour.getAllReceived())
                .hasExactlyElementsOfTypes(CellActor.Migrants.class, CellActor.Halo.class);
        assertThat(coordinator.hasMessages()).isFalse();

        cell.run(noGhosts(0));
        assertThat(((CellActor.Halo) neighbour.receiveMessage()).step()).isEqualTo(1);
        assertThat(neighbour.hasMessages()).isFalse();
    }

    @Test
    void itFetchesItsParticlesBlockByBlock() {
        BehaviorTestKit<CellActor.Command> cell = spawn(WHOLE, 0);
        Piece piece = new Piece(3, 0, agent.getRef());
        cell.run(new CellActor.Begin(Map.of(), List.of(piece), SETTINGS));
        for (int from : new int[] {0, 128}) {
            RunAgent.Fetch fetch = (RunAgent.Fetch) agent.receiveMessage();
            assertThat(fetch.fromSlot()).isEqualTo(from);
            assertThat(coordinator.hasMessages()).isFalse();
            fetch.replyTo()
                    .tell(new RunAgent.Fetched(
                            piece,
                            Workers.start().slice(from, from + 128),
                            from == 0 ? OptionalInt.of(128) : OptionalInt.empty()));
            cell.runOne();
        }
        assertThat(coordinator.receiveMessage()).isInstanceOf(CellActor.PartialSums.class);
    }

    @Test
    void itReportsABlowUpAndStandsStillUntilHalted() {
        Particles particles = Workers.start();
        particles.velocity[0][4] = 1e6;
        BehaviorTestKit<CellActor.Command> cell = loaded(WHOLE, 0, particles);
        cell.run(new CellActor.Begin(Map.of(), List.of(), SETTINGS));
        cell.run(FIVE_STEPS);
        assertThat(coordinator.getAllReceived().getLast())
                .isEqualTo(new CellActor.Unstable(7, 1, 5, "particle 5 moved more than 2.5 in one step", ""));
        cell.run(new CellActor.Halt(0));
        assertThat(coordinator.getAllReceived()).containsExactly(new CellActor.Halted(7));
    }

    @Test
    void aDefectStopsItAndGoesToTheAgent() {
        BehaviorTestKit<CellActor.Command> cell =
                loaded(HALVES, 0, Workers.start().split(HALVES).get(0));
        cell.run(new CellActor.Begin(Map.of(1, neighbour.getRef()), List.of(), SETTINGS));
        cell.run(new CellActor.Migrants(1, Workers.JOB.model().newBatch()));
        cell.run(noGhosts(4));
        assertThat(((RunAgent.CellBrokeDown) agent.receiveMessage()).reason()).contains("out of step");
        assertThat(cell.isAlive()).isFalse();
    }

    private static CellActor.Halo noGhosts(long step) {
        return new CellActor.Halo(1, step, new HaloData(ByteBuffer.allocate(0), ByteBuffer.allocate(0)));
    }

    private BehaviorTestKit<CellActor.Command> loaded(Grid grid, int index, Particles particles) {
        BehaviorTestKit<CellActor.Command> cell = spawn(grid, index);
        cell.run(new CellActor.Load(particles));
        coordinator.expectMessage(new CellActor.Loaded(7));
        return cell;
    }

    private BehaviorTestKit<CellActor.Command> spawn(Grid grid, int index) {
        Model model = Workers.JOB.model();
        RunContext run = new RunContext(
                Workers.NODE,
                agent.getRef(),
                new EventLog("run", "here", _ -> {}),
                Timeline.of(model, PairTerms.of(model)),
                Kernels.SCALAR,
                false);
        return BehaviorTestKit.create(CellActor.create(
                run,
                new CellActor.Place(
                        7,
                        grid,
                        index,
                        0,
                        run.timeline(),
                        model.state(),
                        coordinator.getRef(),
                        WorkStealingGroup.ofOneThread())));
    }
}
