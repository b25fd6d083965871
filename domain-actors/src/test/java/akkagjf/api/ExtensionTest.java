package akkagjf.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Down;
import akka.cluster.typed.Join;
import akkagjf.actors.Runs;
import akkagjf.actors.store.Checkpoint;
import akkagjf.actors.wire.ArteryNetwork;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.File;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExtensionTest {
    private static final String ENDLESS =
            Runs.BUSY + "run.steps = 100000000, output { checkpoint-every = 0, trajectory.every = 0 }";

    @TempDir
    private Path folder;

    @Test
    void aRunCanBeWatchedCheckpointedCancelledAndResumed() throws IOException {
        TestProbe<Sample> samples = TestProbe.create(Runs.SYSTEM);
        Run run = Gjf.get(Runs.SYSTEM)
                .start(Runs.simulation(ENDLESS, folder.resolve("a"))
                        .cells(2, 1, 1)
                        .subscribe(samples.ref()));
        List<Sample> first = samples.receiveSeveralMessages(15, Duration.ofSeconds(60));
        assertThat(first.stream().map(Sample::step)).startsWith(0L, 10L, 20L);
        assertThat(first.get(3).time()).isEqualTo(30 * 0.01);
        assertThatThrownBy(() -> Runs.run(Simulation.resume(folder.resolve("a"))))
                .hasMessageContaining("in use by a run that is still going");
        long checkpoint = Runs.await(run.checkpoint());
        assertThat(run.status().step()).isGreaterThanOrEqualTo(checkpoint).isGreaterThanOrEqualTo(140);
        assertThat(run.status().nodes()).containsExactly("local");

        run.cancel();
        assertThatThrownBy(() -> Runs.await(run.result()))
                .isInstanceOfSatisfying(
                        SimulationException.class,
                        e -> assertThat(e.kind()).isEqualTo(SimulationException.Kind.CANCELLED));
        assertThat(run.status().ended()).isTrue();
        assertThat(Runs.column(folder.resolve("a/thermo.csv"), "pressure")[3])
                .isEqualTo(first.get(3).values().get("pressure"));
        Runs.run(Simulation.resume(folder.resolve("a"))
                .set("run.steps", run.status().step()));
        Runs.run(Runs.simulation(ENDLESS, folder.resolve("b"))
                .set("run.steps", run.status().step()));
        assertThat(Runs.fingerprint(folder.resolve("a"))).isEqualTo(Runs.fingerprint(folder.resolve("b")));
    }

    @Test
    void twoRunsAtOnceTouchNeitherEachOtherNorWhatIsLeftAfterwards() {
        List<String> systems = List.of(Runs.BUSY, Runs.POLYMERS);
        List<String> alone = systems.stream()
                .map(keys -> Runs.run(keys, folder.resolve("alone")).stateSha256())
                .toList();
        List<WeakReference<Run>> runs = new ArrayList<>();
        List<CompletionStage<String>> together = systems.stream()
                .map(keys -> Gjf.get(Runs.SYSTEM)
                        .start(Runs.simulation(keys, folder.resolve("run" + keys.length()))
                                .cells(2, 2, 1)))
                .peek(run -> runs.add(new WeakReference<>(run)))
                .map(run -> run.result().thenApply(Result::stateSha256))
                .toList();
        assertThat(together.stream().map(Runs::await)).isEqualTo(alone);
        TestProbe.create(Runs.SYSTEM).awaitAssert(Duration.ofSeconds(20), () -> {
            System.gc();
            assertThat(Runs.SYSTEM.printTree())
                    .containsPattern("gjf-host .* no children")
                    .doesNotContain("gjf-run");
            assertThat(Thread.getAllStackTraces().keySet())
                    .noneMatch(thread -> thread.getName().startsWith("test-gjf."));
            return assertThat(runs).allMatch(run -> run.get() == null);
        });
    }

    @Test
    void badInputComesThroughTheResult() {
        assertThatThrownBy(() ->
                        Runs.run(Simulation.load(folder.resolve("absent.conf")).output(folder)))
                .isInstanceOfSatisfying(
                        SimulationException.class,
                        e -> assertThat(e.kind()).isEqualTo(SimulationException.Kind.BAD_INPUT))
                .hasMessageContaining("absent.conf: no such file");
        assertThatThrownBy(() -> Runs.run(Runs.simulation(Runs.BUSY, folder).minNodes(2)))
                .hasMessageContaining("akka.actor.provider = cluster");
        assertThatThrownBy(() ->
                        Runs.run(Runs.simulation(Runs.BUSY, folder).pairPotential(r -> Math.log(r - 1), 0.5, 2)))
                .hasMessageContaining("not finite at the distance 0.5");
    }

    @Test
    void anErrorInAUsersPotentialFailsTheResult() {
        assertThatThrownBy(() -> Runs.run(Runs.simulation(Runs.BUSY, folder)
                        .pairPotential(
                                _ -> {
                                    throw new NoClassDefFoundError("theirs/Helper");
                                },
                                0.5,
                                2)))
                .isInstanceOf(SimulationException.class)
                .hasMessageContaining("The pair potential threw java.lang.NoClassDefFoundError: theirs/Helper");
    }

    /** The resolver shuts a node down that another has downed. */
    @Test
    void aDownedCoordinatorWritesACheckpointAndAFailureEvent() throws IOException {
        List<ActorSystem<Void>> nodes =
                Stream.of("compute", "compute").map(ExtensionTest::clusterNode).toList();
        try {
            nodes.forEach(node ->
                    Cluster.get(node).manager().tell(Join.create(nodes.getLast().address())));
            TestProbe<Sample> samples = TestProbe.create(Runs.SYSTEM);
            Run run = Gjf.get(nodes.getFirst())
                    .start(Runs.simulation(ENDLESS, folder).minNodes(2).subscribe(samples.ref()));
            samples.receiveSeveralMessages(5, Duration.ofSeconds(60));
            // On a busy machine the other node may not help in time, and the run then has just its snapshot.
            samples.awaitAssert(
                    Duration.ofSeconds(60),
                    () -> assertThat(folder.resolve("run.log"))
                            .content()
                            .containsPattern("\"step\":(\\d{3,}|[4-9]\\d),\"event\":\"snapshot\""));
            Cluster.get(nodes.getLast())
                    .manager()
                    .tell(new Down(nodes.getFirst().address()));
            assertThatThrownBy(() -> Runs.await(run.result()))
                    .isInstanceOfSatisfying(
                            SimulationException.class,
                            e -> assertThat(e.kind()).isEqualTo(SimulationException.Kind.FAILED))
                    .hasMessageContainingAll("downed", "Stopped with a checkpoint");
            assertThat(folder.resolve("run.log")).content().contains("\"event\":\"failure\"");
            assertThat(Checkpoint.sound(folder, _ -> {}).step()).isGreaterThanOrEqualTo(40);
        } finally {
            nodes.forEach(ActorSystem::terminate);
        }
    }

    /** Its Scala module refuses any Jackson 2 but its own. */
    @Test
    void itWorksBesideAkkasJacksonSerializer() {
        assertThat(akka.serialization.jackson.JacksonObjectMapperProvider.get(Runs.SYSTEM.classicSystem())
                        .getOrCreate("jackson-json", Optional.empty())
                        .getRegisteredModuleIds())
                .anyMatch(module -> module.toString().contains("Scala"));
        assertThat(Runs.run(Runs.BUSY + "run.steps = 10", folder).steps()).isEqualTo(10);
    }

    @Test
    void theReferenceConfigurationSetsNothingOfTheHosts() {
        Config own = ConfigFactory.parseFile(new File("src/main/resources/reference.conf"));
        assertThat(own.withoutPath("gjf").entrySet().stream().map(Map.Entry::getKey))
                .hasSize(4)
                .allMatch(key -> key.startsWith("akka.actor.serializ") && key.contains("gjf"));
    }

    /** The run starts on a node without the role, and its tabulated potential makes a message larger than a frame. */
    @Test
    void aUsersPotentialRunsInAUsersClusterOnTheNodesWithTheRole() throws IOException {
        List<ActorSystem<Void>> nodes = Stream.of("front", "compute", "compute")
                .map(ExtensionTest::clusterNode)
                .toList();
        try {
            nodes.forEach(node -> Cluster.get(node)
                    .manager()
                    .tell(Join.create(nodes.getFirst().address())));
            Simulation own = Runs.simulation(Runs.BUSY + "run { melt.steps = 0, equilibrate = 0, steps = 50 }", folder)
                    .pairPotential(r -> Math.pow(1 - Math.exp(-6 * (r - 1)), 2) - 1, 0.5, 2);
            Result clustered =
                    Runs.await(Gjf.get(nodes.getFirst()).start(own.minNodes(2)).result());
            assertThat(new ObjectMapper()
                            .readTree(folder.resolve("summary.json").toFile())
                            .findValuesAsText("address"))
                    .containsExactlyInAnyOrder(
                            ArteryNetwork.name(nodes.get(1).address()),
                            ArteryNetwork.name(nodes.get(2).address()));
            assertThat(Runs.run(own).stateSha256()).isEqualTo(clustered.stateSha256());
            Result builtIn = Runs.run(
                    own.set("pair = null").set("pair { style = morse, d0 = 1, alpha = 6, r0 = 1, cutoff = 2 }"));
            assertThat(clustered.averages().get("potential_energy").mean())
                    .isCloseTo(builtIn.averages().get("potential_energy").mean(), withinPercentage(1e-3));
        } finally {
            nodes.forEach(ActorSystem::terminate);
        }
    }

    private static ActorSystem<Void> clusterNode(String role) {
        return ActorSystem.create(
                Behaviors.empty(), "host", ConfigFactory.load(ConfigFactory.parseString("""
                akka {
                  actor { provider = cluster, typed.extensions += "akkagjf.api.Gjf$Id" }
                  remote.artery { canonical { hostname = "127.0.0.1", port = 0 }, advanced.maximum-frame-size = 64KiB }
                  cluster { roles = [%s], jmx.enabled = off, gossip-interval = 100ms, leader-actions-interval = 100ms }
                }
                akka.cluster.downing-provider-class = "akka.cluster.sbr.SplitBrainResolverProvider"
                gjf { role = compute, threads = 1 }
                """.formatted(role))));
    }
}
