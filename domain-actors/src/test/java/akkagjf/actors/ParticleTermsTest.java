package akkagjf.actors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import akkagjf.api.Result;
import akkagjf.engine.spi.model.TermSums;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each particle's energy and stress. {@code MeaningsTest} and the generated scripts compare them with LAMMPS's. */
class ParticleTermsTest {
    @TempDir
    private Path folder;

    @Test
    void theColumnsOfTheTrajectoryAddUpToTheEnergyAndThePressure() throws IOException {
        Runs.run(Runs.simulation(
                        Runs.MOLECULES
                                + "output { pressure-tensor = true, trajectory { format = lammps-dump, every = 140 } }",
                        folder)
                .cells(2, 2, 1));
        List<String> lines = Files.readAllLines(folder.resolve("trajectory.lammpstrj"));
        List<String> frame = lines.subList(lines.size() / 2 + 8, lines.size());
        List<String> names =
                List.of(frame.getFirst().replace("ITEM: ATOMS ", "").split(" ", -1));
        ToDoubleFunction<String> sum = name -> frame.stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.split(" ", -1)[names.indexOf(name)]))
                .sum();

        assertThat(sum.applyAsDouble("potential_energy")).isCloseTo(last("potential_energy"), withinPercentage(1e-3));
        for (int nth = 0; nth < 6; nth++) {
            assertThat(-sum.applyAsDouble("virial_stress[" + (nth + 1) + "]") / last("volume"))
                    .isCloseTo(last("pressure_" + TermSums.COMPONENTS.get(nth)), within(1e-5));
        }
    }

    /** The layers' mean must be the box's pressure, and the vapour far from the slab has next to none. */
    @Test
    void thePressureProfileOfASlabAddsUpToItsTensor() throws IOException {
        Result result = Runs.run("""
                system { box = [6.8, 6.8, 40], lattice { kind = fcc, cells = [4, 4, 6], constant = 1.7 } }
                pair { style = lj, cutoff = 2.5 }, thermostat { temperature = 0.7, friction = 1 }
                run { dt = 0.01, equilibrate = 1000, steps = 4000 }, output { thermo-every = 20, pressure-tensor = true }
                measure.pressure-profile { bins = 10, follow = true }
                """, folder);
        Path profile = folder.resolve("pressure-profile.csv");
        double[] excess = Runs.column(profile, "normal_less_tangential");
        double[] errors = Runs.column(profile, "normal_less_tangential_error");

        for (String name : List.of("pressure_xx", "pressure_zz")) {
            assertThat(Arrays.stream(Runs.column(profile, name)).average().orElseThrow())
                    .isCloseTo(result.averages().get(name).mean(), within(1e-6));
        }
        assertThat(Runs.column(profile, "pressure_zz")[0]).isBetween(0.0, 0.02);
        // The two interfaces lie about 5 from the centre, and are under tension.
        assertThat(excess[3] + excess[6]).isGreaterThan(4 * Math.hypot(errors[3], errors[6]));
    }

    @Test
    void anUnknownColumnIsRefusedWithTheKnownOnes() {
        assertThatThrownBy(() -> Runs.run(Runs.POLYMERS + "output.trajectory.columns = [energy]", folder))
                .hasMessageContainingAll(
                        "output.trajectory.columns has 'energy'", "potential-energy, virial-stress, tether, charge");
    }

    private double last(String name) throws IOException {
        double[] values = Runs.column(folder.resolve("thermo.csv"), name);
        return values[values.length - 1];
    }
}
