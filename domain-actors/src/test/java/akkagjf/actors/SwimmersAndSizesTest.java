package akkagjf.actors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What LAMMPS has no counterpart of: σ from diameters, a push along a chain, and a formula of the velocity. */
class SwimmersAndSizesTest {
    @TempDir
    private Path folder;

    @Test
    void pairsTakeTheirSigmaFromTheirDiameters() throws IOException {
        Runs.run("""
                system.lattice { kind = sc, cells = [6, 6, 6], density = 0.7 }, types.A { diameter = 1, polydispersity = 0.15 }
                pair { style = lj, cutoff = 2.1, diameters = true }, thermostat { temperature = 1, friction = 1 }
                run { dt = 0.001, steps = 200 }
                """, folder);
        // A row has the id, the type, the diameter, the density and the place.
        List<double[]> spheres = Files.readAllLines(folder.resolve("final.data")).stream()
                .dropWhile(line -> !line.startsWith("Atoms"))
                .skip(2)
                .limit(216)
                .map(line -> Arrays.stream(line.strip().split("\\s+", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        double side = Math.cbrt(216 / 0.7);
        double energy = 0;
        for (double[] one : spheres) {
            for (double[] other : spheres) {
                double r2 = 0;
                for (int column = 4; column < 7; column++) {
                    r2 += Math.pow(Math.IEEEremainder(one[column] - other[column], side), 2);
                }
                double reduced2 = r2 / Math.pow((one[2] + other[2]) / 2, 2);
                energy += one[0] < other[0] && reduced2 < 2.1 * 2.1
                        ? 4 * (Math.pow(reduced2, -6) - Math.pow(reduced2, -3))
                        : 0;
            }
        }
        assertThat(spheres.stream().map(row -> row[2]).distinct()).hasSize(216);
        assertThat(last("thermo.csv", "potential_energy")).isCloseTo(energy, withinPercentage(0.002));
    }

    @Test
    void aStraightChainSwimsAlongItself() throws IOException {
        Runs.run("""
                system { lattice { kind = sc, cells = [4, 1, 1], constant = 1, chain = 4 }, box = [12, 12, 12] }
                pair.style = none, bond { style = harmonic, k = 10, r0 = 1 }, propulsion { force = 3, along = tangent }
                thermostat { temperature = 0, friction = 2, overdamped = true }, run { dt = 0.01, steps = 200 }, measure.drift {}
                """, folder);
        assertThat(last("drift.csv", "drift_x")).isCloseTo(1.5, within(1e-6));
    }

    @Test
    void aFormulaOfTheVelocityAddsToTheFriction() throws IOException {
        Runs.run("""
                system.lattice { kind = sc, cells = [2, 2, 2], constant = 3 }, pair.style = none, fields.push.force.x = "6 - 2 * vx"
                thermostat { temperature = 0, friction = 1 }, run { dt = 0.001, equilibrate = 5000, steps = 200 }, measure.drift {}
                """, folder);
        assertThat(last("drift.csv", "drift_x")).isCloseTo(2, within(0.003));
    }

    private double last(String file, String column) throws IOException {
        double[] values = Runs.column(folder.resolve(file), column);
        return values[values.length - 1];
    }
}
