package akkagjf.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import akkagjf.deploy.Processes.Child;
import akkagjf.deploy.report.SummaryFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One input on other instruction sets and on several JVMs, and who is let into a cluster. */
class MachinesIT {
    private static final String MIXTURE = "--set=system.lattice.fractions { A = 2, B = 1, C = 1 }, pair = null";
    private static final String PAIR =
            "--set=pair { style = lj, sigma = 0.9, cutoff = 2, coefficients = [{ types = [A, B], epsilon = 1.5, cutoff = 1.8 }] }";

    @TempDir
    private Path folder;

    private Processes processes;

    @BeforeEach
    void open() {
        processes = new Processes(folder);
    }

    @AfterEach
    void close() {
        processes.close();
    }

    @ParameterizedTest
    @CsvSource({
        "-XX:UseAVX=2, on, false, vector kernel",
        "-XX:MaxVectorSize=16, on, true, with 4 lanes",
        "-Dakkagjf.vector-bits=512, on, true, with 16 lanes",
        "'', off, false, lacks the flag --add-modules=jdk.incubator.vector"
    })
    @Tag("slow")
    void everyKernelGivesTheSameBits(String flag, String vector, boolean mixture, String logged) throws IOException {
        List<Object> arguments = new ArrayList<>(List.of("run", Cli.LIQUID, Cli.SHORT));
        arguments.addAll(mixture ? List.of(MIXTURE, PAIR) : List.of());
        processes.environment.putAll(Map.of("JAVA_OPTS", flag, "GJF_VECTOR", vector));
        Child other = processes.gjf(arguments.toArray());
        arguments.add("--out=" + folder.resolve("here"));
        Cli.ok(arguments.toArray());
        assertThat(other.finish()).contains(logged);
        assertThat(Cli.results(folder.resolve("paper-liquid-out"))).isEqualTo(Cli.results(folder.resolve("here")));
    }

    @Test
    @Tag("slow")
    void nodesOutliveARunAndServeTheNext() throws IOException {
        String address = Processes.freeAddress();
        Path script = Cli.CHECKOUT.resolve("deploy/recipes/local-cluster");
        Path installed = Files.createDirectories(folder.resolve("gjf/recipes")).getParent();
        Files.createSymbolicLink(installed.resolve("bin"), Cli.CHECKOUT.resolve("deploy/bin"));
        Files.createSymbolicLink(installed.resolve("lib"), Path.of("target/lib").toAbsolutePath());
        Path cluster =
                Files.copy(script, installed.resolve("recipes/local-cluster"), StandardCopyOption.COPY_ATTRIBUTES);
        processes.start(List.of(cluster, "start", 2, address)).finish();
        try {
            Cli.ok("run", Cli.LIQUID, Cli.SHORT, "--out", folder.resolve("1"));
            for (int nodes : new int[] {3, 2}) {
                processes
                        .gjf(
                                "run",
                                Cli.LIQUID,
                                Cli.SHORT,
                                "--out",
                                nodes,
                                "--listen",
                                address,
                                "--min-nodes",
                                nodes,
                                "--threads",
                                1)
                        .finish();
                Path out = folder.resolve(Integer.toString(nodes));
                assertThat(Cli.results(out)).isEqualTo(Cli.results(folder.resolve("1")));
                assertThat(SummaryFile.of(out).get("nodes").findValues("particle_steps"))
                        .hasSize(nodes)
                        .allMatch(steps -> steps.asLong() > 0);
            }
            processes
                    .gjf(
                            "sweep",
                            Cli.LIQUID,
                            Cli.SHORT,
                            "--vary",
                            "seed=1,2,3",
                            "--out",
                            "s",
                            "--listen",
                            address,
                            "--min-nodes",
                            3,
                            "--threads",
                            1)
                    .finish();
            assertThat(Cli.results(folder.resolve("s/001-1"))).isEqualTo(Cli.results(folder.resolve("1")));
            assertThat(Stream.of("001-1", "002-2", "003-3")
                            .map(point ->
                                    SummaryFile.of(folder.resolve("s/" + point)).findValue("address")))
                    .doesNotHaveDuplicates();
        } finally {
            processes.start(List.of(cluster, "stop")).finish();
        }
    }

    @Test
    @Tag("slow")
    void strangersAreTurnedAwayWithAReason() throws IOException {
        String address = Processes.freeAddress();
        processes.environment.put("JAVA_OPTS", Processes.QUICK_START);
        Cli.ok("certs", folder.resolve("ours"));
        Cli.ok("certs", folder.resolve("theirs"));
        Child run = processes.gjf("run", Cli.LIQUID, "--listen", address, "--min-nodes", 2, "--tls", "ours");
        Map<Child, String> strangers = new HashMap<>();
        strangers.put(processes.gjf("node", "--join", address), "the run demands a TLS certificate");
        strangers.put(
                processes.gjf("node", "--join", address, "--tls", "theirs"),
                "the run's TLS certificate is not the one in");
        processes.environment.put("JAVA_OPTS", Processes.QUICK_START + "-Dgjf.wire.version-offset=1");
        strangers.put(processes.gjf("node", "--join", address, "--tls", "ours"), "the run speaks protocol version");
        strangers.forEach((node, reason) -> {
            assertThat(node.exit()).as(node.output()).isEqualTo(2);
            assertThat(node.output()).contains("Turned away", reason).doesNotContain("\tat ");
        });
        assertThat(run.process().isAlive()).isTrue();
        assertThat(folder.resolve("paper-liquid-out/thermo.csv")).doesNotExist();
    }

    @Test
    @Tag("slow")
    void anInterruptedSweepKeepsItsFinishedPoints() throws Exception {
        Object[] sweep = {
            "sweep",
            Cli.LIQUID,
            Cli.SHORT,
            "--vary",
            "run.steps=10,15000,20",
            "--threads",
            1,
            "--out",
            folder.resolve("s")
        };
        Child first = processes.gjf(sweep);
        Processes.await(
                "the end of the first point, and the start of the second",
                () -> Files.exists(folder.resolve("s/001-10/summary.json"))
                        && Files.exists(folder.resolve("s/002-15000/checkpoint.gjf")),
                first::output);
        first.signal("TERM");
        first.exit();
        assertThat(folder.resolve("s/sweep.csv")).content().contains("10,done", "15000,pending", "20,pending");
        String log = Files.readString(folder.resolve("s/001-10/run.log"));
        Cli.ok(sweep);
        assertThat(folder.resolve("s/sweep.csv")).content().contains("10,done", "15000,done", "20,done");
        assertThat(folder.resolve("s/001-10/run.log")).hasContent(log);
        assertThat(folder.resolve("s/002-15000/run.log")).content().contains("Resuming");
    }
}
