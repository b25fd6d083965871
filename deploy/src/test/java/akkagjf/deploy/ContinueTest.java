package akkagjf.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import akkagjf.actors.store.RunFolder;
import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContinueTest {
    @TempDir
    private Path folder;

    @Test
    void oneCommandStartsExtendsAndThenFindsTheRunFinished() throws IOException {
        carryOn("run.steps = 100");
        Files.delete(folder.resolve("out/summary.json"));
        assertThat(carryOn("run.steps = 100").out()).contains("100 measured steps");
        String hash = carryOn("run.steps = 300")
                .out()
                .lines()
                .filter(line -> line.startsWith("state_sha256"))
                .findFirst()
                .orElseThrow();
        String log = Files.readString(folder.resolve("out/run.log"));
        Cli again = carryOn("run.steps = 300");
        assertThat(again.err()).contains("is finished");
        assertThat(again.out()).contains(hash);
        assertThat(folder.resolve("out/run.log")).hasContent(log);
        Cli.ok("run", Cli.LIQUID, Cli.SHORT, "--out", folder.resolve("straight"));
        assertThat(Cli.results(folder.resolve("out"))).isEqualTo(Cli.results(folder.resolve("straight")));
    }

    @Test
    void aRunThatDiedBeforeItsFirstCheckpointStartsAgain() throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("out")).resolve("thermo.csv"), "step,time\n0,0\n");
        Files.writeString(folder.resolve("out/checkpoint.gjf.part"), "GJFC");
        assertThat(carryOn("run.steps = 10").out()).contains("10 measured steps");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --set=run.dt=0.001                          | differs from this one in run.dt
            --set=system.lattice.cells=[5,6,6]          | differs from this one in system.lattice.cells
            --force                                     | Give one of them
            --advertise=127.0.0.1:1                     | --advertise needs --listen
            """)
    void whatWouldNotContinueTheRunIsRefusedAndTouchesNothing(String option, String message) throws IOException {
        carryOn("run.steps = 300");
        List<String> before = Cli.results(folder.resolve("out"));
        Cli refused = Cli.run("run", Cli.LIQUID, Cli.SHORT, "--continue", "--out", folder.resolve("out"), option);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains(message);
        assertThat(Cli.results(folder.resolve("out"))).isEqualTo(before);
    }

    @Test
    void rowsWithoutACheckpointAreNotOverwritten() throws IOException {
        Files.writeString(
                Files.createDirectory(folder.resolve("out")).resolve("thermo.csv"), "step,time\n0,0\n10,0.1\n");
        assertThat(Cli.run("run", Cli.LIQUID, "--continue", "--out", folder.resolve("out"))
                        .err())
                .contains("no checkpoint to continue it from");
    }

    @Test
    void aFinishedRunWithoutItsCheckpointsIsComparedByItsSummary() throws IOException {
        carryOn("run.steps = 20");
        Files.delete(folder.resolve("out/checkpoint.gjf"));
        Files.delete(folder.resolve("out/checkpoint.previous.gjf"));

        assertThat(carryOn("run.steps = 20").err()).contains("has no checkpoint", "is finished");
        for (String change : List.of("run.steps = 40", "run.steps = 20, thermostat.temperature = 2")) {
            assertThat(Cli.run(
                                    "run",
                                    Cli.LIQUID,
                                    Cli.SHORT,
                                    "--set",
                                    change,
                                    "--continue",
                                    "--out",
                                    folder.resolve("out"))
                            .err())
                    .contains("differs from this one");
        }
    }

    @Test
    void aStartingFileWhosePositionsHaveChangedIsAnotherRun() throws IOException {
        Path start = Files.writeString(folder.resolve("start.xyz"), "2\n\nA 1 1 1\nA 3 1 1\n");
        String keys = "system { box = [9, 9, 9], file = " + ConfigUtil.quoteString(start.toString()) + " }";
        carryOn(keys);
        assertThat(carryOn(keys).err()).contains("is finished");
        Files.writeString(start, "2\n\nA 1 1 1\nA 3.01 1 1\n");

        assertThat(Cli.run("run", Cli.LIQUID, Cli.SHORT, "--set", keys, "--continue", "--out", folder.resolve("out"))
                        .err())
                .contains("differs from this one in the starting configuration");
    }

    @Test
    void anExtensionLeavesNoResultOfTheShorterRun() throws IOException {
        carryOn("run.steps = 20");
        carryOn("run.steps = 40, output.final-data = false");
        assertThat(folder.resolve("out/final.data")).doesNotExist();

        RunFolder.resume(folder.resolve("out"), List.of("run.steps = 60"), _ -> {}, _ -> {})
                .close();

        assertThat(folder.resolve("out/summary.json")).doesNotExist();
    }

    private Cli carryOn(String keys) {
        return Cli.ok("run", Cli.LIQUID, Cli.SHORT, "--set", keys, "--continue", "--out", folder.resolve("out"));
    }
}
