package akkagjf.engine.forces.coulomb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import akkagjf.engine.Fixtures;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.domain.cell.LockStep;
import akkagjf.engine.input.runfile.Job;
import akkagjf.engine.spi.potential.PairPotential;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The kernels for charges, against each other and against a loop over all pairs. */
class ChargesTest {
    private static final double[] CHARGES = {1, -0.5, 0};
    private static final String UNIT_CHARGES =
            "pair.style = none, types.A.charge = 1, coulomb { style = cut, cutoff = 4 }\n";

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            style = cut                              | 8
            style = cut, shift = force               | 8
            style = debye, kappa = 1.5               | 16
            style = debye, kappa = 6, shift = force  | 32
            style = dsf, alpha = 0.8                 | 24
            style = dsf, alpha = 4                   | 0
            """)
    void aGasOfIonsHasTheForcesOfAPlainSum(String style, int coefficients) {
        Job job = Fixtures.job("""
                system.lattice { kind = fcc, cells = [7, 4, 5], density = 0.5, fractions { A = 1, B = 2, C = 1 } }
                types { A.charge = 1, B.charge = -0.5 }, pair.style = none, output.thermo-every = 1
                thermostat { temperature = 3, friction = 1 }, run { dt = 0.01, steps = 0 }
                coulomb { cutoff = 3.1,\s""" + style + " }");
        Coulomb coulomb = job.model().components(Coulomb.class).getFirst();
        LockStep vector = Fixtures.cells(job, "3x2x1");
        LockStep scalar = Fixtures.scalarCell(job);
        vector.advance(20);
        scalar.advance(20);

        assertThat(coulomb.screening().coefficients).hasSize(coefficients);
        assertThat(vector.forces()).isDeepEqualTo(scalar.forces());
        assertThat(Fixtures.energies(job, vector)).isEqualTo(Fixtures.energies(job, scalar));
        assertThat(Fixtures.forceError(vector.forces(), plainSum(job, coulomb.potential(), vector.state())))
                .isLessThan(2e-7);
    }

    @Test
    void aForceBeyondTheIntegersIsStillRight() throws IOException {
        // A power of two in ticks, so that the distance is exact.
        Job job = Fixtures.still(UNIT_CHARGES
                + Fixtures.xyz(folder, "[8, 8, 8]", List.of("A 1 1 1", "A " + (1 + 0x1p-20) + " 1 1", "A 1 3 1")));
        double[][] force = Fixtures.cells(job, "1x1x1").forces();

        assertThat(force[0][1]).isCloseTo(0x1p40, withinPercentage(1e-6));
        assertThat(force[1][2]).isCloseTo(0.5, withinPercentage(1e-5));
        assertThat(force).isDeepEqualTo(Fixtures.scalarCell(job).forces());
    }

    @Test
    void chargesAtOnePlaceAreNamed() throws IOException {
        Job job = Fixtures.still(
                UNIT_CHARGES + Fixtures.xyz(folder, "[8, 8, 8]", List.of("A 3 1 1", "A 1 1 1", "A 1 1 1")));
        assertThatThrownBy(() -> Fixtures.energies(job)).hasMessageContaining("2 and 3 are at the same place");
    }

    @Test
    void aPairAtHalfTheBoxIsOutOfRange() throws IOException {
        double side = Math.nextDown(8.0);
        Job job = Fixtures.still(
                UNIT_CHARGES + Fixtures.xyz(folder, "[" + side + ", 9, 9]", List.of("A 1 1 1", "A 5 1 1")));
        assertThat(Fixtures.cells(job, "1x1x1").forces()[0]).containsOnly(0);
    }

    private static double[][] plainSum(Job job, PairPotential unit, Particles state) {
        Box box = job.model().box();
        double[][] at = Fixtures.positions(job.model(), state);
        double[][] force = new double[3][state.count];
        for (int i = 0; i < state.count; i++) {
            for (int j = 0; j < state.count; j++) {
                double[] d = new double[3];
                for (int axis = 0; axis < 3; axis++) {
                    d[axis] = Math.IEEEremainder(at[axis][i] - at[axis][j], box.length(axis));
                }
                double r2 = d[0] * d[0] + d[1] * d[1] + d[2] * d[2];
                if (i != j && r2 < unit.cutoff() * unit.cutoff()) {
                    double factor = CHARGES[state.type[i]] * CHARGES[state.type[j]] * unit.virial(r2) / r2;
                    for (int axis = 0; axis < 3; axis++) {
                        force[axis][i] += factor * d[axis];
                    }
                }
            }
        }
        return force;
    }
}
