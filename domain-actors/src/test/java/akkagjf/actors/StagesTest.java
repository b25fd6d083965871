package akkagjf.actors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import akkagjf.api.Result;
import akkagjf.api.Simulation;
import akkagjf.api.StageReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StagesTest {
    private static final String LIQUID = """
            system.lattice { kind = fcc, cells = [4, 4, 4], density = 0.8 }, pair { style = lj, cutoff = 2.5 }
            thermostat { temperature = 1, friction = 1 }, run.dt = 0.005, output { thermo-every = 10, trajectory.every = 20 }
            """;

    @TempDir
    private Path folder;

    @TempDir
    private Path other;

    @Test
    void stagesThatChangeNothingGiveTheRunOfTheShortForm() throws IOException {
        Result phases =
                Runs.run(LIQUID + "run { melt { temperature = 2, steps = 30 }, equilibrate = 25, steps = 100 }", other);
        Result stages = Runs.run(Runs.simulation(LIQUID, folder)
                .stage("steps = 30, thermostat.temperature = 2, average = false")
                .stage("steps = 25, average = false")
                .stage("steps = 100"));

        assertThat(stages.stateSha256()).isEqualTo(phases.stateSha256());
        assertThat(stages.averages()).isEqualTo(phases.averages());
        assertThat(Runs.column(folder.resolve("thermo.csv"), "step"))
                .isEqualTo(Runs.column(other.resolve("thermo.csv"), "step"));
        assertThat(stages.stages()).map(StageReport::lastStep).containsExactly(30L, 55L, 155L);
    }

    @Test
    void aCheckpointWithinAStageLeavesItsFinalTablesAlone() throws IOException {
        String stages =
                LIQUID + "measure.msd { every = 1, length = 9 }, stages = [" + "{ steps = 10 }\n".repeat(60) + "]\n";

        Runs.run(stages, other);
        Runs.run(stages + "output.checkpoint-every = 23", folder);

        for (int stage = 1; stage <= 60; stage++) {
            String table = "stage-" + stage + ".msd.csv";
            assertThat(folder.resolve(table)).hasSameTextualContentAs(other.resolve(table));
        }
    }

    /** Each coordinate of a tethered particle has kT/2 of energy at any step. */
    @Test
    void eachStageHasItsOwnStepBathAndAverages() throws IOException {
        Result result = Runs.run(LIQUID + """
                pair.style = none, external.tether = 4, output.trajectory = null
                stages = [
                  { name = cold, steps = 3000, dt = 0.5, thermostat.temperature = 0.5, velocities {} }
                  { steps = 100, dt = 0.25, thermostat { temperature = 2, damp = 0.5 }, average = false }
                  { name = hot, steps = 3000, dt = 0.25, thermostat { temperature = 2, damp = 0.5 }, measure.msd {}, output.thermo-every = 20 }
                  { steps = 10, average = false, velocities.set = [0, 0, 0] }
                ]
                """, folder);
        double[] time = Runs.column(folder.resolve("thermo.csv"), "time");

        Runs.assertAgrees(result.stages().getFirst().averages().get("potential_energy"), 256 * 1.5 * 0.5, 1);
        Runs.assertAgrees(result.averages().get("potential_energy"), 256 * 1.5 * 2, 4);
        assertThat(result.steps()).isEqualTo(6000);
        assertThat(time).hasSize(1 + 310 + 150 + 1).endsWith(1500 + 775 + 0.05);
        assertThat(folder.resolve("stage-hot.msd.csv")).hasSameTextualContentAs(folder.resolve("msd.csv"));
    }

    @Test
    void aParameterRampsFromOneValueToTheOther() throws IOException {
        Runs.run(LIQUID + """
                groups.all.freeze = true
                stages = [{ steps = 40, pair { style = soft, cutoff = 1.5, coefficients = [{ types = [A, A], a { from = 0, to = 8 } }] } }, { steps = 10, pair { style = soft, cutoff = 1.5, a = 1 } }]
                """, folder);
        double[] energy = Runs.column(folder.resolve("thermo.csv"), "potential_energy");

        assertThat(Arrays.stream(energy).map(each -> each / energy[5]).toArray())
                .containsExactly(new double[] {0, 2, 4, 6, 8, 1}, within(1e-6));
    }

    @Test
    @Tag("slow")
    void aRunGoesOnFromEveryCheckpointOfEveryStage() throws IOException {
        Runs.run(Runs.PROTOCOL, other);
        Map<String, String> expected = Runs.fingerprint(other);
        int stages = Runs.run(Simulation.resume(other)).stages().size();
        assertThat(Runs.fingerprint(other)).isEqualTo(expected);

        for (int kept = 1; kept < stages; kept++) {
            Simulation cut =
                    Runs.simulation(Runs.PROTOCOL + "output { pressure-tensor = true, checkpoint-every = 7 }", other);
            for (int stage = kept + 1; stage <= stages; stage++) {
                cut = cut.set("stages." + stage + " = null");
            }
            Runs.run(cut);
            // The checkpoint before the last lies in the middle of the stage.
            Files.move(
                    other.resolve("checkpoint.previous.gjf"),
                    other.resolve("checkpoint.gjf"),
                    StandardCopyOption.REPLACE_EXISTING);
            Runs.run(Runs.simulation(Runs.PROTOCOL + "output.checkpoint-every = 7", folder)
                    .after(other)
                    .cells(2, 1, 1));

            assertThat(Runs.fingerprint(folder)).as("after %d stages", kept).isEqualTo(expected);
        }
        assertThatThrownBy(() -> Runs.run(
                        Runs.simulation(Runs.PROTOCOL + "seed = 2", folder).after(other)))
                .hasMessageContaining("differs from this one");
    }

    @Test
    void theLastStageCanBeExtendedAndNoOther() throws IOException {
        String keys = LIQUID
                + "stages = [{ steps = 20 }, { name = hold, steps = 30, barostat { pressure = 1, every = 10 } }]";
        Runs.run(Runs.simulation(keys, other).set("stages.hold.steps = 75"));
        Runs.run(keys, folder);

        assertThatThrownBy(() -> Runs.run(Simulation.resume(folder).set("stages.1.steps = 75")))
                .hasMessageContaining("stages.1.steps cannot change");
        Runs.run(Simulation.resume(folder).set("stages.hold.steps = 75"));

        assertThat(Runs.fingerprint(folder)).isEqualTo(Runs.fingerprint(other));
    }

    /** The other run writes a checkpoint as each stage ends. */
    @Test
    void stagesChangeInLiveCellsWithoutCheckpoints() throws IOException {
        Function<String, String> stages = more -> IntStream.rangeClosed(1, 12)
                .mapToObj(nth ->
                        "{ steps = 15, pair.epsilon = 1." + nth + (nth % 4 == 0 ? ", measure.msd {}" : "") + " }")
                .collect(Collectors.joining(", ", LIQUID + more + "\nstages = [", "]"));
        Runs.run(Runs.simulation(stages.apply(""), folder).cells(2, 2, 1));
        Runs.run(Runs.simulation(stages.apply("output.checkpoint-every = 15"), other)
                .cells(1, 1, 1));

        assertThat(Runs.fingerprint(folder)).isEqualTo(Runs.fingerprint(other));
        assertThat(List.of(events("stage"), events("placement"), events("checkpoint")))
                .containsExactly(12L, 1L, 2L);
    }

    @Test
    void aStageThatChangesParticlesOrNeighboursGetsNewCellsFromMemory() throws IOException {
        Runs.run(Runs.simulation(
                        LIQUID
                                + "stages = [{ steps = 15 }, { steps = 15, velocities {} }, { steps = 15, pair.style = none }]",
                        folder)
                .cells(2, 1, 1));

        assertThat(List.of(events("placement"), events("checkpoint"))).containsExactly(3L, 2L);
    }

    private long events(String name) throws IOException {
        return Files.readAllLines(folder.resolve("run.log")).stream()
                .filter(line -> line.contains("\"event\":\"" + name + "\""))
                .count();
    }

    @Test
    void aGroupThatTurnsOutEmptyStopsTheRunAtACheckpoint() {
        Simulation simulation = Runs.simulation(
                LIQUID
                        + "stages = [{ steps = 20 }, { steps = 20, groups.corner.region { shape = sphere, radius = 0.001 } }]",
                folder);

        assertThatThrownBy(() -> Runs.run(simulation))
                .hasMessageContainingAll("groups.corner has no particles", "checkpoint at step 20");
        assertThat(folder.resolve("summary.partial.json")).content().contains("\"checkpoint_step\" : 20");
    }

    @Test
    void aTemperatureGoesThroughItsValues() throws IOException {
        Runs.run("""
        system.lattice { kind = sc, cells = [20, 20, 20], density = 0.5 }, pair.style = none, run.dt = 0.01, output.thermo-every = 50
        thermostat { temperature = 1, friction = 150 }, stages = [{ steps = 200, thermostat.temperature.values = [1, 2, 1] }]
        """, folder);
        double[] found = Runs.column(folder.resolve("thermo.csv"), "temperature");
        double[] wanted = {1, 1.5, 2, 1.5, 1};
        // Four standard errors for 24,000 degrees of freedom, and the step by which the bath lags.
        IntStream.range(0, wanted.length)
                .forEach(row -> assertThat(found[row])
                        .isCloseTo(wanted[row], within(4 * wanted[row] / Math.sqrt(12_000) + 0.01)));
    }
}
