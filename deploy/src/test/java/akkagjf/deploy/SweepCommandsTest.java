package akkagjf.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import akkagjf.deploy.report.SummaryFile;
import akkagjf.engine.io.output.JsonValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a sweep prints and writes. */
class SweepCommandsTest {
    private static final String LIQUID = """
            system.lattice { kind = fcc, cells = [4, 4, 4], density = 0.8 }, pair { style = lj, cutoff = 2.5 }
            thermostat { temperature = 1, friction = 1 }, run { dt = 0.005, equilibrate = 500, steps = 500 }, output.thermo-every = 10
            """;

    @TempDir
    private Path folder;

    private Path out;

    @BeforeEach
    void nameTheOutput() {
        out = folder.resolve("out");
    }

    @Test
    void itShowsEveryMeasurementAndThePointsWarnings() throws IOException {
        Cli sweep = sweep("""
                units = real, forcefield { name = calvados2, ionic-strength = 0.15, ph = 7 }
                system { box = [85, 85, 500], molecules = [{ sequence = "GYGGFGSYGGFGSYGGFGSY", count = 20 }], slab {} }
                thermostat { temperature = 280, damp = 5000 }, run { dt = 30, equilibrate = 200, steps = 1000 }
                measure { slab {}, gyration {} }, output.thermo-every = 50
                """, "--vary", "thermostat.temperature=260,300", "--vary", "seed=1,2");

        assertThat(sweep.out())
                .contains("gyration.radius (Å)", "slab.dense_mass (g/cm³)", "potential_energy (kcal/mol)", "seeds");
        assertThat(sweep.err()).contains("Warning: All 4 points: ");
        assertThat(out.resolve("report.html"))
                .content()
                .contains("gyration.radius", "by thermostat.temperature", "All 4 points");
        double[] radii = column("sweep.csv", "gyration.radius");
        assertThat(radii[3])
                .isEqualTo(SummaryFile.of(out.resolve("004-300-2"))
                        .at("/gyration/radius/mean")
                        .asDouble());
        assertThat(column("pooled.csv", "gyration.radius")[1]).isCloseTo((radii[2] + radii[3]) / 2, within(1e-12));
        assertThat(column("pooled.csv", "gyration.radius_stderr")[1])
                .isGreaterThanOrEqualTo(Math.abs(radii[2] - radii[3]) / 2 - 1e-12);
        assertThat(Cli.ok("logs", out).out()).contains("Running 4 of 4 points");
    }

    /** Each seed puts the particles into other wells of a slope, which they never leave. */
    @Test
    void seedsThatDisagreeAreNamed() throws IOException {
        String wells = """
                system { box = [20, 5, 5], build = [{ random.count = 5 }] }, pair.style = none, thermostat { temperature = 0.2, friction = 3 }
                run { dt = 0.02, equilibrate = 500, steps = 5000 }, output.thermo-every = 10, fields.wells.formula = "5 * cos(pi * x) + %s * sin(pi * x / 10)"
                """;

        assertThat(sweep(wells.formatted(2), "--vary", "seed=1,2,3,4").err())
                .contains("The seeds disagree in averages.potential_energy");
        assertThat(column("pooled.csv", "averages.potential_energy_stderr")[0])
                .isCloseTo(
                        Math.sqrt(StatUtils.variance(column("sweep.csv", "potential_energy_mean")) / 4),
                        withinPercentage(1e-6));
        assertThat(sweep(wells.formatted(0), "--vary", "seed=1,2,3,4", "--force")
                        .err())
                .doesNotContain("disagree");
    }

    @Test
    void untilLengthensEachPointAsFarAsItNeedsAndMay() throws IOException {
        Cli limited =
                sweep(LIQUID, "--vary", "thermostat.temperature=1,3", "--until", "pressure=0.06", "--max-steps", 1000);
        assertThat(limited.err()).contains("averages.pressure has not reached", "Raise --max-steps");
        assertThat(column("002-3/thermo.csv", "step")).endsWith(1500);

        assertThat(Cli.ok("resume", out, "--max-steps", "1e6").err()).doesNotContain("has not reached");

        assertThat(Arrays.stream(column("sweep.csv", "averages.pressure_stderr")))
                .allMatch(error -> error > 0.02 && error <= 0.06);
        assertThat(column("002-3/thermo.csv", "step").length).isGreaterThan(column("001-1/thermo.csv", "step").length);
    }

    /** Harmonic wells have ⟨U⟩ = n·kT/2. */
    @Test
    void temperSwapsTheWorldsOfAScript() throws IOException {
        Path script = Files.writeString(folder.resolve("in.wells"), """
                variable t world 1.0 1.3 1.7
                variable name world cold warm hot
                lattice sc 0.01
                region box block 0 2 0 2 0 2
                create_box 1 box
                create_atoms 1 box
                mass 1 1
                pair_style zero 1
                pair_coeff * *
                fix 1 all nve
                fix bath all langevin $t $t 5 77
                fix wells all spring/self 1
                fix_modify wells energy yes
                timestep 0.5
                thermo 10
                thermo_style custom step temp pe
                run 300
                temper 10000 20 $t bath 0 5871
                print "ended at $t" file ${name}.txt
                """);

        assertThat(Cli.ok("run", script, "--out", out).out()).contains("thermo.pe", "round trips");

        double[] temperatures = {1, 1.3, 1.7};
        for (int world = 0; world < 3; world++) {
            double error = column("sweep.csv", "thermo.pe_stderr")[world];
            assertThat(error).isLessThan(0.05);
            assertThat(column("sweep.csv", "thermo.pe")[world]).isCloseTo(1.5 * temperatures[world], within(4 * error));
            assertThat(column("free-energies.csv", "free_energy")[world])
                    .isCloseTo(
                            -12 * Math.log(temperatures[world]),
                            within(1e-12 + 4 * column("free-energies.csv", "free_energy_stderr")[world]));
        }
        assertThat(column("exchange.csv", "001-1.0")).hasSize(499).contains(1, 2, 3);
        assertThat(out.resolve("003-1.7/hot.txt")).hasContent("ended at 1.7");
    }

    /** The fluid's critical temperature is 1.08. */
    @Test
    @Tag("slow")
    void aSlabOverTemperatureGivesAPhaseDiagramThatCanBeAveragedAgain() throws IOException {
        Cli sweep = Cli.ok(
                "sweep",
                Cli.CHECKOUT.resolve("examples/coexistence.conf"),
                "--out",
                out,
                "--vary",
                "thermostat.temperature=0.75,0.85,0.95,1.5",
                "--set",
                "system { lattice.cells = [4, 4, 14], box = [7.2, 7.2, 70] }, run { equilibrate = 0, steps = 40000 }");
        assertThat(sweep.err()).contains("leaves out the temperature 1.5");
        assertThat(out.resolve("report.html")).content().contains("Binodal", "The dilute phase in time");
        String whole = Files.readString(out.resolve("phase-diagram.csv"));
        double dilute = column("phase-diagram.csv", "dilute")[1];

        assertThat(Cli.ok("report", out, "--discard", "25%").out())
                .contains("leave out the first 25%", "The critical point");

        assertThat(column("phase-diagram.csv", "temperature")).containsExactly(0.75, 0.85, 0.95);
        assertThat(column("phase-diagram.csv", "dilute")[1])
                .as("the vapour, which has begun empty")
                .isGreaterThan(dilute);
        JsonValue critical =
                JsonValue.read(out.resolve("sweep-summary.json"), "").get("critical");
        Map.of("temperature", 1.0779, "density", 0.319).forEach((name, published) -> {
            assertThat(critical.get(name).get("stderr").number()).isLessThan(0.05 * published);
            assertThat(critical.get(name).get("mean").number())
                    .isCloseTo(
                            published,
                            within(4 * critical.get(name).get("stderr").number()));
        });
        Cli.ok("report", out);
        assertThat(out.resolve("phase-diagram.csv")).hasContent(whole);
    }

    @Test
    void aValueThatWouldHaveNoEffectIsNotPassedOver() throws IOException {
        Path script = Files.writeString(
                folder.resolve("in.gas"),
                "lattice sc 0.1\nregion b block 0 2 0 2 0 2\ncreate_box 1 b\ncreate_atoms 1 box\nmass 1 1\nfix 1 all nve\nrun 1\n");
        assertThat(Cli.ok("sweep", script, "--vary", "T=1,2", "--out", folder.resolve("gas"))
                        .err())
                .contains("Check that the script uses a variable");

        sweep(LIQUID + "run { equilibrate = 0, steps = 10 }", "--vary", "thermostat.temperature=1,2");
        assertThat(Cli.run("resume", out, "--set", "thermostat.temperature=3").err())
                .contains("varies thermostat.temperature");
    }

    @Test
    void anUnstableReplicaFailsTheSweep() throws IOException {
        Cli sweep = attempt(LIQUID, "--vary", "thermostat.temperature=1,1e6", "--exchange-every", 50);

        assertThat(sweep.status()).isEqualTo(1);
        assertThat(sweep.err()).contains("ended its whole ladder");
    }

    @Test
    void discardingTheStartIsTheSameAsEquilibratingForLonger() throws IOException {
        sweep(LIQUID + "run { equilibrate = 700, steps = 300 }", "--vary", "thermostat.temperature=1,1.1");
        double[] energies = column("sweep.csv", "potential_energy_mean");
        double[] free = column("free-energies.csv", "free_energy");
        sweep(LIQUID, "--vary", "thermostat.temperature=1,1.1", "--force");

        Cli.ok("report", out, "--discard", 200);

        assertThat(column("sweep.csv", "potential_energy_mean")).containsExactly(energies, within(1e-9));
        assertThat(column("free-energies.csv", "free_energy")).containsExactly(free, within(1e-9));
        assertThat(Cli.ok("report", out.resolve("001-1"), "--discard", 0.4).out())
                .contains("potential_energy");
    }

    @Test
    void itsFreeEnergiesAreThoseOfPymbar() throws IOException {
        Path python = Path.of(Objects.requireNonNullElse(System.getenv("GJF_PYMBAR"), "absent"));
        assumeTrue(Files.isExecutable(python), "GJF_PYMBAR names no Python with pymbar");
        sweep(LIQUID + "run.steps = 2000", "--vary", "thermostat.temperature=1,1.06,1.13,1.2", "--exchange-every", 50);

        try (Processes processes = new Processes(folder)) {
            String printed = processes.start(List.of(python, "-c", """
                    import glob, numpy, pymbar
                    energies = [numpy.genfromtxt(name, delimiter=",", names=True)["energy"] for name in sorted(glob.glob("out/*/sweep.samples.csv"))]
                    reduced = numpy.outer(1 / numpy.array([1, 1.06, 1.13, 1.2]), numpy.concatenate(energies))
                    print("RESULT", *pymbar.MBAR(reduced, [len(own) for own in energies], initialize="BAR", solver_protocol="robust", relative_tolerance=1e-12).f_k, "END", flush=True)
                    """)).finish();

            assertThat(column("free-energies.csv", "free_energy"))
                    .containsExactly(
                            Stream.of(StringUtils.split(StringUtils.substringBetween(printed, "RESULT", "END")))
                                    .mapToDouble(Double::parseDouble)
                                    .toArray(),
                            within(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --vary seed=1,2 --exchange-every 50                            | Vary such a key
            --vary system.lattice.density=0.7,0.8 --exchange-every 50      | the same particles and box
            --vary thermostat.temperature=1,2 --exchange-every 5000        | leaves no swap
            --vary thermostat.temperature=1,2 --exchange-every 0.5         | must be a whole number of steps
            --vary thermostat.temperature=1,2 --exchange-every 50 --set external.force=[1,0,0] | it has a constant force
            --vary seed=1,2 --until pressure                               | needs a standard error above zero
            --vary seed=1,2 --until gyration.radius=0.1                    | which no point has as a result
            --vary seed=1,2 --max-steps 100                                | limits what --until does
            --vary seed=1,2 --set sweep.every=5                            | Did you mean sweep.sample-every?
            --threads 1                                                    | Add --vary
            """)
    void whatCannotBeDoneIsRefusedWithItsCure(String options, String cure) throws IOException {
        Cli sweep = attempt(LIQUID, (Object[]) StringUtils.split(options));

        assertThat(sweep.status()).as(sweep.err()).isEqualTo(2);
        assertThat(sweep.err()).contains(cure).doesNotContain("Exception");
    }

    private Cli sweep(String keys, Object... options) throws IOException {
        Cli sweep = attempt(keys, options);
        assertThat(sweep.status()).as(sweep.err()).isZero();
        return sweep;
    }

    private Cli attempt(String keys, Object... options) throws IOException {
        return Cli.run(Stream.concat(
                        Stream.of("sweep", Files.writeString(folder.resolve("run.conf"), keys), "--out", out),
                        Stream.of(options))
                .toArray());
    }

    private double[] column(String file, String name) throws IOException {
        List<List<String>> rows = Files.readAllLines(out.resolve(file)).stream()
                .map(line -> List.of(line.split(",", -1)))
                .toList();
        assertThat(rows.getFirst()).contains(name);
        return rows.stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.get(rows.getFirst().indexOf(name))))
                .toArray();
    }
}
