package akkagjf.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import akkagjf.actors.store.FolderLock;
import akkagjf.engine.io.output.RunFiles;
import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the advice of errors about damaged folders, addresses and memory. */
class RepairAdviceTest {
    @TempDir
    private Path folder;

    private Path keys;
    private Path old;

    @BeforeEach
    void finishARun() throws IOException {
        keys = Files.writeString(folder.resolve("run.conf"), """
                system.lattice { kind = fcc, cells = [4, 4, 4], density = 0.8 }, pair { style = lj, cutoff = 2 }
                thermostat { temperature = 1, friction = 1 }, run { dt = 0.005, steps = 4 }
                output { thermo-every = 1, checkpoint-every = 2 }
                """);
        old = folder.resolve("old");
        Cli.ok("run", keys, "--out", old);
    }

    @Test
    void damagedCheckpointsAreRestoredOrTheRunStartsAgain() throws IOException {
        byte[] backup = Files.readAllBytes(old.resolve(RunFiles.CHECKPOINT));
        damage(RunFiles.CHECKPOINT, RunFiles.PREVIOUS_CHECKPOINT);
        assertRefused("Restore one from a backup, or start again with gjf run --force", "resume", old);
        Files.write(old.resolve(RunFiles.CHECKPOINT), backup);
        Cli.ok("resume", old, "--set", "run.steps=6");
        damage(RunFiles.CHECKPOINT, RunFiles.PREVIOUS_CHECKPOINT);
        Cli.ok("run", keys, "--out", old, "--force");
    }

    @Test
    void aRunStartsFromTheCheckpointBeforeADamagedOne() throws IOException {
        damage(RunFiles.CHECKPOINT);
        String start = "system { lattice = null, file = " + ConfigUtil.quoteString(old + "/%s") + " }";
        assertRefused(
                "Start from " + RunFiles.PREVIOUS_CHECKPOINT,
                "run",
                keys,
                "--out",
                folder.resolve("new"),
                "--set",
                start.formatted(RunFiles.CHECKPOINT));
        Cli.ok("run", keys, "--out", folder.resolve("new"), "--set", start.formatted(RunFiles.PREVIOUS_CHECKPOINT));
    }

    @Test
    void aMissingFileIsPutBack() throws IOException {
        Files.move(old.resolve("thermo.csv"), folder.resolve("moved.csv"));
        assertRefused("Put the file back", "resume", old, "--set", "run.steps=6");
        Files.move(folder.resolve("moved.csv"), old.resolve("thermo.csv"));
        Cli.ok("resume", old, "--set", "run.steps=6");
    }

    @Test
    void aFolderInUseIsFreed() throws IOException {
        try (FolderLock _ = FolderLock.acquire(old)) {
            assertRefused("Stop that one, or choose another folder", "run", keys, "--out", old, "--force");
            Cli.ok("run", keys, "--out", folder.resolve("new"));
        }
        Cli.ok("run", keys, "--out", old, "--force");
    }

    @Test
    void aSweepWithADamagedPlanIsRunAgain() throws IOException {
        Path out = folder.resolve("sweep");
        Cli.ok("sweep", keys, "--vary", "seed=1,2", "--out", out);
        Files.writeString(out.resolve(RunFiles.SWEEP_PLAN), "{");
        assertRefused("Run the sweep again with --force", "report", out);
        Cli.ok("sweep", keys, "--vary", "seed=1,2", "--out", out, "--force");
        Cli.ok("report", out);
    }

    @Test
    @Tag("slow")
    void aNodeGetsAnAddressAndACertificate() throws IOException {
        Function<String, Object[]> run = options -> Stream.concat(
                        Stream.of("run", keys, "--out", old, "--force"), Stream.of(StringUtils.split(options)))
                .toArray();
        String address = Processes.freeAddress();
        String tls = " --tls " + folder.resolve("tls");
        assertRefused("Give HOST:PORT", run.apply("--listen 127.0.0.1"));
        assertRefused("--advertise needs --listen", run.apply("--advertise " + address));
        assertRefused("a port above 0 in both", run.apply("--listen 127.0.0.1:0 --advertise " + address));
        assertRefused("Make one with gjf certs", run.apply("--listen " + address + tls));
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertRefused("Choose a free port", run.apply("--listen 127.0.0.1:" + taken.getLocalPort()));
        }
        Cli.ok("certs", folder.resolve("tls"));
        Cli.ok(run.apply("--listen " + address + " --advertise " + address + tls));
    }

    @Test
    @Tag("slow")
    void theHeapThatAnErrorNamesIsEnough() throws IOException {
        Object[] run = {"run", keys, "--out", old, "--force", "--set", "system.lattice.cells = [60, 60, 60]"};
        try (Processes processes = new Processes(folder)) {
            Processes.Child refused = processes.fromClasses("-Xmx128m", run);
            assertThat(refused.exit()).isEqualTo(2);
            Matcher advice = Pattern.compile("JAVA_OPTS=(-Xmx\\d+g)").matcher(refused.output());
            assertThat(advice.find()).as(refused.output()).isTrue();
            processes.fromClasses(advice.group(1), run).finish();
        }
    }

    private void damage(String... names) throws IOException {
        for (String name : names) {
            Files.writeString(old.resolve(name), "!", StandardOpenOption.APPEND);
        }
    }

    private static void assertRefused(String advice, Object... command) {
        Cli refused = Cli.run(command);
        assertThat(refused.status()).as(refused.err()).isEqualTo(2);
        assertThat(refused.err()).contains(advice);
    }
}
