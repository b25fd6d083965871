package akkagjf.actors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import akkagjf.api.Average;
import akkagjf.api.Result;
import akkagjf.api.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.function.Uncheck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroupsAndWallsTest {
    private static final String GAS = """
            system { box = [10, 10, 10], build = [{ random { count = 500, region { shape = sphere, radius = 3 } } }] }
            pair.style = none, thermostat { temperature = 1.5, friction = 2 }, output { thermo-every = 20, checkpoint-every = 0 }
            """;

    @TempDir
    private Path folder;

    /** The height is exponential: its mean and its standard deviation are both kT/f. */
    @Test
    void particlesAboveAWallHaveTheBarometricProfile() throws IOException {
        Result result = Runs.run(GAS + """
                system.boundary = [periodic, periodic, growing], external.force = [0, 0, -0.75], walls.floor { axis = z, position = 0, style = reflect }
                groups.all.measure = true, run { dt = 0.02, equilibrate = 3000, steps = 20000 }, output.trajectory.every = 500
                """, folder);
        double[] heights = Files.readAllLines(folder.resolve("trajectory.xyz")).stream()
                .skip(502 * 7)
                .filter(line -> line.startsWith("X "))
                .mapToDouble(line -> Double.parseDouble(line.split(" ", -1)[3]))
                .toArray();

        Runs.assertAgrees(result.measurements().get("group_all").get("center_z"), 2, 0.03);
        for (double z : new double[] {0.25, 1, 3, 6}) {
            double share = Math.exp(-z / 2);
            // Frames are about two correlation times apart.
            assertThat(Arrays.stream(heights).filter(height -> height > z).count() / (double) heights.length)
                    .isCloseTo(share, within(4 * Math.sqrt(3 * share * (1 - share) / heights.length)));
        }
        assertThat(folder.resolve("run.log")).content().contains("The box has grown");
    }

    /** A gas fills them evenly, so ⟨r²⟩ is 3R²/5 in a sphere and R²/2 across a cylinder. */
    @ParameterizedTest
    @CsvSource({"shape = sphere, 3, 0.6", "'shape = cylinder, axis = z', 2, 0.5"})
    void aReflectingSurfaceHoldsAnEvenGas(String shape, int axes, double share) throws IOException {
        Runs.run(
                GAS + "walls.can { " + shape
                        + ", radius = 4, style = reflect }, run { dt = 0.02, steps = 22000 }, output.trajectory.every = 500",
                folder);
        double[] squares = Files.readAllLines(folder.resolve("trajectory.xyz")).stream()
                .skip(502 * 5)
                .filter(line -> line.startsWith("X "))
                .mapToDouble(line -> Arrays.stream(line.split(" ", -1), 1, 1 + axes)
                        .mapToDouble(x -> Math.pow(Double.parseDouble(x) - 5, 2) / 16)
                        .sum())
                .toArray();

        assertThat(Arrays.stream(squares).max().orElseThrow()).isLessThanOrEqualTo(1);
        assertThat(Arrays.stream(squares).average().orElseThrow())
                .isCloseTo(share, within(4 * 0.3 / Math.sqrt(squares.length)));
    }

    @Test
    void aParticleThatLeavesAnOpenBoxIsNamedOnAnyGrid() {
        Simulation base = Runs.simulation(GAS + "system.boundary = open, run { dt = 0.02, steps = 10000 }", folder);
        String message = catchThrowable(() -> Runs.run(base)).getMessage();

        assertThat(message)
                .matches(
                        ".* step \\d+: particle \\d+ has left the box along [xyz], at the (upper|lower) end. Add a wall .*");
        assertThatThrownBy(() -> Runs.run(base.cells(2, 2, 1))).hasMessage(message);
    }

    @Test
    void eachGroupHasItsOwnBathAndTemperaturesCountWhatMoves() throws IOException {
        Result result = Runs.run(GAS + """
                run { dt = 0.1, equilibrate = 100, steps = 4000 }, measure.msd { every = 5, length = 100 }
                groups {
                  still { ids = [1-100], freeze = true, measure = true }, sliding { ids = [101-200], freeze = xz, measure = true }
                  hot { ids = [201-300], thermostat { temperature = 4, friction = 8 }, measure = true }
                  carried { ids = [301-400], move = [0.25, 0, 0], measure = true }, coasting { ids = [401-500], thermostat = off, measure = true }
                }
                """, folder);
        Map<String, Map<String, Average>> found = result.measurements();
        double coasting = found.get("group_coasting").get("temperature").mean();

        Runs.assertAgrees(found.get("group_sliding").get("temperature"), 1.5, 0.03);
        Runs.assertAgrees(found.get("group_hot").get("temperature"), 4, 0.04);
        Runs.assertAgrees(result.averages().get("temperature"), (1.5 + 3 * 4 + 3 * coasting) / 7, 0.02);
        Runs.assertAgrees(found.get("diffusion").get("einstein_group_hot"), 4.0 / 8, 0.02);
        assertThat(found.get("group_coasting").get("temperature").stddev()).isZero();
        assertThat(List.of(
                        found.get("group_still").get("center_y"),
                        found.get("group_sliding").get("center_z")))
                .allMatch(centre -> centre.stddev() == 0);
        double[] carried = Runs.column(folder.resolve("group-carried.csv"), "center_x");
        assertThat(carried[carried.length - 1] - carried[0]).isCloseTo(0.25 * 410, within(1e-9));
    }

    /** The centre is a particle in a harmonic well, which GJF samples exactly: its mean is F/k off, and its variance kT/k. */
    @Test
    void aSpringAndAForceActOnTheCentreOfMass() {
        Result result = Runs.run(Runs.simulation("""
                system { box = [10, 10, 10], build = [{ random { count = 3, type = A } }, { random { count = 5, type = B } }] }, types.B.mass = 3
                pair.style = none, thermostat { temperature = 1.5, damp = 1 }, output { thermo-every = 5, checkpoint-every = 0 }
                groups.all { spring { k = 20, point = [1, 2, 3] }, total-force = [10, 0, 0], measure = true }, run { dt = 0.5, equilibrate = 100, steps = 20000 }
                """, folder).cells(2, 1, 1));
        Map<String, Average> centre = result.measurements().get("group_all");

        Runs.assertAgrees(centre.get("center_x"), 1.5, 0.01);
        Runs.assertAgrees(centre.get("center_z"), 3, 0.01);
        Runs.assertAgrees(result.averages().get("potential_energy"), 1.5 * 1.5 + 0.5 * 20 * 0.25, 0.1);
    }

    @Test
    void inTwoDimensionsParticlesDiffuseAndPressInThePlane() {
        Result result = Runs.run("""
                dimension = 2, system.lattice { kind = square, cells = [30, 30], density = 0.5 }, pair.style = none
                thermostat { temperature = 1.5, friction = 3 }, run { dt = 0.2, equilibrate = 50, steps = 4000 }
                measure { msd { every = 5, length = 100 }, vacf.length = 40, rdf { cutoff = 4, bins = 2 } }, output.thermo-every = 10
                """, folder);

        Runs.assertAgrees(result.averages().get("temperature"), 1.5, 0.005);
        Runs.assertAgrees(result.averages().get("pressure"), 0.75, 0.003);
        Runs.assertAgrees(result.measurements().get("diffusion").get("einstein"), 0.5, 0.01);
        Runs.assertAgrees(result.measurements().get("diffusion").get("green_kubo_exact"), 0.5, 0.01);
        assertThat(Uncheck.get(() -> Runs.column(folder.resolve("rdf.csv"), "g")))
                .containsExactly(new double[] {1, 1}, within(0.03));
    }

    @Test
    void aWallActsOnHeldParticlesUnlessTheyAreFrozenBehindIt() throws IOException {
        Simulation pair = Runs.simulation("""
                system { box = [10, 10, 10], boundary = open, build = [{ lattice { kind = sc, constant = 2, region { x = [2, 2], y = [2, 2], z = [0, 2] } } }] }
                pair.style = none, thermostat { temperature = 1, friction = 1 }, run { dt = 0.01, steps = 0 }
                walls.floor { axis = z, position = 1, style = lj126, cutoff = 8 }, groups.all { freeze = true, measure = true }
                """, folder);
        Runs.run(pair);

        assertThat(Runs.column(folder.resolve("group-all.csv"), "force_z"))
                .containsExactly(new double[] {24}, within(1e-6));
        assertThatThrownBy(() -> Runs.run(pair.set("groups.all { freeze = false, move = [0, 0, 1] }")))
                .hasMessageContaining("on or behind the wall floor");
    }
}
