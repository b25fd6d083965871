package akkagjf.engine.forces.coulomb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import akkagjf.engine.Fixtures;
import akkagjf.engine.domain.cell.LockStep;
import akkagjf.engine.input.runfile.Job;
import akkagjf.engine.measure.observable.Energies;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The mesh sum against Madelung's energies, and against Ewald's own sum over waves. */
class EwaldTest {
    private static final String IONS = "pair.style = none, types { P.charge = 1, M.charge = -1 }\n";

    @TempDir
    private Path folder;

    @Test
    void crystalsAndALoneChargeHaveMadelungsEnergies() throws IOException {
        List<String> salt = IntStream.range(0, 64)
                .mapToObj(nth -> ((nth + nth / 4 + nth / 16) % 2 == 0 ? "P " : "M ") + (nth % 4 + 0.13) + " "
                        + (nth / 4 % 4 + 0.71) + " " + nth / 16)
                .toList();

        assertThat(energy("[4, 4, 4]", salt, IONS) / 32).isCloseTo(-1.747564594633, withinPercentage(1e-4));
        assertThat(energy("[2, 2, 2]", List.of("P 0.3 0.2 0.1", "M 1.3 1.2 1.1"), IONS) * Math.sqrt(3))
                .isCloseTo(-1.762674773070, withinPercentage(1e-4));
        assertThat(energy("[5, 5, 5]", List.of("P 1 2 3.3"), "pair.style = none, types.P.charge = 1\n") * 2 * 5)
                .isCloseTo(-2.837297479481, withinPercentage(1e-4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            10 | 10 | 10 | 300 | 1e-3 |
            10 | 10 | 10 | 300 | 1e-4 |
            10 | 10 | 10 | 301 | 1e-5 | cutoff = 3
             7 |  9 | 30 | 200 | 1e-3 | cutoff = 2.5
            30 |  9 |  7 | 200 | 1e-4 |
             9 | 30 |  7 | 200 | 1e-5 |
            60 | 60 | 60 |   6 | 1e-6 |
            """)
    void aGasOfIonsHasTheAccuracyThatIsAskedForOnAnyGrid(
            double x, double y, double z, int count, double accuracy, @Nullable String more) throws IOException {
        double[] box = {x, y, z};
        double[][] places = places(box, count);
        Job job = job(
                Arrays.toString(box),
                rows(places),
                IONS + "coulomb { style = ewald, accuracy = " + accuracy + "\n" + Objects.toString(more, "") + " }");
        LockStep cells = Fixtures.cells(job, "3x2x1");
        LockStep scalar = Fixtures.scalarCell(job);
        Energies found = Fixtures.energies(job, cells);

        assertThat(rmsError(cells.forces(), byWaves(box, places))).isBetween(accuracy / 50, accuracy);
        assertThat(cells.forces()).isDeepEqualTo(scalar.forces());
        assertThat(found).isEqualTo(Fixtures.energies(job, scalar));
        // The energy goes as one over the lengths, so it equals its virial.
        assertThat(found.virial()).isCloseTo(found.coulomb(), within(10 * accuracy * count));
    }

    /** The reference is a periodic box at least ten times as high, with the field of the dipole taken off by hand. */
    @ParameterizedTest
    @CsvSource({"8, 8, 6, 60", "14, 12, 3, 61"})
    void aSlabFeelsNoImagesAlongItsNormal(double x, double y, double z, int count) throws IOException {
        double[] box = {x, y, z};
        double[][] places = places(box, count);
        Job job = job(
                Arrays.toString(box),
                rows(places),
                IONS + "system.boundary = [periodic, periodic, open], coulomb { style = ewald, accuracy = 1e-5 }");
        double[] high = {x, y, 60};
        double[][] expected = byWaves(high, places);
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                expected[2][i] += 4 * Math.PI / (x * y * 60) * charge(i) * charge(j) * (places[i][2] - places[j][2]);
            }
        }

        assertThat(rmsError(Fixtures.cells(job, "2x2x1").forces(), expected)).isLessThan(1e-5);
    }

    /** The cutoff is shorter than the bond, so just the mesh has the pair. */
    @Test
    void aBondedPairGivesUpItsShareBeyondTheCutoffToo() {
        String dimer = """
                system { lattice { kind = sc, cells = [2, 1, 1], constant = 2, chain = 2 }, box = [16, 16, 16] }
                pair.style = none, bond { style = harmonic, k = 1, r0 = 2 }, types.A.charge = 1
                coulomb { style = ewald, accuracy = 1e-5, cutoff = 1.8 }
                """;
        double whole = Fixtures.energies(Fixtures.still(dimer + "special.pair = [1, 1, 1]"))
                .coulomb();

        assertThat(whole
                        - Fixtures.energies(Fixtures.still(dimer + "special.pair = [0.25, 1, 1]"))
                                .coulomb())
                .isCloseTo(0.75 / 2, within(1e-8));
    }

    private double energy(String box, List<String> rows, String keys) throws IOException {
        return Fixtures.energies(job(box, rows, keys + "coulomb { style = ewald, accuracy = 1e-8 }"))
                .coulomb();
    }

    private Job job(String box, List<String> rows, String keys) throws IOException {
        return Fixtures.still(Fixtures.xyz(folder, box, rows) + keys);
    }

    private static double charge(int nth) {
        return 1 - 2 * (nth % 2);
    }

    private static double[][] places(double[] box, int count) {
        // They are different points of a fine grid, since the rounding of a very close pair's places would be the
        // largest error.
        return new Random(count)
                .ints(0, 31 * 31 * 31)
                .distinct()
                .limit(count)
                .mapToObj(nth -> new double[] {
                    (nth % 31 + 0.37) / 32 * box[0],
                    (nth / 31 % 31 + 0.81) / 32 * box[1],
                    (Math.floorDiv(nth, 961) + 0.5) / 32 * box[2]
                })
                .toArray(double[][]::new);
    }

    private static List<String> rows(double[][] places) {
        return IntStream.range(0, places.length)
                .mapToObj(nth ->
                        (charge(nth) > 0 ? "P " : "M ") + places[nth][0] + " " + places[nth][1] + " " + places[nth][2])
                .toList();
    }

    private static double rmsError(double[][] found, double[][] expected) {
        return Math.sqrt(IntStream.range(0, 3 * found[0].length)
                        .mapToDouble(at -> Math.pow(found[at % 3][at / 3] - expected[at % 3][at / 3], 2))
                        .sum()
                / found[0].length);
    }

    /** Ewald's sum with the nearest images and with the waves, each until its terms are below 1e-8. */
    private static double[][] byWaves(double[] box, double[][] places) {
        double alpha = 8.4 / Arrays.stream(box).min().orElseThrow();
        double[][] force = new double[3][places.length];
        for (int i = 0; i < places.length; i++) {
            for (int j = 0; j < places.length; j++) {
                double[] d = new double[3];
                for (int axis = 0; axis < 3; axis++) {
                    d[axis] = Math.IEEEremainder(places[i][axis] - places[j][axis], box[axis]);
                }
                double r = Math.sqrt(d[0] * d[0] + d[1] * d[1] + d[2] * d[2]);
                for (int axis = 0; axis < 3 && i != j && alpha * r < 5; axis++) {
                    force[axis][i] += charge(i)
                            * charge(j)
                            * d[axis]
                            / (r * r)
                            * (Erf.erfc(alpha * r) / r
                                    + 2 * alpha / Math.sqrt(Math.PI) * Math.exp(-alpha * alpha * r * r));
                }
            }
        }
        int[] most = Arrays.stream(box)
                .mapToInt(side -> (int) (8.4 * alpha * side / (2 * Math.PI)))
                .toArray();
        for (int x = 0; x <= most[0]; x++) {
            for (int y = -most[1]; y <= most[1]; y++) {
                for (int z = -most[2]; z <= most[2]; z++) {
                    addWave(
                            new double[] {2 * Math.PI * x / box[0], 2 * Math.PI * y / box[1], 2 * Math.PI * z / box[2]},
                            (x == 0 ? 4 : 8) * Math.PI / (box[0] * box[1] * box[2]),
                            alpha,
                            places,
                            force);
                }
            }
        }
        return force;
    }

    private static void addWave(double[] k, double weight, double alpha, double[][] places, double[][] force) {
        double k2 = k[0] * k[0] + k[1] * k[1] + k[2] * k[2];
        if (k2 == 0 || k2 > 72 * alpha * alpha) {
            return;
        }
        double[] phase = Arrays.stream(places)
                .mapToDouble(r -> k[0] * r[0] + k[1] * r[1] + k[2] * r[2])
                .toArray();
        double cosines = IntStream.range(0, phase.length)
                .mapToDouble(nth -> charge(nth) * Math.cos(phase[nth]))
                .sum();
        double sines = IntStream.range(0, phase.length)
                .mapToDouble(nth -> charge(nth) * Math.sin(phase[nth]))
                .sum();
        double size = weight * Math.exp(-k2 / (4 * alpha * alpha)) / k2;
        for (int nth = 0; nth < phase.length; nth++) {
            double along = size * charge(nth) * (cosines * Math.sin(phase[nth]) - sines * Math.cos(phase[nth]));
            for (int axis = 0; axis < 3; axis++) {
                force[axis][nth] += along * k[axis];
            }
        }
    }
}
