package akkagjf.engine.forces.pair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import akkagjf.engine.Fixtures;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.domain.cell.LockStep;
import akkagjf.engine.forces.potential.TabulatedPair;
import akkagjf.engine.input.runfile.Job;
import akkagjf.engine.measure.observable.Energies;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Forces and energies against {@link AllPairs}, for each type, in dense systems with potentials of every scale. */
class AnyScaleTest {
    private static final double TOLERANCE = 1e-4;

    /** The keys of a pair block, and the distance at which neighbours sit. */
    private record Case(String pair, double spacing) {}

    private static final List<Function<Random, Case>> KINDS = List.of(
            random -> new Case("style = lj, cutoff = 2.5, epsilon = " + anyScale(random, -9, 8), 1.12),
            random -> new Case("style = lj-spline, e0 = " + anyScale(random, -6, 6), 1.0),
            random -> new Case("style = wca, epsilon = " + anyScale(random, -6, 6), 1.09),
            random -> new Case("style = lj, shift = force, cutoff = 2.5, epsilon = " + anyScale(random, -2, 2), 1.12),
            random -> new Case(
                    "style = lj, cutoff = 2.5, mixing = geometric, coefficients = [{ types = [B, B], epsilon = "
                            + anyScale(random, -7, 7) + " }]",
                    1.12),
            random -> new Case(
                    "style = lj, cutoff = 2.5, coefficients = [{ types = [A, A], epsilon = " + anyScale(random, -6, 6)
                            + " }, { types = [A, B], epsilon = 0 }]",
                    1.12),
            random -> {
                double kappa = anyScale(random, 0, 1.75);
                return new Case(
                        "style = yukawa, kappa = " + kappa + ", cutoff = " + random.nextDouble(1.3, 2.5) + ", a = "
                                + anyScale(random, -3, 3) * Math.exp(kappa),
                        random.nextDouble(1.05, 1.25));
            },
            random -> new Case(
                    "style = morse, r0 = 1.1, cutoff = 2.5, d0 = " + anyScale(random, -6, 6) + ", alpha = "
                            + anyScale(random, 0.3, 2.3),
                    1.1),
            random -> new Case("style = soft, cutoff = 1.5, a = " + anyScale(random, -8, 8), 1.1),
            random -> {
                double depth = anyScale(random, -3, 3);
                double alpha = random.nextDouble(12, 18);
                return table(
                        r -> depth
                                / (alpha - 6)
                                * (6 * Math.exp(alpha * (1 - r / 1.12)) - alpha * Math.pow(1.12 / r, 6)),
                        anyScale(random, -2, -0.7),
                        random);
            },
            random -> table(AnyScaleTest::lennardJones, anyScale(random, -2.1, -1), random),
            random -> {
                double wall = anyScale(random, 3, 14);
                double from = random.nextDouble(2.3, 2.49);
                return table(r -> lennardJones(r) + wall * Math.pow(Math.max(0, r - from), 3), 0.5, random);
            },
            random -> table(r -> r < 1.1225 ? lennardJones(r) + 1 : 0, 0.5, random));

    /** A lattice is shaken by anything from a crystal's vibrations to a liquid's disorder. */
    @Property(seed = "10", tries = 150, shrinking = net.jqwik.api.ShrinkingMode.OFF)
    void forcesAndEnergiesAreRightForEachType(@ForAll long seed) throws IOException {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Case chosen = KINDS.get(random.nextInt(KINDS.size())).apply(random);
        double kT = random.nextBoolean() ? 1 : anyScale(random, -2, 1);
        // One sum serves Lennard-Jones at the temperature of the run, so that crystal is not left any colder.
        boolean disordered = chosen.pair.matches("style = (lj|wca).*") || random.nextBoolean();
        double shake = disordered ? 0.06 : anyScale(random, -2.5, -1.3);
        Job job = Fixtures.job(crystal(chosen, shake, random) + "pair { " + chosen.pair + " }\n"
                + "thermostat { friction = 1, temperature = " + kT + " }, run { dt = 1e-9, steps = 0 }");
        assertRight(
                job,
                Fixtures.cells(job, "2x1x1"),
                chosen.pair.replaceAll("\\[[^]]{99,}]", "…") + ", kT " + kT + ", shake " + shake);
    }

    /** The far attractions on a surface all point one way, and at zero temperature nothing hides their rounding. */
    @ParameterizedTest
    @CsvSource({"1, 5, 1", "1, 6, 1", "1, 10, 1", "1.09, 2.5, 0"})
    void aCrystalliteIsRight(double density, double cutoff, double kT) {
        Job job = Fixtures.job(
                "system { box = [60, 60, 60], lattice { kind = fcc, cells = [6, 6, 6], density = " + density + " } }\n"
                        + "pair { style = lj, cutoff = " + cutoff + " }, thermostat { friction = 1, temperature = " + kT
                        + " }\n"
                        + "run { dt = 1e-9, steps = 0 }");
        assertRight(job, Fixtures.cells(job, "1x1x1"), "cutoff " + cutoff);
    }

    /** Near the bottom of a deep well, the forces of single pairs all but cancel. */
    @ParameterizedTest
    @ValueSource(doubles = {1e1, 1e2, 1e3, 3e3, 1e4, 1e6})
    void aCrystalInItsWellsIsRight(double epsilon) {
        double time = 1 / Math.sqrt(epsilon);
        Job job = Fixtures.job("system.lattice { kind = fcc, cells = [4, 4, 4], density = 1.09 }\n"
                + "pair { style = lj, cutoff = 2.5, epsilon = " + epsilon + " }, output.thermo-every = 1\n"
                + "thermostat { temperature = 1, damp = " + 0.1 * time + " }, run { steps = 0, dt = " + 0.01 * time
                + " }");
        LockStep cells = Fixtures.cells(job, "1x1x1");
        cells.advance(100);
        assertRight(job, cells, "epsilon " + epsilon);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            style = lj, cutoff = 2.5                                                          | 1    | false
            style = lj, cutoff = 3.5, shift = force                                           | 3    | false
            style = lj, cutoff = 5                                                            | 1    | true
            style = lj-spline                                                                 | 0.3  | false
            style = wca                                                                       | 1    | false
            style = lj, cutoff = 2.5, coefficients = [{ types = [C, C], epsilon = 1e9 }]      | 1    | false
            style = lj, cutoff = 2.5, coefficients = [{ types = [B, B], epsilon = 1e-3 }]     | 1    | true
            style = morse, d0 = 1, alpha = 6, r0 = 1.1, cutoff = 2.5                          | 1    | true
            """)
    void ordinaryLennardJonesKeepsItsSingleSum(String pair, double kT, boolean split) {
        Job job = Fixtures.job(
                "system.lattice { kind = fcc, cells = [7, 7, 7], density = 0.85, fractions { A = 1, B = 1, C = 1e-9 } }\n"
                        + "pair { " + pair
                        + " }, run { dt = 0.005, steps = 0 }, thermostat { friction = 1, temperature = " + kT + " }");
        assertThat(PairTerms.of(job.model()).split).isEqualTo(split);
    }

    /** The reference here is the formula, which a spline through all rows would miss by many times its size. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCliffInATableDoesNotRingThroughItsOtherRows(boolean inner) {
        double[] r = IntStream.rangeClosed(0, 250)
                .mapToDouble(row -> 0.001 + row * 0.01)
                .toArray();
        DoubleUnaryOperator force = x -> 24 * (2 * Math.pow(x, -13) - Math.pow(x, -7));
        double[] forces = Arrays.stream(r).map(force).toArray();
        forces[250] = inner ? forces[250] : -1e20;
        TabulatedPair table = new TabulatedPair(r, new double[r.length], forces, 2.5);
        for (double x = 0.5; x < 2.48; x += 0.0037) {
            double exact = force.applyAsDouble(x);
            assertThat(table.virial(x * x) / x).as("at %s", x).isCloseTo(exact, within(1e-4 * (1 + Math.abs(exact))));
        }
    }

    @Test
    void theCheckFindsForcesThatTheTicksOfAHugeBoxSpoil(@TempDir Path folder) throws IOException {
        List<String> rows = List.of("A 1 1 1", "A 2.10017 1 1", "A 1 2.09981 1");
        String pair = "pair { style = morse, d0 = 1, r0 = 1.1, alpha = 1500, cutoff = 1.2 }";
        ForceError inSmallBox = Fixtures.cells(Fixtures.still(Fixtures.xyz(folder, "[9, 9, 9]", rows) + pair), "1x1x1")
                .checkForces();
        ForceError inHugeBox = Fixtures.cells(
                        Fixtures.still(Fixtures.xyz(folder, "[39000, 39000, 9]", rows) + pair), "1x1x1")
                .checkForces();
        assertThat(inSmallBox.share()).isLessThan(1e-5);
        assertThat(inHugeBox.isHarmful()).isTrue();
    }

    private static void assertRight(Job job, LockStep cells, String what) {
        Particles state = cells.state();
        AllPairs expected = Fixtures.reference(job.model(), state);
        double[][] found = cells.forces();
        for (int type = 0; type < job.model().species().size(); type++) {
            double error = 0;
            double size = 0;
            for (int slot = 0; slot < state.count; slot++) {
                for (int axis = 0; axis < 3 && state.type[slot] == type; axis++) {
                    error += Math.pow(found[axis][slot] - expected.force()[axis][slot], 2);
                    size += Math.pow(expected.force()[axis][slot], 2);
                }
            }
            assertThat(Math.sqrt(error / size))
                    .as("forces on type %d: %s", type, what)
                    .isLessThan(TOLERANCE);
        }
        Energies energies = Fixtures.energies(job, cells);
        assertThat(energies.pair()).as(what).isCloseTo(expected.energy(), withinPercentage(100 * TOLERANCE));
        assertThat(cells.checkForces().share()).as(what).isLessThan(TOLERANCE);
    }

    /** Two slabs of an fcc crystal, of a type each, so that most particles meet just their own kind. */
    private static String crystal(Case chosen, double shake, Random random) throws IOException {
        double side = chosen.spacing * Math.sqrt(2);
        boolean mixture = chosen.pair.contains("types");
        List<String> rows = new ArrayList<>();
        for (int site = 0; site < 512; site++) {
            int[] place = {site % 8, site / 8 % 8, site / 64};
            if ((place[0] + place[1] + place[2]) % 2 == 0) {
                rows.add((mixture && place[2] < 4 ? "B" : "A")
                        + Arrays.stream(place)
                                .mapToObj(index -> " " + (index * side / 2 + shake * random.nextGaussian()))
                                .collect(Collectors.joining()));
            }
        }
        Path scratch = Files.createDirectories(Path.of("target/scratch"));
        return Fixtures.xyz(scratch, List.of(4 * side, 4 * side, 4 * side).toString(), rows);
    }

    private static Case table(DoubleUnaryOperator energy, double first, Random random) {
        double[] r = new double[random.nextInt(150, 1500)];
        Arrays.setAll(r, row -> first + (2.5 - first) * row / (r.length - 1));
        DoubleUnaryOperator force =
                x -> (energy.applyAsDouble(x * (1 - 1e-6)) - energy.applyAsDouble(x * (1 + 1e-6))) / (2e-6 * x);
        return new Case(
                "style = table, r = " + Arrays.toString(r) + ", energy = "
                        + Arrays.toString(Arrays.stream(r).map(energy).toArray()) + ", force = "
                        + Arrays.toString(Arrays.stream(r).map(force).toArray()),
                1.1);
    }

    private static double lennardJones(double r) {
        return 4 * (Math.pow(r, -12) - Math.pow(r, -6));
    }

    private static double anyScale(Random random, double fromPower, double toPower) {
        return Math.pow(10, random.nextDouble(fromPower, toPower));
    }
}
