package akkagjf.engine.forces.pair;

import static akkagjf.engine.Fixtures.LJ;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import akkagjf.engine.Fixtures;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Grid;
import akkagjf.engine.core.space.Shape;
import akkagjf.engine.core.statistics.Estimate;
import akkagjf.engine.core.statistics.Series;
import akkagjf.engine.domain.cell.LockStep;
import akkagjf.engine.domain.neighbor.NeighborSettings;
import akkagjf.engine.input.runfile.Job;
import akkagjf.engine.kernel.Kernels;
import akkagjf.engine.measure.observable.Energies;
import akkagjf.engine.measure.observable.Thermo;
import akkagjf.engine.spi.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The production kernels against NIST and against the double-precision loop over all pairs. */
class AllPairsTest {
    private static final String LIQUID = """
            system.lattice { kind = fcc, cells = [6, 6, 6], density = 0.8442 }, run { dt = 0.005, steps = 0 }
            thermostat { temperature = 1, friction = 1 }, output.thermo-every = 1
            """;

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({
        "1, 3, -4351.540195, -568.6654653, -198.4888837",
        "1, 4, -4467.495725, -1263.883372, -83.7689864",
        "2, 3, -690.0040452, -568.4573407, -24.22960007",
        "2, 4, -704.6033197, -655.9875607, -10.22570635",
        "3, 3, -1146.667421, -1164.949651, -49.62222094",
        "3, 4, -1175.380567, -1337.102617, -20.9422466",
        "4, 3, -16.7903213, -46.24919675, -0.5451660015",
        "4, 4, -17.06045322, -47.86882819, -0.2300783928"
    })
    void matchesNist(int number, double cutoff, double energy, double virial, double tail) {
        Path file = Path.of("../../shared/nist/lj-" + number + ".xyz");
        assumeTrue(Files.exists(file), "NIST's configurations are not in ../shared/nist");
        Job job = Fixtures.still(Fixtures.file(file) + "pair { style = lj, tail = true, cutoff = " + cutoff + " }");
        Energies found = Fixtures.energies(job, Fixtures.cells(job, "2x1x2"));
        assertThat(found.pair()).isCloseTo(energy, within(2e-6 * -energy));
        assertThat(found.virial()).isCloseTo(virial, within(4e-5 * -virial));
        assertThat(found.tail()).isCloseTo(tail, within(1e-9 * -tail));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "style = lj, cutoff = 2.5",
                "style = lj-spline",
                "style = lj, cutoff = 2.5, shift = force",
                "style = wca",
                "style = morse, d0 = 1, alpha = 6, r0 = 1.12, cutoff = 2.5",
                "style = lj, cutoff = 4"
            })
    void forcesOnALiquidAreRightAtEveryStepOfAListsLife(String pair) {
        Job job = Fixtures.job(LIQUID + "pair { " + pair + " }");
        LockStep cells = new LockStep(
                job.model(),
                job.configuration(),
                Kernels.VECTOR,
                Grid.even(new Shape(1, 1, 1)),
                new NeighborSettings(0.6, 1, 0));
        cells.advance(300);
        for (int step = 0; step < 16; step++) {
            cells.advance(1);
            assertMatchesAllPairs(job, cells);
        }
    }

    @Test
    void withoutFrictionEnergyIsConservedAsWellAsByTheReference() {
        Job job = Fixtures.job(
                LIQUID
                        + "system.lattice.cells = [4, 4, 4], pair.style = lj-spline, thermostat { friction = 0, temperature = 1.5, velocity = onsite }");
        Model model = job.model();
        LockStep cells = Fixtures.cells(job, "1x1x1");
        cells.advance(500);
        Particles start = cells.state();
        double[][] r = Fixtures.positions(model, start);
        double[][] v = start.velocity;
        AllPairs forces = Fixtures.reference(model, start);
        Series ours = new Series();
        Series reference = new Series();
        for (int step = 0; step < 4000; step++) {
            cells.advance(1);
            double[] row = Thermo.row(model, cells.sample().getFirst());
            ours.add(row[0] + row[1]);
            push(v, forces.force(), 0.0025);
            push(r, v, 0.005);
            forces = AllPairs.of(model.interactions().pairs(), model.box(), r, start.type);
            push(v, forces.force(), 0.0025);
            reference.add(forces.energy()
                    + Stream.of(v)
                            .flatMapToDouble(Arrays::stream)
                            .map(u -> u * u / 2)
                            .sum());
        }
        Estimate expected = reference.estimate();
        assertThat(ours.estimate().stddev())
                .isLessThan(expected.stddev()
                        + 4 * Math.hypot(expected.stddevError(), ours.estimate().stddevError()));
        assertThat(ours.estimate().stddev()).isLessThan(2 * expected.stddev());
        assertThat(ours.estimate().mean()).isCloseTo(expected.mean(), within(3 * expected.stddev()));
    }

    static Stream<Arguments> awkwardSystems() {
        return Stream.of(
                Arguments.of(
                        "at 0, L and -1e-17",
                        "[10, 10, 10]",
                        List.of("A 0 0 0", "A 10 1.1 10", "A -1e-17 -1e-17 1.2", "A 8.9 10 -1e-17")),
                Arguments.of(
                        "on cell faces",
                        "[10, 10, 10]",
                        List.of("A 5 5 5", "A 5 3.9 5", "A 6.1 5 5", "A 4.999999999999 5 6.2", "A 5 5 0", "A 5 5 1.1")),
                Arguments.of(
                        "two cutoffs wide",
                        "[5, 5, 5]",
                        List.of("A 0 0 0", "A 2.5 0 0", "A 0 2.4999 0", "A 0 0 2.5001", "A 1.2 1.3 4.4", "A 4 4 4")),
                Arguments.of("two cutoffs in y", "[7.3, 5, 6.1]", List.of("A 0 0 0", "A 0 2.5 0", "A 1 1 1")),
                Arguments.of("empty cells", "[40, 40, 40]", List.of("A 1 1 1", "A 2.1 1 1", "A 1 2.3 1")),
                Arguments.of("one particle", "[6, 6, 6]", List.of("A 1 2 3")),
                Arguments.of("two particles", "[6, 6, 6]", List.of("A 0.2 3 3", "A 5.1 3 3.1")),
                Arguments.of("a pair at 0.4", "[6, 6, 6]", List.of("A 2.8 3 3", "A 3.2 3 3", "A 3 4.1 3")),
                Arguments.of("a pair at 0.02", "[6, 6, 6]", List.of("A 2.99 3 3", "A 3.01 3 3")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("awkwardSystems")
    void awkwardSystemsAreRight(String name, String box, List<String> rows) throws IOException {
        Job job = Fixtures.still(Fixtures.xyz(folder, box, rows) + LJ);
        for (String grid : List.of("1x1x1", "2x1x1", "2x2x2")) {
            assertMatchesAllPairs(job, Fixtures.cells(job, grid));
        }
    }

    /** Dilute to dense, flat to tall, with 1 to 6 types: every way of looking constants up, and every sum's width. */
    @Property(seed = "4", tries = 60)
    void randomSystemsAreRightAndHaveTheScalarBits(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        double[] box = random.doubles(3, 5, random.nextBoolean() ? 7 : 30).toArray();
        double filled = random.nextDouble(0.3, 1);
        int types = random.nextInt(1, 7);
        List<String> rows = IntStream.range(0, random.nextInt(6, random.nextInt(4) == 0 ? 3000 : 300))
                .mapToObj(i -> "T" + i % types
                        + Arrays.stream(box)
                                .mapToObj(side -> " " + side * (random.nextDouble(filled) - 0.2))
                                .collect(Collectors.joining()))
                .toList();
        String pair = random.nextBoolean()
                ? "pair { style = lj, sigma = 0.3, cutoff = 2.5, coefficients = [{ types = [T0, T0], sigma = 0.2, epsilon = 2, cutoff = 1.5 }] }"
                : "pair { style = soft, a = 10, cutoff = 2.5, coefficients = [{ types = [T0, T0], a = 3, cutoff = 1 }] }";
        Path scratch = Files.createDirectories(Path.of("target/scratch"));
        Job job = Fixtures.still(Fixtures.xyz(scratch, Arrays.toString(box), rows) + pair);
        LockStep cells =
                Fixtures.cells(job, random.nextInt(1, 3) + "x" + random.nextInt(1, 3) + "x" + random.nextInt(1, 3));
        LockStep scalar = new LockStep(
                job.model(),
                job.configuration(),
                Kernels.SCALAR,
                Grid.even(new Shape(1, 1, 1)),
                new NeighborSettings(0, 1, 0));
        // In a gas the forces are weak, and the rounding of each term to a quantum is what shows.
        double rounding = PairTerms.of(job.model()).quantum * Math.sqrt(rows.size() / 4.0);
        assertThat(Fixtures.forceError(
                        cells.forces(),
                        Fixtures.reference(job.model(), cells.state()).force()))
                .isLessThan(2e-5 + rounding);
        assertThat(cells.forces()).isDeepEqualTo(scalar.forces());
        assertThat(Fixtures.energies(job, cells)).isEqualTo(Fixtures.energies(job, scalar));
    }

    /** Two clumps on top of each other: thousands of terms near the limit, all in one direction. */
    @ParameterizedTest
    @ValueSource(ints = {480, 800, 3000})
    @Tag("slow")
    void sumsTooLargeForAnIntDoNotWrap(int each) throws IOException {
        List<String> rows = IntStream.range(0, 2 * each)
                .mapToObj(i -> "A " + (i % 2 + 1e-6 * i) + " 1 1")
                .toList();
        Job job = Fixtures.still(Fixtures.xyz(folder, "[8, 8, 8]", rows) + "pair { style = soft, a = 1, cutoff = 2 }");
        assertMatchesAllPairs(job, Fixtures.cells(job, "1x1x1"));
    }

    private static void assertMatchesAllPairs(Job job, LockStep cells) {
        AllPairs expected = Fixtures.reference(job.model(), cells.state());
        Energies found = Fixtures.energies(job, cells);
        assertThat(Fixtures.forceError(cells.forces(), expected.force()))
                .isLessThan(job.model().particles() > 100 ? 2e-5 : 1e-4);
        assertThat(found.pair()).isCloseTo(expected.energy(), within(2e-6 * Math.max(1, Math.abs(expected.energy()))));
        assertThat(found.virial())
                .isCloseTo(expected.virial(), within(4e-5 * Math.max(1, Math.abs(expected.virial()))));
    }

    private static void push(double[][] values, double[][] rates, double time) {
        for (int axis = 0; axis < 3; axis++) {
            for (int i = 0; i < values[axis].length; i++) {
                values[axis][i] += time * rates[axis][i];
            }
        }
    }
}
