package akkagjf.actors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import akkagjf.api.Average;
import akkagjf.api.Result;
import akkagjf.api.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Molecules, and the measurements of their sizes and arrangement, against exact results. */
class MoleculesTest {
    @TempDir
    private Path folder;

    /** The stiffest mode has Ω = 2·√(2k/m), so the stability limit is a step of 1/√3. */
    @Test
    void aGaussianChainHasItsSizeAndItsDiffusionAtALargeStep() {
        Map<String, Map<String, Average>> found = Runs.run("""
                system { box = [60, 60, 60], build = [{ chains { count = 40, length = 10, bond-length = 1 } }] }
                pair.style = none, bond { style = harmonic, k = 1.5, r0 = 0, max-length = 8 }, thermostat { temperature = 1, friction = 0.7 }
                run { dt = 0.52, equilibrate = 200, steps = 10000 }, output { thermo-every = 20, checkpoint-every = 0 }
                measure { gyration {}, energies {}, molecule-msd.length = 200 }
                """, folder).measurements();

        Runs.assertAgrees(found.get("gyration").get("radius_squared"), 99.0 / 60, 0.01);
        Runs.assertAgrees(found.get("gyration").get("end_to_end_squared"), 9, 0.08);
        Runs.assertAgrees(found.get("energies").get("bond"), 40 * 9 * 1.5, 2);
        Runs.assertAgrees(found.get("diffusion").get("einstein_molecules"), 1 / 7.0, 0.006);
    }

    /** The step is a third of the bonds' stability limit. An angle that opens to 180° would leave φ undefined. */
    @Test
    @Tag("slow")
    void aDihedralAngleFollowsBoltzmann() throws IOException {
        Runs.run("""
                system { box = [40, 40, 40], build = [{ chains { count = 200, length = 4, bond-length = 1, min-angle = 80 } }] }
                pair.style = none, bond { style = harmonic, k = 100, r0 = 1 }, angle { style = harmonic, k = 25, theta0 = 100 }
                dihedral { style = formula, formula = "cos(phi - 1) + 0.6 * cos(3 * phi)" }, thermostat { temperature = 1, friction = 1 }, run.dt = 0.025
                stages = [{ steps = 600, max-move = 0.02, dt = 0.005 }, { steps = 600, average = false }, { steps = 16000, output.trajectory.every = 400 }]
                output { thermo-every = 400, checkpoint-every = 0 }
                """, folder);
        List<Vector3D> beads = Files.readAllLines(folder.resolve("trajectory.xyz")).stream()
                .filter(line -> line.startsWith("X "))
                .map(line -> new Vector3D(Arrays.stream(line.split(" ", -1), 1, 4)
                        .mapToDouble(Double::parseDouble)
                        .toArray()))
                .toList();
        int bins = 12;
        double samples = beads.size() / 4.0;
        double[] counts = new double[bins];
        for (int first = 0; first < beads.size(); first += 4) {
            counts[(int) ((dihedral(beads.subList(first, first + 4)) / Math.PI + 1) / 2 * bins)]++;
        }
        double[] weights = new double[bins];
        for (int nth = 0; nth < 100 * bins; nth++) {
            double phi = ((nth + 0.5) / (50 * bins) - 1) * Math.PI;
            weights[nth / 100] += Math.exp(-Math.cos(phi - 1) - 0.6 * Math.cos(3 * phi));
        }

        for (int bin = 0; bin < bins; bin++) {
            double share = weights[bin] / Arrays.stream(weights).sum();
            assertThat(counts[bin] / samples)
                    .as("bin %d", bin)
                    .isCloseTo(share, within(4 * Math.sqrt(share * (1 - share) / samples)));
        }
    }

    /** The radius is that of the test set in KULL-Centre/_2023_Tesei_IDRome. The copies are too far apart to meet. */
    @Test
    @Tag("slow")
    void aProteinHasItsPublishedRadius() {
        double radius = 15.60;
        Average found = Runs.run(Simulation.load(Path.of("../examples/protein.conf"))
                        .output(folder)
                        .set("""
                system { box = [6000, 6000, 6000], molecules = [{ sequence = GCQTSRGLFGNNNTNNINNSSSGMNNASAGLFGSKPCA, count = 6 }] }
                run { dt = 30, equilibrate = 10000, steps = 150000 }
                """))
                .measurements()
                .get("gyration")
                .get("radius");

        assertThat(found.stderr()).isLessThan(0.012 * radius);
        assertThat(found.mean()).isCloseTo(radius, withinPercentage(3));
    }

    /** A young slab is lumpy, and in too short a box its tails leave no dilute phase. The whole box has 0.06 g/cm³. */
    @Test
    @Tag("slow")
    void theTutorialsCondensateGetsAConcentration() {
        Result result =
                Runs.run(Simulation.load(Path.of("../examples/condensate.conf")).output(folder));

        assertThat(result.warnings()).noneMatch(warning -> warning.contains("finds no slab"));
        assertThat(result.measurements().get("slab").get("dense_mass").mean()).isBetween(0.25, 0.6);
    }

    @Test
    void aMixtureOfIdealGasesIsUniform() throws IOException {
        Result result = Runs.run("""
                system.lattice { kind = sc, cells = [8, 8, 8], constant = 1, fractions { A = 3, B = 1 } }, types.B.mass = 5, groups.b.types = [B]
                pair.style = none, thermostat { temperature = 1, damp = 1 }, run { dt = 1, equilibrate = 50, steps = 2000 }, output.thermo-every = 10
                measure { partial-rdf { cutoff = 3, bins = 3 }, profile { shape = sphere, bins = 2, groups = [b] }, slab {} }
                """, folder);

        for (String pair : List.of("g_A_A", "g_A_B", "g_B_B")) {
            assertLevel("partial-rdf", pair, 1);
        }
        assertLevel("profile", "density", 1);
        assertLevel("profile", "mass_density", 2);
        assertLevel("profile", "density_b", 0.25);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("finds no slab"));
    }

    /** A gas in a flat well 3 kT deep, which lies across the boundary, is e³ times as dense there. */
    @Test
    void aSlabHasItsConcentrations() {
        Map<String, Average> slab = Runs.run("""
                system { box = [4, 4, 60], build = [{ random.count = 1000 }] }, pair.style = none, thermostat { temperature = 1, friction = 0.1 }
                fields.well.formula = "1.5 * tanh(2 * (22.5 - abs(z - 30)))"
                run { dt = 0.1, equilibrate = 3000, steps = 6000 }, output.thermo-every = 30, measure.slab.bins = 60
                """, folder).measurements().get("slab");
        double weight = IntStream.range(0, 6000)
                        .mapToDouble(nth -> Math.exp(-1.5 * Math.tanh(2 * (22.5 - Math.abs((nth + 0.5) / 100 - 30)))))
                        .sum()
                / 100;

        Runs.assertAgrees(slab.get("dense"), 1000 * Math.exp(1.5) / (16 * weight), 0.03);
        Runs.assertAgrees(slab.get("dilute"), 1000 * Math.exp(-1.5) / (16 * weight), 0.01);
    }

    /** Eight frozen chains, whose 32 springs are stretched by 0.25 along x, and a lone particle. */
    @Test
    void frozenChainsHaveTheirClustersAndTheirTension() throws IOException {
        Map<String, Map<String, Average>> found = Runs.run("""
                system { lattice { kind = sc, cells = [5, 4, 2], constant = 1.25, chain = 5 }, box = [6.25, 5, 20], build = [{ random { count = 1, region.z = [0, 1] } }] }
                pair.style = none, bond { style = harmonic, k = 2, r0 = 1, max-length = 2 }, groups.all.freeze = true
                thermostat { temperature = 1, friction = 1 }, run { dt = 0.01, steps = 2 }, output.thermo-every = 1
                measure { clusters.cutoff = 1.3, gyration {}, surface-tension.molecules = 4 }
                """, folder).measurements();

        assertThat(found.get("surface").get("tension").mean()).isCloseTo(32 * 1.25 / 2 / (2 * 31.25), within(1e-8));
        assertThat(found.get("surface").get("area_per_molecule").mean()).isEqualTo(31.25 / 4);
        assertThat(found.get("gyration").get("radius").mean()).isCloseTo(1.25 * Math.sqrt(2), within(1e-8));
        assertThat(found.get("gyration").get("end_to_end").mean()).isCloseTo(5, within(1e-8));
        assertThat(Runs.column(folder.resolve("cluster-sizes.csv"), "size")).containsExactly(1, 8);
    }

    private void assertLevel(String table, String column, double exact) throws IOException {
        double[] means = Runs.column(folder.resolve(table + ".csv"), column);
        double[] errors = Runs.column(folder.resolve(table + ".csv"), column + "_error");
        assertThat(means).hasSizeGreaterThan(1);
        IntStream.range(0, means.length)
                .forEach(bin -> Runs.assertAgrees(new Average(means[bin], errors[bin], 0), exact, 0.04 * exact));
    }

    /** By the IUPAC convention. */
    private static double dihedral(List<Vector3D> beads) {
        List<Vector3D> arms = IntStream.range(0, 3)
                .mapToObj(nth -> new Vector3D(Arrays.stream(
                                beads.get(nth + 1).subtract(beads.get(nth)).toArray())
                        .map(d -> Math.IEEEremainder(d, 40))
                        .toArray()))
                .toList();
        Vector3D far = arms.get(1).crossProduct(arms.get(2));
        return Math.atan2(
                arms.get(1).getNorm() * arms.get(0).dotProduct(far),
                arms.get(0).crossProduct(arms.get(1)).dotProduct(far));
    }
}
