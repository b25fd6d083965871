package akkagjf.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import akkagjf.deploy.report.SummaryFile;
import akkagjf.engine.spi.model.Arithmetic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;

/** The small inputs in {@code resources/cases}. Their right results are from LAMMPS 20220106, or are exact. */
class SilentFaultsTest {
    private static final Path CASES = Path.of("src/test/resources/cases");

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource(textBlock = """
            atoms-comment,        -0.0615234375, 0.181640625
            avec-orthogonal,      -0.0615234375, 0.181640625
            coeffs-mixed-cutoff,  0,             0
            coeffs-zero-sigma,    0,             0
            epsilon-ratio,        -0.0615234375, 0.181640625
            ghost-overlap,        0,             0
            table-deep-core,      0.027435,      -0.20617
            table-huge-first-row, -0.0615234375, 0.181640625
            table-keyword-case,   5,             -5
            table-units,          23.060549,     -23.060549
            type-labels-atoms,    -0.0615234375, 0.181640625
            xyz-comment-lattice,  -0.0615234375, 0.181640625
            yukawa-zero-force,    1.2889075,     -52.78383
            """)
    void energyAndForceAreRight(String name, double energy, double force) throws IOException {
        Cli result = Cli.ok("energy", runFile(name), "--forces", folder.resolve("f.xyz"));
        assertThat(new ObjectMapper()
                        .readTree(result.out())
                        .get("potential_energy")
                        .asDouble())
                .isCloseTo(energy, within(2e-6 * Math.abs(energy)));
        // One sum resolves Lennard-Jones to 4e-5 of ε/σ. The last bit of a float r² moves the steep Yukawa force by
        // 1.3e-6 of it.
        assertThat(Double.parseDouble(
                        Files.readAllLines(folder.resolve("f.xyz")).get(2).split(" ", -1)[5]))
                .isCloseTo(force, within(force == 0 ? 0 : Math.max(4e-5, 1e-6 * Math.abs(force))));
        assertThat(result.err().isEmpty()).as(result.err()).isNotEqualTo(name.equals("table-units"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            charge-guess           | 0 | in.data, line 17: the file names no atom style, so it is guessed to be molecular
            data-units             | 0 | in.data, line 1: the file is in 'metal' units and the run in lj units
            duplicate-coefficients | 0 | run.conf, line 4: pair.coefficients replaces what line 3 gave it
            velo-units             | 0 | in.xyz, line 2: the velocities are read in Å/ps
            move-mask              | 2 | in.xyz, line 3: particle 1 is held fixed by move_mask
            dcd-interval           | 2 | line 3: output.trajectory.every can be at most 2147483647
            """)
    void whatCannotBeHonouredIsNamed(String name, int status, String message) {
        Cli result = Cli.run(
                "run",
                runFile(name),
                "--out",
                folder,
                "--set=thermostat { temperature = 1, friction = 0 }, run { dt = 1e-4, steps = 1 }");
        assertThat(result.status()).as(result.err()).isEqualTo(status);
        assertThat(result.err() + Processes.read(folder.resolve("run.log"))).contains(message);
    }

    /** LAMMPS's values are from 600,000 steps, so their errors are small beside ours. */
    @ParameterizedTest
    @CsvSource({"yukawa-steep, 3.950, 110.8", "table-exp6, 0.528, -1113.5"})
    @Tag("slow")
    void aLiquidReachesItsState(String name, double pressure, double energy) {
        JsonNode summary = run(name, "out", "--set=run.steps = 20000");
        assertThat(summary.get("warnings")).isEmpty();
        assertAgrees(summary.at("/averages/temperature"), 1, 0.02);
        assertAgrees(summary.at("/averages/pressure"), pressure, 0.1);
        assertAgrees(summary.at("/averages/potential_energy"), energy, 4);
        assertThat(summary.get("force_error").asDouble()).isBetween(1e-9, 1e-5);
        assertThat(summary.get("arithmetic_version").asInt()).isEqualTo(Arithmetic.VERSION);
    }

    @Test
    void aCrystalWithoutFrictionDoesNotDiffuse() {
        assertThat(run("nve-drift", "out").at("/diffusion/einstein/mean").asDouble())
                .isCloseTo(0, within(1e-4));
    }

    /** The centre of anything of n particles diffuses with kT over the sum of their frictions, driven or not. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | 1     | ''
            2 | 0.5   | ''
            2 | 0.25  | system.lattice.fractions { A = 1, B = 1 }, types.B.friction = 3
            """)
    @Tag("slow")
    void driftIsNoDiffusionEvenForOneMolecule(int beads, double diffusion, String keys) {
        String dimer = "system { box = [30, 30, 30], lattice { cells = [2, 1, 1], constant = 1, chain = 2 } }"
                + ", bond { style = harmonic, k = 2, r0 = 1 }\n";
        JsonNode summary = run(
                "driven-single",
                "out",
                "--set=run.steps = 100000\n" + (beads > 1 ? dimer : "") + keys,
                "--set=measure.vacf.length = 100");
        assertAgrees(summary.at("/diffusion/green_kubo_exact"), diffusion, 0.2 * diffusion);
        assertAgrees(summary.at("/diffusion/einstein"), diffusion, 0.1 * diffusion);
    }

    @ParameterizedTest
    @ValueSource(strings = {"final.data", "final.xyz"})
    void aRunFromAnothersEndHasItsOwnNoise(String file) throws IOException {
        String free = "--set=output.trajectory.every = 1000";
        run("noise-replay", "first", free);
        run("noise-replay", "second", free, "--set=" + startFrom("first/" + file));
        run("noise-replay", "third", free, "--set=" + startFrom("second/" + file));
        List<double[]> moves = List.of(displacements("first"), displacements("second"), displacements("third"));
        for (int nth = 0; nth < 3; nth++) {
            double[] a = moves.get(nth);
            double[] b = moves.get((nth + 1) % 3);
            double product =
                    IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
            assertThat(product / Arrays.stream(a).map(move -> move * move).sum())
                    .isCloseTo(0, within(4 / Math.sqrt(a.length)));
        }
    }

    @Test
    void finalXyzKeepsTheMasses() {
        double before = run("xyz-loses-mass", "first")
                .at("/averages/kinetic_energy/mean")
                .asDouble();
        JsonNode after = run("xyz-loses-mass", "second", "--set=" + startFrom("first/final.xyz"));
        assertThat(after.at("/averages/kinetic_energy/mean").asDouble()).isCloseTo(before, within(1e-12));
    }

    @Test
    void aRunThatIsOffItsTemperatureSaysSo() {
        String quench = "--set=thermostat.friction = 0.001, run.melt { temperature = 3, steps = 1 }";
        assertThat(run("noise-replay", "hot", quench).get("warnings").toString())
                .contains("The mean temperature is 2.");
        assertThat(run("noise-replay", "right").get("warnings").toString()).doesNotContain("mean temperature");
        assertThat(run("noise-replay", "driven", "--set=external.force = [3, 0, 0]")
                        .get("warnings")
                        .toString())
                .doesNotContain("mean temperature");
    }

    @Test
    void forcesThatCouldChangeThePhysicsStopTheRun() throws IOException {
        Files.writeString(folder.resolve("three.xyz"), "3\n\nA 1 1 1\nA 2.10017 1 1\nA 1 2.09981 1\n");
        Cli result = Cli.run(
                "run",
                runFile("noise-replay"),
                "--out",
                folder.resolve("out"),
                "--set=system.box = [39000, 39000, 9], run.dt = 1e-5, " + startFrom("three.xyz"),
                "--set=pair { style = morse, d0 = 1, r0 = 1.1, alpha = 1500, cutoff = 1.2 }");
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("differ from a double-precision sum", "Shrink the box");
    }

    @ParameterizedTest
    @CsvSource({"energy, false", "run, false", "energy, true", "run, true"})
    @Tag("slow")
    void anInputTooLargeForTheHeapIsRefused(String command, boolean tables) throws IOException {
        Files.writeString(
                folder.resolve("in.xyz"),
                IntStream.range(0, tables ? 200 : 250_000)
                        .mapToObj(i -> "T" + (tables ? i : 0) + " " + i % 90 + " " + i / 90 % 90 + " " + i / 8100)
                        .collect(Collectors.joining("\n", (tables ? 200 : 250_000) + "\n\n", "\n")));
        Files.writeString(
                folder.resolve("pair.table"),
                IntStream.rangeClosed(1, 200_000)
                        .mapToObj(row -> row + " " + row * 1e-5 + " 0 0")
                        .collect(Collectors.joining("\n", "T\nN 200000\n", "\n")));
        Files.writeString(
                folder.resolve("run.conf"),
                "system { file = in.xyz, box = [90, 90, 90] }, thermostat { temperature = 1, damp = 1 }, run { dt = 1, steps = 1 }\n"
                        + (tables
                                ? "pair { style = table, file = pair.table }"
                                : "pair.style = wca, system.replicate = [2, 2, 2]"));
        try (Processes processes = new Processes(folder)) {
            Processes.Child child = processes.fromClasses("-Xmx56m", command, "run.conf");
            assertThat(child.exit()).as(child.output()).isEqualTo(2);
            assertThat(child.output())
                    .contains(
                            tables ? "200000 rows, which need about" : "2000000 particles need about", "JAVA_OPTS=-Xmx")
                    .doesNotContain("OutOfMemoryError");
        }
    }

    private static Path runFile(String name) {
        return CASES.resolve(name).resolve("run.conf");
    }

    private String startFrom(String file) {
        return "system.file = \"" + folder.resolve(file) + "\"";
    }

    private JsonNode run(String name, String out, String... options) {
        Cli.ok(Stream.concat(Stream.of("run", runFile(name), "--out", folder.resolve(out)), Stream.of(options))
                .toArray());
        return SummaryFile.of(folder.resolve(out));
    }

    /** From the first frame to the second, in the box of side 8 that {@code noise-replay} has. */
    private double[] displacements(String out) throws IOException {
        double[] unwrapped = Files.readAllLines(folder.resolve(out).resolve("trajectory.xyz")).stream()
                .filter(line -> line.startsWith("X "))
                .map(line -> line.split(" ", -1))
                .flatMapToDouble(row -> IntStream.range(0, 3)
                        .mapToDouble(axis -> Double.parseDouble(row[1 + axis]) + 8 * Double.parseDouble(row[8 + axis])))
                .toArray();
        return IntStream.range(0, unwrapped.length / 2)
                .mapToDouble(i -> unwrapped[unwrapped.length / 2 + i] - unwrapped[i])
                .toArray();
    }

    private static void assertAgrees(JsonNode estimate, double expected, double largestError) {
        double error = estimate.get("stderr").asDouble();
        assertThat(error).isLessThan(largestError);
        assertThat(estimate.get("mean").asDouble()).isCloseTo(expected, within(4 * error));
    }

    @Test
    void aMissingKeyIsBlamedOnTheRunFile() throws IOException {
        Path file = Files.writeString(folder.resolve("run.conf"), """
                units = metal
                system.lattice { kind = sc, cells = [2, 2, 2], constant = 9 }
                pair { style = lj, cutoff = 8, epsilon = 0.01, sigma = 3.4 }
                """);
        assertThat(Cli.run("energy", file).err()).contains("run.conf: types.A.mass is missing");
    }
}
