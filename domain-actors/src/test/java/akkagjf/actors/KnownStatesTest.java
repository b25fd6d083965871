package akkagjf.actors;

import static akkagjf.actors.Runs.assertAgrees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import akkagjf.api.Average;
import akkagjf.api.Result;
import akkagjf.api.Simulation;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Interacting systems against values from LAMMPS and NIST. */
class KnownStatesTest {
    @TempDir
    private Path folder;

    /** The reference values are from 3000 time units in LAMMPS 20220106. */
    @ParameterizedTest
    @CsvSource({
        "crystal, 0.3, -6.1033, 0.0002, 10.12, 0.07, 0.097, 0.002",
        "liquid, 0.7, -4.1263, 0.0005, 19.34, 0.12, 0.090, 0.003"
    })
    @Tag("slow")
    void thePapersStates(
            String state,
            double kT,
            double energy,
            double energyError,
            double spread,
            double spreadError,
            double pressure,
            double pressureError)
            throws IOException {
        Runs.run(Simulation.load(Path.of("../examples/paper-" + state + ".conf"))
                .set("run.steps = 60000, output.thermo-every = 20")
                .output(folder));
        JsonNode averages = new ObjectMapper()
                .readTree(folder.resolve("summary.json").toFile())
                .path("averages");
        assertClose(averages.path("potential_energy"), "mean", "stderr", 864 * energy, 864 * energyError, 2);
        assertClose(averages.path("potential_energy"), "stddev", "stddev_error", spread, spreadError, 0.6);
        assertClose(averages.path("pressure"), "mean", "stderr", pressure, pressureError, 0.01);
        for (String column : List.of("temperature_a", "temperature_b", "temperature_c")) {
            assertClose(averages.path(column), "mean", "stderr", kT, 0, 0.002 * kT);
            assertClose(
                    averages.path(column), "stddev", "stddev_error", kT * Math.sqrt(2.0 / (3 * 864)), 0, 0.001 * kT);
        }
    }

    /** Dynamics with a truncated force samples the shifted potential, which accounts for up to 0.01. */
    @Test
    void nistsMonteCarloPoint() {
        Result result = Runs.run("""
                system.lattice { kind = fcc, cells = [5, 5, 5], density = 0.776 }
                pair { style = lj, cutoff = 3, tail = true }
                thermostat { temperature = 0.85, friction = 1 }
                run { dt = 0.008, melt { temperature = 2, steps = 2000 }, equilibrate = 2000, steps = 70000 }
                """, folder);
        assertThat(result.averages().get("potential_energy").stderr() / 500).isLessThan(0.0025);
        assertThat(result.averages().get("potential_energy").mean() / 500).isCloseTo(-5.5121, within(0.01));
    }

    @Test
    void theConfigurationalTemperatureOfPolymersIsRight() {
        Result result = Runs.run(
                Runs.POLYMERS
                        + "pair.shift = force, angle.theta0 = 180, run { equilibrate = 1500, steps = 9000 }, output { trajectory.every = 0, checkpoint-every = 0 }",
                folder);
        assertAgrees(result.measurements().get("configurational").get("temperature"), 1, 0.01);
    }

    @Test
    void argonIsTheSameInRealAndMetalUnits() {
        String argon = """
                system.lattice { kind = fcc, cells = [4, 4, 4], constant = 5.7 }, types.A.mass = 39.948
                pair { style = lj, sigma = 3.405, cutoff = 8.5, shift = energy }, thermostat.temperature = 90
                run.steps = 100, output.thermo-every = 10
                """;
        double kcalPerMolePerEv = 23.060549;
        Map<String, Average> metal = Runs.run(
                        argon + "units = metal, pair.epsilon = 0.0103, run.dt = 0.01, thermostat.damp = 1", folder)
                .averages();
        Map<String, Average> real = Runs.run(
                        argon + "units = real, run.dt = 10, thermostat.damp = 1000, pair.epsilon = "
                                + 0.0103 * kcalPerMolePerEv,
                        folder)
                .averages();
        assertThat(real.get("potential_energy").mean())
                .isCloseTo(metal.get("potential_energy").mean() * kcalPerMolePerEv, withinPercentage(1e-3));
        assertThat(real.get("temperature").mean())
                .isCloseTo(metal.get("temperature").mean(), withinPercentage(1e-2));
        assertThat(real.get("pressure").mean() * 1.01325)
                .isCloseTo(metal.get("pressure").mean(), withinPercentage(1e-2));

        // The same again in reduced units, which checks the constants rather than just their ratio.
        double tau = 3.405e-10 * Math.sqrt(39.948 * 1.66053907e-27 / (0.0103 * 1.602176634e-19)) * 1e12;
        double kelvin = 0.0103 / 8.617333e-5;
        Map<String, Average> reduced = Runs.run(
                        argon + "types.A.mass = 1, system.lattice.constant = " + 5.7 / 3.405
                                + ", pair { sigma = 1, cutoff = " + 8.5 / 3.405 + " }, run.dt = " + 0.01 / tau
                                + ", thermostat { damp = " + 1 / tau + ", temperature = " + 90 / kelvin + " }",
                        folder)
                .averages();
        assertThat(reduced.get("temperature").mean() * kelvin)
                .isCloseTo(metal.get("temperature").mean(), withinPercentage(1e-2));
        assertThat(reduced.get("pressure").mean() * 0.0103 * 1.602176634e6 / Math.pow(3.405, 3))
                .isCloseTo(metal.get("pressure").mean(), withinPercentage(1e-2));
    }

    private static void assertClose(
            JsonNode estimate, String value, String error, double expected, double expectedError, double largestError) {
        assertAgrees(
                new Average(
                        estimate.path(value).asDouble(),
                        Math.hypot(estimate.path(error).asDouble(), expectedError),
                        0),
                expected,
                largestError);
    }
}
