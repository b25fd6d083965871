package akkagjf.actors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import akkagjf.api.Average;
import akkagjf.api.Result;
import akkagjf.api.Simulation;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.io.function.Uncheck;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConstantPressureTest {
    @TempDir
    private Path folder;

    /** V follows Gamma(N + 1, kT/P), however the axes are coupled. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"3; xyz", "3; [xy, z]", "3; z", "2; xy"})
    @Tag("slow")
    void freeParticlesHaveTheGammaDistribution(int dimension, String axes) {
        Average volume = Runs.run("""
                dimension = %d, system { box = [5, 5, 5], build = [{ random.count = 40 }] }, pair.style = none
                thermostat { temperature = 1.5, friction = 1 }, barostat { pressure = 0.5, every = 1, axes = %s }
                run { dt = 0.1, equilibrate = 300, steps = %d }, output { thermo-every = 1, checkpoint-every = 0 }
                """.formatted(dimension, axes, axes.equals("z") ? 30000 : 15000), folder)
                .averages()
                .get("volume");

        Runs.assertAgrees(volume, 41 * 3, 0.75);
        assertSpread(Math.sqrt(41) * 3, 0.5);
    }

    /** The larger step is 80% of the dimers' stability limit. */
    @ParameterizedTest
    @ValueSource(doubles = {0.02, 0.16})
    @Tag("slow")
    void moleculesThatIgnoreEachOtherCountOnceEach(double dt) {
        Average volume = Runs.run("""
                system { box = [30, 30, 30], build = [{ chains { count = 6, length = 2, bond-length = 1 } }] }
                pair.style = none, bond { style = harmonic, k = 25, r0 = 0 }
                thermostat { temperature = 1, friction = 3 }, barostat { pressure = 0.00025, every = 2 }
                run { dt = %s, equilibrate = 1000, steps = 30000 }, output { thermo-every = 2, checkpoint-every = 0 }
                """.formatted(dt), folder).averages().get("volume");

        Runs.assertAgrees(volume, 7 / 0.00025, 900);
        assertSpread(Math.sqrt(7) / 0.00025, 700);
    }

    /** NIST's saturated liquid. A truncated force samples the shifted potential, hence the allowances. */
    @Test
    @Tag("slow")
    void lennardJonesReachesTheDensityOfTheSaturatedLiquid() {
        Result result = Runs.run("""
                system.lattice { kind = fcc, cells = [5, 5, 5], density = 0.75 }, pair { style = lj, cutoff = 3, tail = true }
                thermostat { temperature = 0.85, friction = 1 }, barostat { pressure = 0.0076357, every = 10 }
                run { dt = 0.01, melt { temperature = 1.1, steps = 1000 }, equilibrate = 4000, steps = 150000 }, output { thermo-every = 50, checkpoint-every = 0 }
                """, folder);

        assertThat(result.averages().get("density").stderr()).isLessThan(0.001);
        assertThat(result.averages().get("density").mean()).isCloseTo(0.7768, within(0.003));
        assertThat(result.averages().get("potential_energy").mean() / 500).isCloseTo(-5.518, within(0.02));
        Runs.assertAgrees(result.averages().get("pressure"), 0.0076357, 0.01);
    }

    @Test
    void aGasThatIsCompressedManyTimesGetsNewNeighboursAndTheSameBits() throws IOException {
        Simulation base = Runs.simulation("""
                system.lattice { kind = sc, cells = [6, 6, 6], density = 0.01 }, pair.style = wca
                thermostat { temperature = 1, friction = 2 }, barostat { pressure = 0.5, every = 5 }, run { dt = 0.005, equilibrate = 1500, steps = 100 }
                """, folder);
        Result alone = Runs.run(base);

        assertThat(Runs.run(base.cells(8, 1, 1)).stateSha256()).isEqualTo(alone.stateSha256());
        assertThat(alone.averages().get("density").mean()).isGreaterThan(0.1);
        assertThat(folder.resolve("run.log")).content().contains("the box has shrunk");
    }

    @Test
    void eachFrameHasTheBoxOfItsRow() throws IOException {
        Runs.run("""
                system.lattice { kind = fcc, cells = [4, 4, 4], constant = 2 }, pair.style = wca, thermostat { temperature = 1, friction = 1 }, run.dt = 0.005
                output { thermo-every = 10, trajectory { every = 10, format = lammps-dump } }
                stages = [{ steps = 40, deform.z = 7 }, { steps = 60, barostat { pressure = 1, axes = xy, every = 5 } }]
                """, folder);
        List<String> lines = Files.readAllLines(folder.resolve("trajectory.lammpstrj"));

        for (int axis = 0; axis < 3; axis++) {
            int offset = axis + 1;
            assertThat(IntStream.range(0, lines.size())
                            .filter(line -> lines.get(line).startsWith("ITEM: BOX"))
                            .mapToObj(line -> lines.get(line + offset).split(" ", -1))
                            .mapToDouble(ends -> Double.parseDouble(ends[1]) - Double.parseDouble(ends[0]))
                            .toArray())
                    .containsExactly(
                            Runs.column(folder.resolve("thermo.csv"), "length_" + "xyz".charAt(axis)), within(1e-12));
        }
        assertThat(Runs.column(folder.resolve("thermo.csv"), "length_z"))
                .startsWith(8, 7.75, 7.5, 7.25, 7, 7)
                .endsWith(7);
        assertThat(Runs.column(folder.resolve("thermo.csv"), "length_x")[10]).isNotEqualTo(8);
    }

    @Test
    void aBoxThatShrinksBelowTwoCutoffsStopsAtACheckpoint() {
        Simulation squeezed = Runs.simulation("""
                system.lattice { kind = sc, cells = [4, 4, 4], density = 0.3 }, pair { style = lj, cutoff = 2.5 }
                thermostat { temperature = 1, friction = 1 }, barostat { pressure = 5, every = 5 }, run { dt = 0.005, equilibrate = 5000, steps = 10 }
                """, folder);

        String message = catchThrowable(() -> Runs.run(squeezed)).getMessage();

        assertThat(message)
                .matches("Under the barostat the box would be .* under two cutoffs .* checkpoint at step [1-9]\\d*\\.");
        assertThatThrownBy(() -> Runs.run(Simulation.resume(folder).cells(2, 1, 1)))
                .hasMessage(message);
    }

    private void assertSpread(double exact, double largestError) {
        JsonNode volume = Uncheck.get(() -> new ObjectMapper()
                        .readTree(folder.resolve("summary.json").toFile()))
                .at("/averages/volume");
        assertThat(volume.get("stddev_error").asDouble()).isLessThan(largestError);
        assertThat(volume.get("stddev").asDouble())
                .isCloseTo(exact, within(4 * volume.get("stddev_error").asDouble()));
    }
}
