package akkagjf.actors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import akkagjf.api.Result;
import akkagjf.api.Simulation;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MinimiserTest {
    private static final String OVERLAPS = """
            system { box = [8, 8, 8], build = [{ random.count = 400 }] }, pair { style = lj, cutoff = 2.5, shift = force }, output.thermo-every = 1
            """;

    @TempDir
    private Path folder;

    @Test
    void theIcosahedronHasItsKnownEnergy() throws IOException {
        double golden = (1 + Math.sqrt(5)) / 2;
        Random random = new Random(1);
        StringBuilder xyz = new StringBuilder("13\n\nA 5 5 5\n");
        for (int vertex = 0; vertex < 12; vertex++) {
            double[] r = {0, vertex % 2 == 0 ? 1 : -1, vertex / 2 % 2 == 0 ? golden : -golden};
            xyz.append('A');
            for (int axis = 0; axis < 3; axis++) {
                xyz.append(' ').append(5 + 0.6 * r[(axis + vertex / 4) % 3] + random.nextDouble(-0.1, 0.1));
            }
            xyz.append('\n');
        }
        Path out = folder.resolve("out");

        Result result = Runs.run(Runs.simulation(
                        "system { box = [10, 10, 10], boundary = open }, pair { style = lj, cutoff = 6 }, output.thermo-every = 1",
                        out)
                .set(
                        "system.file",
                        Files.writeString(folder.resolve("start.xyz"), xyz).toString())
                .stage("minimize.force-tolerance = 1e-5"));

        assertThat(result.stages().getFirst().stoppedBy()).contains("force-tolerance");
        assertThat(last(out)).isCloseTo(-44.326801, within(1e-6));
        assertThat(new ObjectMapper()
                        .readTree(out.resolve("summary.json").toFile())
                        .at("/stages/0/minimize/potential_energy")
                        .asDouble())
                .isCloseTo(-44.326801, within(1e-6));
    }

    @Test
    @Tag("slow")
    void aStartWithOverlapsReachesAMinimumAndKeepsItsVelocities() throws IOException {
        Simulation base = Runs.simulation(OVERLAPS + "thermostat { temperature = 1, friction = 1 }", folder)
                .stage("minimize {}");
        Result result = Runs.run(base);

        assertThat(result.stages().getFirst().stoppedBy()).contains("force-tolerance");
        assertThat(Runs.column(folder.resolve("thermo.csv"), "potential_energy")[0])
                .isGreaterThan(1e9);
        assertThat(last(folder) / 400).isBetween(-6.0, -5.0);
        assertThat(Arrays.stream(Runs.column(folder.resolve("thermo.csv"), "temperature"))
                        .distinct())
                .singleElement()
                .matches(temperature -> Math.abs(temperature - 1) < 0.2);
        assertThat(Runs.run(base.cells(2, 2, 1)).stateSha256()).isEqualTo(result.stateSha256());
    }

    @Test
    void overlappingChainsAreUntangledWithoutBreakingABond() {
        Result result = Runs.run(Runs.simulation("""
                system { box = [8, 8, 8], build = [{ chains { count = 20, length = 21, bond-length = 0.97 } }] }
                pair.style = wca, bond { style = fene, k = 30, r0 = 1.5 }, thermostat { temperature = 1, friction = 1 }, run.dt = 0.005
                """, folder)
                .stage("minimize.force-tolerance = 1")
                .stage("steps = 1000"));

        assertThat(result.stages().getFirst().stoppedBy()).contains("force-tolerance");
        assertThat(result.averages().get("potential_energy").mean() / 400).isBetween(20.5, 21.5);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "minimize {}, steps = 30; steps; more steps",
                "minimize.energy-tolerance = 1e-5; energy-tolerance; ''",
                "minimize.force-tolerance = 1e-12; precision; not resolved"
            })
    void itSaysWhyItStopped(String stage, String reason, String warning) {
        Result result = Runs.run(
                Runs.simulation(OVERLAPS + "system { box = [5.5, 5.5, 5.5], build = [{ random.count = 130 }] }", folder)
                        .stage(stage));

        assertThat(result.stages().getFirst().stoppedBy()).contains(reason);
        assertThat(String.join("", result.warnings()))
                .contains(warning)
                .matches(text -> text.isEmpty() == warning.isEmpty());
    }

    private static double last(Path out) throws IOException {
        double[] energies = Runs.column(out.resolve("thermo.csv"), "potential_energy");
        return energies[energies.length - 1];
    }
}
