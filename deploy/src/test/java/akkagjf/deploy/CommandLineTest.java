package akkagjf.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import akkagjf.deploy.cli.Main;
import akkagjf.deploy.report.SummaryFile;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;

class CommandLineTest {
    @TempDir
    private Path folder;

    @Test
    void aRunWritesTheFilesOfTheInterface() throws IOException {
        Path out = folder.resolve("out");
        Cli run = Cli.ok("run", Cli.LIQUID, Cli.SHORT, "--out", out, "--cells", "2x1x1", "--trace");
        assertThat(run.out()).containsPattern("pressure +-?\\d.* ± ").contains("state_sha256");
        assertThat(run.err()).contains("a = 0.99005", "400/400", "too short");
        assertThat(Files.readAllLines(out.resolve("thermo.csv")))
                .hasSize(42)
                .startsWith(
                        "step,time,potential_energy,kinetic_energy,temperature,temperature_onsite,temperature_a,temperature_b,temperature_c,pressure");
        JsonNode summary = SummaryFile.of(out);
        assertThat(summary.propertyNames())
                .contains(
                        "particles",
                        "steps",
                        "state_sha256",
                        "seconds",
                        "particle_steps_per_second",
                        "recoveries",
                        "nodes",
                        "averages");
        assertThat(summary.findValue("particle_steps").asLong()).isEqualTo(864 * 300);
        assertThat(summary.get("time_breakdown").propertyNames()).contains("force", "list", "move", "halo", "waiting");
        assertThat(Files.readAllLines(out.resolve("final.xyz")))
                .hasSize(866)
                .element(1)
                .asString()
                .contains("id:I:1:velo:R:3");
        List<JsonNode> events = new ObjectMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(out.resolve("run.log").toFile())
                .readAll();
        assertThat(events)
                .allMatch(event -> Stream.of("time", "level", "run", "node", "cell", "step", "event", "message")
                        .allMatch(event::has));
        assertThat(events)
                .filteredOn(event -> event.get("event").asString().equals("step"))
                .hasSize(2 * 401);

        assertThat(Cli.run("run", Cli.LIQUID, "--out", out).err()).contains("already holds a run");
        Files.writeString(out.resolve("notes.txt"), "mine");
        Cli.ok("run", Cli.LIQUID, Cli.SHORT, "--out", out, "--force", "--set", "run.steps=0");
        assertThat(out.resolve("notes.txt")).hasContent("mine");
        assertThat(out.resolve("summary.json")).content().doesNotContain("NaN");
    }

    /** Words are separated by spaces; $ is the paper's liquid. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 | run                                            | Missing required parameter
            2 | rnu $                                          | Unmatched argument
            2 | run absent.conf                                | Cannot read absent.conf: no such file
            2 | run $ --set run.dt=0                           | run.dt must be positive
            2 | run $ --set thermostat.fricton=1               | Did you mean thermostat.friction?
            2 | run $ --set run.dt                             | --set 'run.dt'
            2 | run $ --cells 2x2                              | is not a cell grid
            2 | run $ --cells 5x1x1                            | The finest that fits is 4x4x4
            2 | run $ --threads 0                              | --threads must be
            2 | run $ --min-nodes 2                            | needs --listen
            2 | run $ --listen nonsense                        | Give HOST:PORT
            2 | run $ --listen 0.0.0.0:25520                   | is not a loopback address
            2 | run $ --tls absent                             | Make one with gjf certs
            2 | run $ --set system.lattice.cells=[700,700,700] | GB of memory
            2 | run $ --set system.lattice.volume=20           | under two cutoffs
            1 | run $ --set run.dt=0.05                        | Lower dt
            2 | energy $ --cells 9x9x9                         | too fine
            2 | resume .                                       | holds no checkpoint
            2 | report .                                       | has no rows in thermo.csv
            2 | logs .                                         | run.log
            2 | sweep $ --vary run.dt                          | must be a key and distinct values
            2 | sweep $ --vary run.td=1,2                      | Did you mean run.dt?
            2 | init $                                         | exists
            """)
    void failuresHaveAStatusAndOneClearLine(int status, String words, String message) {
        Stream<String> output =
                words.matches("(run|sweep) .*") ? Stream.of("--out=" + folder.resolve("out")) : Stream.of();
        Cli result = Cli.run(Stream.concat(
                        Pattern.compile(" ")
                                .splitAsStream(words)
                                .map(word -> word.equals("$") ? Cli.LIQUID.toString() : word),
                        output)
                .toArray());
        assertThat(result.status()).as(result.err()).isEqualTo(status);
        assertThat(result.err()).contains(message).doesNotContain("Exception", "\tat ", "NaN");
        assertThat(result.out()).isEmpty();
    }

    @Test
    void energyNeedsNoThermostatAndWritesForces() throws IOException {
        Files.writeString(folder.resolve("two.xyz"), "2\nLattice=\"9 0 0 0 9 0 0 0 9\"\nAr 0 0 0\nAr 1 0 0\n");
        Path file =
                Files.writeString(folder.resolve("e.conf"), "system.file = two.xyz, pair { style = lj, cutoff = 2.5 }");
        JsonNode json = new ObjectMapper()
                .readTree(Cli.ok("energy", file, "--cells", "2x2x1", "--forces", folder.resolve("f.xyz"))
                        .out());
        assertThat(json.propertyNames())
                .contains("particles", "potential_energy", "pair_energy", "bond_energy", "tail_energy", "virial");
        assertThat(json.get("virial").asDouble()).isCloseTo(24, within(1e-4));
        List<String> lines = Files.readAllLines(folder.resolve("f.xyz"));
        assertThat(lines.get(1)).contains("id:I:1:forces:R:3");
        assertThat(Double.parseDouble(lines.get(3).split(" ", -1)[5])).isCloseTo(24, within(1e-4));

        Files.writeString(folder.resolve("two.xyz"), "2\nLattice=\"9 0 0 0 9 0 0 0 9\"\nAr 0 0 0\nAr 9 0 0\n");
        String dynamics = "--set=thermostat { temperature = 1, friction = 1 }, run { dt = 0.01, steps = 1 }";
        for (Cli refusal :
                List.of(Cli.run("energy", file), Cli.run("run", file, dynamics, "--out", folder.resolve("out")))) {
            assertThat(refusal.status()).isEqualTo(2);
            assertThat(refusal.err()).contains("particles 1 and 2 are at the same place");
        }
    }

    @Test
    void aSweepMarksUnstablePointsAndNamesTheLargestGoodStep() throws IOException {
        Path out = folder.resolve("sweep");
        String crystal = Cli.CHECKOUT.resolve("examples/paper-crystal.conf").toString();
        Cli sweep = Cli.ok(
                "sweep",
                crystal,
                "--set",
                "run { equilibrate = 1500, steps = 3000 }, output.thermo-every = 10",
                "--out",
                out,
                "--vary",
                "run.dt=0.005,0.01,0.08",
                "--vary",
                "thermostat.friction=3,10");
        assertThat(sweep.out())
                .contains("thermostat.friction = 10: The largest step", "is dt = 0.01. At 0.08 the run is unstable.");
        assertThat(Files.readAllLines(out.resolve("sweep.csv")))
                .hasSize(7)
                .first()
                .asString()
                .startsWith("run.dt,thermostat.friction,status,");
        assertThat(out.resolve("sweep.csv")).content().contains("0.08,3,unstable", "0.01,10,done");
        String report = Files.readString(out.resolve("report.html"));
        Files.delete(out.resolve("report.html"));
        Cli.ok("report", out);
        assertThat(out.resolve("report.html")).hasContent(report);
        assertThat(Cli.run("sweep", crystal, "--vary", "seed=1,2", "--out", out).err())
                .contains("already holds another run or sweep");
    }

    @Test
    void aDropletInACornerIsSharedOutEvenly() throws IOException {
        Path rows = folder.resolve("corner.xyz");
        Files.writeString(
                rows,
                IntStream.range(0, 4096)
                        .mapToObj(i -> "A " + (3 + 1.1 * (i % 16)) + " " + 1.1 * (i / 16 % 16) + " " + 1.1 * (i >> 8))
                        .collect(Collectors.joining("\n", "4096\nLattice=\"90 0 0 0 80 0 0 0 80\"\n", "\n")));
        Path file = Files.writeString(
                folder.resolve("d.conf"),
                "system.file = corner.xyz, pair { style = lj, cutoff = 2.5 }, thermostat { temperature = 0.5, friction = 1 }, run { dt = 0.005, steps = 2500 }");
        System.setProperty("gjf.balance-interval", "1ms");
        ConfigFactory.invalidateCaches();
        try {
            Cli.ok("run", file, "--out", folder.resolve("two"), "--threads", 2);
        } finally {
            System.clearProperty("gjf.balance-interval");
            ConfigFactory.invalidateCaches();
        }
        List<JsonNode> events = new ObjectMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(folder.resolve("two/run.log").toFile())
                .readAll();
        List<Integer> counts = events.stream()
                .filter(event -> event.has("particles"))
                .map(event -> event.get("particles").asInt())
                .toList();
        assertThat(counts)
                .hasSizeGreaterThan(2)
                .allSatisfy(count -> assertThat(count).isBetween(1200, 2900));
        Cli.ok("run", file, "--out", folder.resolve("one"), "--threads", 1);
        assertThat(Cli.results(folder.resolve("two"))).isEqualTo(Cli.results(folder.resolve("one")));
    }

    @Test
    void everyCommandHasHelpWithAnExampleAndIsCompleted() {
        String completion = Cli.ok("completion").out();
        for (String command : Main.commandLine().getSubcommands().keySet()) {
            assertThat(Cli.ok(command, "--help").out()).containsPattern("Examples:\\s+.*gjf " + command);
            assertThat(completion).contains("_picocli_gjf_" + command);
        }
    }

    @Test
    void theStagesThatASweepsPointsShareAreRunOnce() throws IOException {
        Path file = Files.writeString(folder.resolve("quench.conf"), """
                system.lattice { kind = fcc, cells = [4, 4, 4], density = 0.8 }, pair { style = lj, cutoff = 2.5 }
                thermostat { temperature = 2, friction = 1 }, run.dt = 0.005, output { thermo-every = 10, trajectory.every = 20 }
                stages = [{ steps = 50 }, { minimize {}, steps = 10 }, { name = quench, steps = 50, barostat.pressure = 1 }]
                """);
        Path sweep = folder.resolve("sweep");

        Cli.ok(
                "sweep",
                file,
                "--out",
                sweep,
                "--vary",
                "seed=1,2",
                "--vary",
                "stages.quench.thermostat.temperature=0.5,0.7");
        Cli alone = Cli.ok(
                "run", file, "--out", folder.resolve("alone"), "--set", "seed=2, stages.3.thermostat.temperature=0.7");

        assertThat(Cli.results(sweep.resolve("004-2-0.7"))).isEqualTo(Cli.results(folder.resolve("alone")));
        assertThat(sweep.resolve("004-2-0.7/trajectory.xyz"))
                .hasSameBinaryContentAs(folder.resolve("alone/trajectory.xyz"));
        assertThat(sweep.resolve("004-2-0.7/run.log")).content().contains("from step 60 to 110");
        assertThat(alone.out()).contains("stopped by steps");
        assertThat(Cli.ok(
                                "run",
                                file,
                                "--continue",
                                "--out",
                                folder.resolve("alone"),
                                "--set",
                                "seed=2, stages.3.thermostat.temperature=0.7")
                        .err())
                .contains("is finished");
    }
}
