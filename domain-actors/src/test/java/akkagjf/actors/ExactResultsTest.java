package akkagjf.actors;

import static akkagjf.actors.Runs.assertAgrees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import akkagjf.api.Average;
import akkagjf.api.Result;
import akkagjf.engine.core.gjf.PaperForms;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What theory gives for every stable time step, with x = α·dt/m below, at and above 2. */
class ExactResultsTest {
    private static final double MASS = 2.5;
    private static final double KT = 0.8;
    private static final double DT = 0.2;
    private static final int COUNT = 1000;

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({
        "0.3, 0.5, I, A",
        "0.3, 1.9, I, equal-split",
        "2, 1, I, first-half",
        "2, 1.9, I, D",
        "5, 1.9, I, '{ gamma1 = -2, root = minus }'",
        "5, 0.8, I, C",
        "1, 1.5, II, A",
        "1.2, 1.1, III, A",
        "3, 1.5, IV, C",
        "2, 1.5, V, B",
        "0.5, 1.9, VI, A",
        "3, 1.9, VII, A",
        "2, 1.5, VIII, equal-split"
    })
    void aHarmonicWellHasTheRightEnergies(double x, double omegaDt, String method, String velocity) {
        double tether = MASS * Math.pow(omegaDt / DT, 2);
        Result result = run(
                x,
                "external.tether = " + tether + ", thermostat { method = " + method + ", velocity = " + velocity
                        + " }, measure.configurational {}");
        assertAgrees(result.averages().get("potential_energy"), 1.5 * COUNT * KT, 0.003 * COUNT * KT);
        for (String column : List.of("temperature", "temperature_a", "temperature_b", "temperature_c")) {
            assertAgrees(result.averages().get(column), KT, 0.002 * KT);
        }
        assertAgrees(result.measurements().get("configurational").get("temperature"), KT, 0.002 * KT);
        if (method.equals("I")) {
            assertAgrees(result.averages().get("temperature_onsite"), KT * (1 - omegaDt * omegaDt / 4), 0.002 * KT);
        }
        JsonNode temperature = summary().path("averages").path("temperature");
        assertAgrees(
                new Average(
                        temperature.path("stddev").asDouble(),
                        temperature.path("stddev_error").asDouble(),
                        0),
                KT * Math.sqrt(2.0 / (3 * COUNT)),
                0.002 * KT);
    }

    @ParameterizedTest
    @CsvSource({
        "0.7, onsite, trapezoid",
        "0.7, A, right",
        "0.7, B, trapezoid",
        "0.7, C, exact",
        "2, onsite, trapezoid",
        "2, A, right",
        "2, C, exact",
        "5, onsite, trapezoid",
        "5, A, right",
        "5, B, trapezoid",
        "5, C, exact"
    })
    void aFreeParticleDiffusesAtKTOverAlpha(double x, String velocity, String rightSum) throws IOException {
        Result result = run(
                x,
                "thermostat.velocity = " + velocity
                        + ", measure { msd { every = 10, length = 40 }, vacf.length = 16 }");
        double exact = KT / friction(x);
        Map<String, Average> diffusion = result.measurements().get("diffusion");
        assertAgrees(diffusion.get("einstein"), exact, 0.01 * exact);
        assertAgrees(diffusion.get("green_kubo_" + rightSum), exact, 0.03 * exact);
        assertAgrees(diffusion.get("green_kubo_exact"), exact, 0.03 * exact);
        assertThat(diffusion.get("green_kubo_left").mean()
                        - diffusion.get("green_kubo_right").mean())
                .isCloseTo(DT * KT / MASS, withinPercentage(1));

        double b = 1 / (1 + x / 2);
        PaperForms paper = new PaperForms(
                MASS,
                friction(x),
                DT,
                velocity.equals("A") ? 1 / Math.sqrt(b) : velocity.equals("C") ? 1 : 1 / b,
                1,
                _ -> 0);
        double extra = velocity.equals("onsite") ? 0 : paper.bigGamma4() * paper.bigGamma5() * x / 2;
        double[] vacf = Runs.column(folder.resolve("vacf.csv"), "vacf");
        double standardError = Math.sqrt(2 / (3.0 * COUNT * result.steps() / 16));
        for (int n = 1; n < 6; n++) {
            assertThat(vacf[n] * MASS / KT)
                    .isCloseTo(Math.pow(paper.a(), n) + Math.pow(paper.a(), n - 1) * extra, within(4 * standardError));
        }
    }

    @ParameterizedTest
    @CsvSource({"0.7, C", "2, C", "5, C", "2, A", "5, A"})
    void aConstantForceGivesTheDriftFOverAlpha(double x, String velocity) {
        Result result = run(
                x,
                "external.force = [3, 0, -6], thermostat.velocity = " + velocity
                        + ", measure { drift {}, msd.length = 40 }");
        double drift = 3 / friction(x);
        Map<String, Average> found = result.measurements().get("drift");
        assertAgrees(found.get("drift_x"), drift, 0.01 * drift);
        assertAgrees(found.get("drift_y"), 0, 0.01 * drift);
        assertAgrees(found.get("drift_z"), -2 * drift, 0.01 * drift);
        assertAgrees(
                found.get("velocity_x"), velocity.equals("C") ? drift : drift * Math.sqrt(1 + x / 2), 0.02 * drift);
        assertAgrees(result.measurements().get("diffusion").get("einstein"), KT / friction(x), 0.01 * KT / friction(x));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.7, 2, 5})
    void theFirstStepFromRestIsExact(double x) throws IOException {
        run(x, "external.force = [3, 0, 0], thermostat.temperature = 0, run { equilibrate = 0, steps = 1 }");
        double moved = Double.parseDouble(
                Files.readAllLines(folder.resolve("final.xyz")).get(2).split(" ", -1)[1]);
        assertThat(moved).isCloseTo(DT * DT * 3 / (2 * MASS) / (1 + x / 2), within(1e-15));
    }

    @Test
    void twoTypesEachReachTheTemperatureAndTheirOwnDiffusion() {
        Result result = run(
                1,
                "system.lattice.fractions { A = 1, B = 1 }, types.B { mass = 0.4, friction = 7 }, measure { msd.length = 40, vacf.length = 16 }");
        Map.of("A", friction(1), "B", 7.0).forEach((type, friction) -> {
            assertAgrees(result.measurements().get("temperature_by_type").get(type), KT, 0.002 * KT);
            assertAgrees(
                    result.measurements().get("diffusion").get("einstein_" + type),
                    KT / friction,
                    0.015 * KT / friction);
            assertAgrees(
                    result.measurements().get("diffusion").get("green_kubo_exact_" + type),
                    KT / friction,
                    0.03 * KT / friction);
        });
    }

    @Test
    void anIdealGasHasAFlatRadialDistribution() throws IOException {
        run(0.1, "measure.rdf { every = 40, cutoff = 4, bins = 8 }");
        double[] g = Runs.column(folder.resolve("rdf.csv"), "g");
        for (int bin = 0; bin < g.length; bin++) {
            double pairs = 100 * COUNT / 2.0 * 4 * Math.PI / 3 * (Math.pow(bin + 1, 3) - Math.pow(bin, 3)) / 8;
            assertThat(g[bin]).isCloseTo(1, within(4 / Math.sqrt(pairs)));
        }
    }

    private static double friction(double x) {
        return x * MASS / DT;
    }

    private Result run(double x, String keys) {
        return Runs.run(Runs.simulation(
                        "system.lattice { kind = sc, cells = [10, 10, 10], density = 1 }, pair.style = none, output.thermo-every = 4\n"
                                + "types.A.mass = " + MASS + ", thermostat { temperature = " + KT + ", friction = "
                                + friction(x) + " }\n"
                                + "run { equilibrate = 400, steps = 4000, dt = " + DT + " }, seed = "
                                + (x + keys).hashCode(),
                        folder)
                .set(keys)
                .cells(2, 1, 1));
    }

    private JsonNode summary() {
        try {
            return new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
