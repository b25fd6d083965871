package akkagjf.engine.input.build;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import akkagjf.engine.Fixtures;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.domain.cell.LockStep;
import akkagjf.engine.input.runfile.Job;
import akkagjf.engine.measure.analysis.PairsWithin;
import akkagjf.engine.measure.observable.Thermo;
import akkagjf.engine.spi.model.SystemSummary;
import akkagjf.engine.spi.potential.LennardJones;
import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BuildersTest {
    private static final String NO_FORCES = "pair.style = none, bond.style = none\n";

    @TempDir
    private Path folder;

    @Property(tries = 15, seed = "1")
    void chainsHaveTheirBondsAnglesAndDistancesInsideTheirRegion(
            @ForAll @IntRange(min = 2, max = 3) int dimension,
            @ForAll @IntRange(min = 2, max = 12) int length,
            @ForAll int seed) {
        Job job = Fixtures.still(NO_FORCES + """
                dimension = %d, seed = %d, angle.style = none
                system { box = [14, 14, 14], build = [{ chains { count = 4, length = %d, bond-length = 0.9, min-angle = 100, min-distance = 0.8, region.y = [2, 11] } }] }
                """.formatted(dimension, seed, length));
        Particles beads = Fixtures.cells(job, "1x1x1").state();
        Box box = job.model().box();

        assertThat(job.model().system().bonds().count()).isEqualTo(4L * (length - 1));
        assertThat(job.model().system().angles().count()).isEqualTo(4L * (length - 2));
        for (int i = 0; i < beads.count; i++) {
            assertThat(beads.wrapped(box, 1, i)).isBetween(2.0, 11.0);
            for (int j = 0; j < i; j++) {
                double r = distance(beads, box, i, j);
                int apart = i / length == j / length ? i - j : 0;
                assertThat(r)
                        .isBetween(
                                apart == 1 ? 0.9 - 1e-9 : apart == 2 ? 1.8 * Math.sin(Math.toRadians(50)) : 0.8,
                                apart == 1 ? 0.9 + 1e-9 : 99);
            }
        }
    }

    @Test
    void aLatticeInARegionIsPartOfTheWholeOne() {
        String box = "pair { style = lj, cutoff = 2.5 }, system.box = [8, 8, 8]\n";
        Job built = Fixtures.still(
                box
                        + "system.build = [{ lattice { kind = fcc, constant = 1.6, region.z = [0, 3.2] } }, { lattice { kind = fcc, constant = 1.6, region.z = [3.3, 7.9] } }]");

        assertThat(built.model().particles()).isEqualTo(500);
        assertThat(Fixtures.energies(built).pair())
                .isCloseTo(
                        Fixtures.energies(Fixtures.still(
                                        box + "system.lattice { kind = fcc, constant = 1.6, cells = [5, 5, 5] }"))
                                .pair(),
                        withinPercentage(1e-6));
    }

    /** The 135 sites of this sphere have a mean r² of 324/135 squared lattice constants. */
    @Test
    void aDropletAcrossABoundaryIsInOnePiece() {
        Job job = Fixtures.still(
                NO_FORCES
                        + "system { box = [16, 16, 16], build = [{ lattice { kind = fcc, constant = 1.6, region { shape = sphere, center = [0, 8, 8], radius = 3 } } }] }");
        Particles sites = Fixtures.cells(job, "1x1x1").state();
        assertThat(IntStream.range(0, 3)
                        .mapToDouble(axis -> new DescriptiveStatistics(IntStream.range(0, sites.count)
                                        .mapToDouble(slot ->
                                                sites.coordinate(job.model().box(), axis, slot))
                                        .toArray())
                                .getPopulationVariance())
                        .sum())
                .isCloseTo(324.0 / 135 * 1.6 * 1.6, within(1e-6));
    }

    /** Six neighbours at the minimum, and none other in range. */
    @Test
    void aHexagonalLatticeHasThreeBondsForEachSite() {
        Job job = Fixtures.still(
                "dimension = 2, pair { style = lj, cutoff = 1.5 }, system.lattice { kind = hex, cells = [6, 4], constant = "
                        + LennardJones.MINIMUM + " }");

        assertThat(Fixtures.energies(job, Fixtures.cells(job, "2x2x1")).pair()).isCloseTo(-3 * 48, within(1e-5));
    }

    @Test
    void copiesKeepTheirShapeAndPointEveryWay() throws IOException {
        Path molecule = Files.writeString(folder.resolve("bent.data"), """
                bent

                3 atoms
                2 bonds
                1 angles
                2 atom types
                1 bond types
                1 angle types
                -1 3 xlo xhi
                -1 3 ylo yhi
                -1 3 zlo zhi

                Atoms # angle

                4 1 1 1 0 0
                7 1 2 0 0 0
                9 1 1 0 2 0

                Bonds

                1 1 4 7
                2 1 7 9

                Angles

                1 1 4 7 9
                """);
        Job job = Fixtures.still(
                "pair.style = none, bond { style = harmonic, k = 1, r0 = 0 }, angle { style = cosine, k = 1 }, system.box = [20, 20, 20]\n"
                        + "system.build = [{ copies { count = 600, file = "
                        + ConfigUtil.quoteString(molecule.toString()) + " } }]");
        LockStep cells = Fixtures.cells(job, "2x1x1");
        double[] totals = cells.sample().getFirst();

        assertThat(job.model().system().counts()).containsExactly(1200L, 600L);
        assertThat(Thermo.energies(job.model(), totals).bond()).isCloseTo(600 * 5, within(1e-4));
        assertThat(Thermo.energies(job.model(), totals).angle()).isCloseTo(600, within(1e-4));
        // The bonds' virial is isotropic, with a scatter of 2.2 for each molecule.
        assertThat(Thermo.virialTensor(totals))
                .containsExactly(new double[] {-2000, -2000, -2000, 0, 0, 0}, within(4 * 2.2 * Math.sqrt(600)));
    }

    @Test
    void deletingTakesBondsAlongAndRetypingIsExact() {
        String chains = NO_FORCES
                + "angle.style = none, groups.cut.ids = [3, 11-12], system.lattice { kind = sc, cells = [5, 2, 2], density = 0.5, chain = 10 }\n";
        SystemSummary cut = Fixtures.still(
                        chains
                                + "system.build = [{ delete.group = cut }, { retype { molecules = [2], fraction = 0.25, type = B } }]")
                .model()
                .system();
        SystemSummary whole = Fixtures.still(
                        chains + "system.build = [{ delete { ids = [3], whole-molecules = true } }]")
                .model()
                .system();

        assertThat(List.of(cut.counts(), cut.bonds().count(), cut.angles().count()))
                .isEqualTo(List.of(List.of(15L, 2L), 14L, 11L));
        assertThat(List.of(whole.particles(), whole.bonds().count())).containsExactly(10L, 9L);
    }

    private static double distance(Particles beads, Box box, int i, int j) {
        return Math.sqrt(IntStream.range(0, 3)
                .mapToDouble(axis -> Math.pow(
                        box.nearestImage(axis, beads.coordinate(box, axis, i) - beads.coordinate(box, axis, j)), 2))
                .sum());
    }

    /** The distance of nearest neighbours at unit density, and their number, are those of crystallography. */
    @ParameterizedTest
    @CsvSource({"sc, 1, 6", "bcc, 1.0911236, 8", "fcc, 1.1224620, 12", "hcp, 1.1224620, 12", "diamond, 0.8660254, 4"})
    void aLatticeHasItsNearestNeighbours(String kind, double distance, int neighbours) {
        Job job = Fixtures.still(
                "system.lattice { kind = " + kind + ", cells = [3, 3, 3], density = 1 }, pair.style = none");
        Particles sites = Particles.joined(List.of(job.configuration().batches().next()));
        int[] all = IntStream.range(0, sites.count).toArray();
        List<Double> found = new ArrayList<>();
        new PairsWithin(sites, job.model().box(), 1.05 * distance).visit(all, (_, _, r) -> found.add(r));
        assertThat(found)
                .hasSize(sites.count * neighbours / 2)
                .allSatisfy(r -> assertThat(r).isCloseTo(distance, within(1e-6)));
    }
}
