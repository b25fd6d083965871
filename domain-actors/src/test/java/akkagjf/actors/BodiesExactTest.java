package akkagjf.actors;

import static akkagjf.actors.Runs.assertAgrees;
import static org.assertj.core.api.Assertions.assertThat;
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
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What theory gives for rigid bodies, constraints, spheres, swimmers and motion without inertia. */
class BodiesExactTest {
    private static final int COUNT = 512;

    /** ⟨cos θ⟩ of a dipole with μE = 3kT. */
    private static final double ALIGNED = 1 / Math.tanh(3) - 1.0 / 3;

    private static final String GAS =
            "system.lattice { kind = sc, cells = [8, 8, 8], density = 0.01 }, pair.style = none, output.thermo-every = 10\n";

    @TempDir
    private Path folder;

    /** The moments of inertia are 1, 2 and 2.6. Rotation is not harmonic, so a large step leaves a small bias. */
    @ParameterizedTest
    @CsvSource({"0.1, 0, 0.997", "0.3, 0.001, 0.981", "0.5, 0.002, 0.947"})
    void aBodyWithADipoleLinesUpWithAField(double dt, double bias, double onsite) throws IOException {
        double[] arms = {Math.sqrt(0.9), Math.sqrt(0.4), Math.sqrt(0.1)};
        StringBuilder data = new StringBuilder(
                "\n" + 6 * COUNT + " atoms\n1 atom types\n0 40 xlo xhi\n0 40 ylo yhi\n0 40 zlo zhi\n\nAtoms\n\n");
        for (int bead = 0; bead < 6 * COUNT; bead++) {
            data.append(bead + 1).append(" 1");
            for (int axis = 0; axis < 3; axis++) {
                data.append(' ')
                        .append(2.5
                                + 5 * (((bead / 6) >> (3 * axis)) % 8)
                                + (bead % 3 == axis ? bead % 2 == 0 ? arms[axis] : -arms[axis] : 0));
            }
            data.append(" 0 1 0 0 0 ")
                    .append(bead % 6 == 0 ? 1 : 0)
                    .append(' ')
                    .append(bead / 6 + 1)
                    .append('\n');
        }
        Result result = Runs.run(Runs.simulation("""
                        system.atom-style = "hybrid sphere dipole bond", pair.style = none, electric-field.value = [0, 0, 3]
                        groups.tops { types = [1], rigid = molecule }, thermostat { temperature = 1, damp = 0.6666667 }
                        run { equilibrate = 300, steps = 3000 }, output.thermo-every = 10
                        """, folder.resolve("out"))
                .set("run.dt", dt)
                .set(
                        "system.file",
                        Files.writeString(folder.resolve("tops.data"), data).toString()));
        assertAgrees(result.averages().get("potential_energy"), -3 * COUNT * (ALIGNED - bias), 0.003 * 3 * COUNT);
        Map<String, Average> rotation = result.measurements().get("rotation");
        assertAgrees(rotation.get("temperature"), 1 + bias, 0.004);
        assertAgrees(rotation.get("temperature_onsite"), onsite, 0.004);
        assertAgrees(result.averages().get("temperature"), 1, 0.003);
    }

    @ParameterizedTest
    @ValueSource(strings = {"run.dt = 0.05", "run.dt = 0.004, thermostat.overdamped = true"})
    void aSphereWithADipoleLinesUpWithAField(String keys) {
        Result result = Runs.run(GAS + """
                types.A { diameter = 1, dipole = 0.5 }, electric-field.value = [0, 9, 0], thermostat { temperature = 1.5, friction = 3 }
                run { equilibrate = 500, steps = 10000 }
                """ + keys, folder);
        assertAgrees(result.averages().get("potential_energy"), -4.5 * COUNT * ALIGNED, 0.003 * 4.5 * COUNT);
        assertAgrees(result.measurements().get("rotation").get("temperature"), 1.5, 0.004);
    }

    /** κ·dt/α is up to 1.8, where Euler's scheme would have ten times the variance. */
    @ParameterizedTest
    @ValueSource(doubles = {0.2, 1, 1.8})
    void anOverdampedParticleHasTheExactVarianceInAWell(double stiffness) {
        Result result = Runs.run(
                GAS
                        + "thermostat { temperature = 0.8, friction = 2, overdamped = true }, run { dt = 0.1, equilibrate = 100, steps = 4000 }, external.tether = "
                        + 20 * stiffness,
                folder);
        assertAgrees(result.averages().get("potential_energy"), 1.5 * COUNT * 0.8, 0.004 * COUNT);
    }

    /** D = 0.25, D_r = 0.5 and v = 1.5, for the time 2. With inertia the rotation's damp is 0.01. */
    @ParameterizedTest
    @CsvSource({"2, true", "3, true", "3, false"})
    void orientationsDiffuseAndSwimmersSpread(int dimension, boolean overdamped) throws IOException {
        Path script = Files.writeString(
                folder.resolve("in.swim"),
                "dimension " + dimension + """

                atom_style hybrid sphere dipole
                region box block 0 50 0 50 -0.5 0.5
                create_box 1 box
                create_atoms 1 random 6000 7 NULL
                set group all dipole 1 0 0
                set group all mass 0.2
                mass 1 1
                timestep 0.005
                """
                        + (overdamped
                                ? "fix move all brownian/sphere 1 5 gamma_t 4 gamma_r 2\nfix swim all propel/self dipole 6\n"
                                : "fix move all nve/sphere update dipole\nfix bath all langevin 1 1 0.0333333 5 omega yes\n")
                        + """
                compute d all displace/atom
                compute u all property/atom mux
                variable square atom c_d[4]^2
                compute mean all reduce ave c_u v_square
                compute second all reduce avesq c_u v_square
                thermo_style custom step c_mean[*] c_second[*]
                run 400
                print "$(c_mean[1]) $(c_mean[2]) $(c_second[1]) $(c_second[2])" file result.txt
                """);
        Runs.run(Simulation.load(script).output(folder.resolve("out")));
        double[] found = Arrays.stream(Files.readString(folder.resolve("out/result.txt"))
                        .strip()
                        .split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        List<Average> means = IntStream.range(0, 2)
                .mapToObj(nth ->
                        new Average(found[nth], Math.sqrt((found[2 + nth] - found[nth] * found[nth]) / 6000), 0))
                .toList();
        double tau = 1 / ((dimension - 1) * 0.5);
        assertAgrees(means.get(0), Math.exp(-2 / tau), 0.01);
        if (overdamped) {
            assertAgrees(
                    means.get(1),
                    2 * dimension * 0.25 * 2 + 2 * 1.5 * 1.5 * tau * tau * (2 / tau - 1 + Math.exp(-2 / tau)),
                    0.1);
        }
    }

    /** An angle term that is too weak to matter measures ⟨cos²θ⟩. Stiff springs would give 1/3, which is over ten errors away. */
    @Test
    void aConstrainedTrimerHasItsOwnDistributionOfAngles() {
        Result result = Runs.run("""
                system { box = [30, 30, 30], build = [{ chains { count = 400, length = 3, bond-length = 1 } }] }
                pair.style = none, bond { style = harmonic, k = 1, r0 = 1 }, angle { style = cosine-squared, k = 1e-4, theta0 = 90 }
                groups.trimers { types = [A], constrain.bonds = [1] }, thermostat { temperature = 1, friction = 1 }
                run { dt = 0.08, equilibrate = 200, steps = 5000 }, output.thermo-every = 5
                """, folder);
        double exact = integral(c -> c * c * Math.sqrt(1 - c * c / 4)) / integral(c -> Math.sqrt(1 - c * c / 4));
        assertThat(exact).isCloseTo(0.3213, within(5e-4));
        assertAgrees(result.averages().get("potential_energy"), 400 * 1e-4 * exact, 400 * 1e-4 * 0.001);
        assertAgrees(result.averages().get("temperature"), 1, 0.002);
    }

    /** The bath acts on one end of each molecule alone, and far more strongly than on the rest. */
    @ParameterizedTest
    @ValueSource(strings = {"rigid = molecule", "constrain.bonds = [1]"})
    void unevenFrictionKeepsTheTemperature(String joined) {
        Result result = Runs.run("""
            system { box = [30, 30, 30], build = [{ chains { count = 200, length = 3, bond-length = 1, types = [A, B, B] } }] }
            pair.style = none, bond { style = harmonic, k = 1, r0 = 1 }, thermostat { temperature = 1, friction = 0.2 }, types.A { friction = 60, mass = 2 }
            run { dt = 0.05, equilibrate = 500, steps = 4000 }, output.thermo-every = 10
            groups.trimers { types = [A, B],
            """ + joined + " }", folder);
        result.measurements()
                .get("temperature_by_type")
                .values()
                .forEach(temperature -> assertAgrees(temperature, 1, 0.01));
        assertAgrees(result.averages().get("temperature"), 1, 0.005);
    }

    /** A gas of M bodies has ⟨V⟩ = (M + 1)·kT/P, however many beads each has. */
    @ParameterizedTest
    @ValueSource(strings = {"rigid = molecule", "constrain.bonds = [1]"})
    void theBarostatAndThePressureCountBodies(String joined) {
        Result result = Runs.run("""
                system { box = [16, 16, 16], build = [{ chains { count = 20, length = 3, bond-length = 0.5 } }] }
                pair.style = none, bond { style = harmonic, k = 1, r0 = 0.5 }, thermostat { temperature = 1, friction = 2 }
                barostat { pressure = 0.005, every = 2 }, run { dt = 0.02, equilibrate = 1000, steps = 10000 }, output.thermo-every = 5
                groups.trimers { types = [A],
                """ + joined + " }", folder);
        assertAgrees(result.averages().get("volume"), 21 / 0.005, 60);
        assertAgrees(result.averages().get("pressure"), 0.005, 1e-4);
    }

    private static double integral(DoubleUnaryOperator function) {
        return IntStream.range(0, 1000)
                .mapToDouble(nth -> function.applyAsDouble((nth + 0.5) / 1000))
                .sum();
    }
}
