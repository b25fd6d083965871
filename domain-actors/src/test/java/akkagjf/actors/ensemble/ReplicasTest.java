package akkagjf.actors.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import akkagjf.actors.Runs;
import akkagjf.api.Average;
import akkagjf.api.PointReport;
import akkagjf.api.Sweep;
import akkagjf.api.SweepResult;
import akkagjf.engine.core.statistics.Series;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Replica exchange and free energies against exact results, within three standard errors. */
class ReplicasTest {
    /** 24 harmonic degrees of freedom with Ω = 1, so the stability limit is a step of 2. The bath is weak, so that the swaps matter. */
    private static final String WELLS = """
            system.lattice { kind = sc, cells = [2, 2, 2], density = 0.001 }, pair.style = none, external.tether = 1
            thermostat { temperature = 1, friction = 0.1 }, run { dt = 0.4, equilibrate = 500, steps = 20000 }
            output { thermo-every = 5, checkpoint-every = 0 }
            """;

    private static final String ONE_PARTICLE = """
            system { box = [10, 10, 10], build = [{ random { count = 1, region.x = [5.9, 6.1] } }] }, pair.style = none
            thermostat { temperature = 1, friction = 3 }, output { thermo-every = 10, checkpoint-every = 0 }
            """;

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(doubles = {0.4, 1.6})
    void eachTemperatureHasItsEnergyItsVarianceAndItsFreeEnergy(double dt) throws IOException {
        List<PointReport> points = Runs.run(sweep(WELLS + "run.dt = " + dt)
                        .vary("thermostat.temperature", 1, 1.3, 1.7, 2.2)
                        .exchangeEvery(10))
                .points();

        double[] spreadErrors = Runs.column(folder.resolve("sweep.csv"), "potential_energy_stddev_error");
        for (PointReport point : points) {
            double kT = Double.parseDouble(point.values().get("thermostat.temperature"));
            Average energy = point.results().get("averages.potential_energy");
            assertExact(energy, 12 * kT, 0.2 * kT);
            assertExact(
                    new Average(energy.stddev(), spreadErrors[points.indexOf(point)], 0), Math.sqrt(12) * kT, 0.1 * kT);
            assertExact(point.results().get("averages.temperature"), kT, 0.02 * kT);
            assertExact(point.results().get("free_energy"), -12 * Math.log(kT), 0.1);
        }
        assertThat(Runs.column(folder.resolve("exchange.csv"), "001-1"))
                .hasSize(2049)
                .contains(1, 2, 3, 4);
    }

    @Test
    void replicasSwapAParameterOfTheForces() throws IOException {
        for (PointReport point : Runs.run(sweep(WELLS + "run.dt = 0.15, thermostat.friction = 0.5")
                        .vary("external.tether", 1, 1.3, 1.7)
                        .exchangeEvery(20))
                .points()) {
            assertExact(point.results().get("averages.potential_energy"), 12, 0.2);
            assertExact(
                    point.results().get("free_energy"),
                    12 * Math.log(Double.parseDouble(point.values().get("external.tether"))),
                    0.1);
        }
        assertThat(Runs.column(folder.resolve("exchange.csv"), "001-1")).contains(1, 2, 3);
    }

    /** The volume of N free particles follows Gamma(N + 1, kT/P). */
    @Test
    @Tag("slow")
    void replicasSwapThePressure() throws IOException {
        for (PointReport point : Runs.run(
                        sweep("""
                system { box = [4, 4, 4], build = [{ random.count = 20 }] }, pair.style = none, barostat { pressure = 0.5, every = 2 }
                thermostat { temperature = 1.5, friction = 1 }, run { dt = 0.1, equilibrate = 300, steps = 6000 }, output { thermo-every = 2, checkpoint-every = 0 }
                """).vary("barostat.pressure", 0.5, 0.65, 0.85).exchangeEvery(4))
                .points()) {
            double pressure = Double.parseDouble(point.values().get("barostat.pressure"));
            assertExact(point.results().get("averages.volume"), 21 * 1.5 / pressure, 0.6 / pressure);
            assertExact(point.results().get("free_energy"), 21 * Math.log(pressure / 0.5), 0.1);
        }
        assertThat(Runs.column(folder.resolve("exchange.csv"), "001-0.5")).contains(1, 2, 3);
    }

    @Test
    @Tag("slow")
    void aDoubleWellThatNoRunCrossesGetsItsPopulationsByExchange() throws IOException {
        String keys = ONE_PARTICLE + """
                fields.well.formula = "12 * ((x - 5)^2 - 1)^2 + 0.5 * (x - 5)", groups.all.measure = true
                run { dt = 0.04, equilibrate = 1000, steps = 80000 }
                """;
        DoubleUnaryOperator weight = x -> Math.exp(-12 * Math.pow(x * x - 1, 2) - 0.5 * x);
        double left = integral(weight, -3, 0) / integral(weight, -3, 3);

        Runs.run(keys, folder.resolve("alone"));
        Runs.run(sweep(keys).vary("thermostat.temperature", 1, 2, 4, 7).exchangeEvery(20));

        assertThat(Arrays.stream(Runs.column(folder.resolve("alone/group-all.csv"), "center_x")))
                .allMatch(x -> x > 5);
        Series share = new Series();
        Arrays.stream(Runs.column(folder.resolve("001-1/group-all.csv"), "center_x"))
                .forEach(x -> share.add(x < 5 ? 1 : 0));
        assertExact(new Average(share.estimate().mean(), share.estimate().stderr(), 0), left, 0.03);
    }

    /** The stiffest window has Ω² = 39, so 0.256 is 80% of its stability limit. */
    @ParameterizedTest
    @CsvSource({"'2 * sin(3 * x)', 0.04, 0, x", "'2 * sin(3 * x)', 0.04, 50, xyz", "'4.5 * (x - 5)^2', 0.256, 50, x"})
    void windowsAlongAnAxisGiveTheField(String formula, double dt, int exchangeEvery, String axes) throws IOException {
        Sweep windows = sweep(ONE_PARTICLE + """
                fields.hills.formula = "%s", groups.all.spring { k = 30, point = [5, 0, 0], axes = %s }, run { dt = %s, equilibrate = 500, steps = 30000 }
                """.formatted(formula, axes, dt))
                .vary(
                        "groups.all.spring.point",
                        "[4,0,0]",
                        "[4.4,0,0]",
                        "[4.8,0,0]",
                        "[5.2,0,0]",
                        "[5.6,0,0]",
                        "[6,0,0]");

        assertThat(Runs.run(exchangeEvery > 0 ? windows.exchangeEvery(exchangeEvery) : windows)
                        .warnings())
                .noneMatch(warning -> warning.contains("overlap"));

        assertProfile(formula.contains("sin") ? x -> 2 * Math.sin(3 * x) : x -> 4.5 * (x - 5) * (x - 5));
    }

    /** The radius of gyration of two equal particles is half their distance. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "one; k = 40, group = other; 1; 1.2,1.5,1.8,2.1,2.4",
                "all; k = 160, coordinate = gyration; 2; 0.6,0.75,0.9,1.05,1.2"
            })
    void windowsAlongADistanceGiveThePairPotentialAndTheShellsArea(
            String group, String spring, double perCoordinate, String lengths) throws IOException {
        Runs.run(sweep("""
                system { box = [20, 20, 20], build = [{ random { count = 2, region { x = [9, 11], y = [9, 11], z = [9, 11] }, min-distance = 1 } }] }
                pair { style = gaussian, a = -6, b = 0.5, cutoff = 6 }, groups { one.ids = [1], other.ids = [2] }, groups.%s.spring { %s }
                thermostat { temperature = 1.5, friction = 4 }, run { dt = 0.03, equilibrate = 500, steps = 30000 }, output { thermo-every = 10, checkpoint-every = 0 }
                sweep.sample-every = 10
                """.formatted(group, spring))
                .vary("groups." + group + ".spring.length", (Object[]) lengths.split(",", -1)));

        assertProfile(x -> 6 * Math.exp(-0.5 * Math.pow(perCoordinate * x, 2)) - 2 * 1.5 * Math.log(x));
        assertThat(Runs.column(
                        folder.resolve("001-" + lengths.substring(0, 3) + "/spring." + group + ".csv"), "coordinate"))
                .hasSizeGreaterThan(2999);
    }

    @Test
    void eachValueOfAnotherKeyHasItsOwnProfile() throws IOException {
        Runs.run(sweep(
                        ONE_PARTICLE
                                + "fields.slope { formula = \"f * x\", parameters.f = 0 }, groups.all.spring { k = 30, point = [5, 0, 0], axes = x }, run { dt = 0.04, equilibrate = 300, steps = 10000 }")
                .vary("groups.all.spring.point", "[4.6,0,0]", "[5,0,0]", "[5.4,0,0]")
                .vary("fields.slope.parameters.f", 0, 4));

        Path file = folder.resolve("free-energy-profile.csv");
        double[] slopes = Runs.column(file, "fields.slope.parameters.f");
        double[] places = Runs.column(file, "coordinate");
        double[] found = Runs.column(file, "free_energy");
        for (double slope : new double[] {0, 4}) {
            SimpleRegression line = new SimpleRegression();
            IntStream.range(0, slopes.length)
                    .filter(row -> slopes[row] == slope)
                    .forEach(row -> line.addData(places[row], found[row]));
            assertThat(line.getSlope())
                    .isCloseTo(slope, within(4 * Math.hypot(line.getSlopeStdErr(), Math.sqrt(30.0 / 3000))));
        }
    }

    @Test
    void eachTimeStepHasItsOwnFreeEnergies() {
        Sweep wells = sweep(WELLS + "run.steps = 2000").vary("thermostat.temperature", 1, 1.2);
        Average alone = Runs.run(wells).points().getLast().results().get("free_energy");

        assertThat(Runs.run(wells.vary("run.dt", 0.4, 1.6)).points())
                .map(point -> point.results().get("free_energy"))
                .contains(alone)
                .filteredOn(Objects::nonNull)
                .hasSize(2);
    }

    @Test
    void windowsThatDoNotOverlapAreNamed() {
        SweepResult result = Runs.run(sweep(
                        ONE_PARTICLE
                                + "groups.all.spring { k = 100, point = [5, 0, 0], axes = x }, run { dt = 0.04, equilibrate = 200, steps = 3000 }")
                .vary("groups.all.spring.point", "[4,0,0]", "[4.2,0,0]", "[6,0,0]"));

        assertThat(result.warnings())
                .anyMatch(warning -> warning.contains("do not overlap, or hardly: 002-_4.2_0_0_ with 003-_6_0_0_."));
        assertThat(result.points())
                .map(point -> point.results().containsKey("free_energy"))
                .containsExactly(true, true, false);
    }

    private Sweep sweep(String keys) {
        return Sweep.of(Runs.simulation(keys, folder));
    }

    /** But for a constant. Of so many bins a few may lie beyond three standard errors, so it is their χ that counts. */
    private void assertProfile(DoubleUnaryOperator exact) throws IOException {
        Path file = folder.resolve("free-energy-profile.csv");
        double[] places = Runs.column(file, "coordinate");
        double[] found = Runs.column(file, "free_energy");
        double[] errors = Runs.column(file, "free_energy_stderr");
        double[] gaps = IntStream.range(0, places.length)
                .mapToDouble(bin -> found[bin] - exact.applyAsDouble(places[bin]))
                .toArray();
        double constant = new Mean()
                .evaluate(
                        gaps,
                        Arrays.stream(errors).map(error -> 1 / (error * error)).toArray());
        double[] deviations = IntStream.range(0, places.length)
                .mapToDouble(bin -> (gaps[bin] - constant) / errors[bin])
                .toArray();

        assertThat(places).hasSizeGreaterThan(20);
        assertThat(StatUtils.percentile(errors, 50)).isLessThan(0.1);
        assertThat(Math.sqrt(StatUtils.sumSq(deviations) / places.length))
                .as(Arrays.toString(deviations))
                .isBetween(0.4, 1.6);
        assertThat(Arrays.stream(deviations).filter(each -> Math.abs(each) > 3).count())
                .isLessThanOrEqualTo(1);
    }

    private static double integral(DoubleUnaryOperator function, double from, double to) {
        return new SimpsonIntegrator().integrate(100_000, function::applyAsDouble, from, to);
    }

    private static void assertExact(Average found, double exact, double largestError) {
        assertThat(found.stderr()).as("standard error").isLessThan(largestError);
        assertThat(found.mean()).isCloseTo(exact, within(3 * found.stderr() + 1e-12));
    }
}
