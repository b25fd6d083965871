package akkagjf.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Folders that an earlier release has left half done, less their reports and actor logs. They are never regenerated. The
 * figures are those that their own release reaches.
 */
class StoredFoldersTest {
    private static final Path FIXTURES = Path.of("src/test/resources/format-2");

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"format-2", "format-3"})
    void aStoppedScriptGoesOnToTheSameEnd(String format) throws IOException {
        PathUtils.copyDirectory(FIXTURES.resolveSibling(format).resolve("script"), folder);
        Cli.ok("report", folder);
        Cli.ok("export", folder, folder.resolve("state.data"));
        assertThat(folder.resolve("state.data")).content().contains("108 atoms");
        Cli.ok("resume", folder, "--threads", 1);
        assertThat(Cli.results(folder).getFirst())
                .isEqualTo("5d011fab7c5f78680a65ad744b1e3eb4c6c6c2ecf3ec96a644ba8c5198427b72");
        assertThat(folder.resolve("notes.txt"))
                .content()
                .startsWith("first -534.267")
                .contains("again -4.94691");
        assertThat(folder.resolve("mean.txt"))
                .content()
                .startsWith(Files.readString(FIXTURES.resolve("script/mean.txt")))
                .endsWith("30000 1.00319 27.6375\n");
    }

    /** It has charges, anchors, the origins of an MSD and groups, which format 2 stores without names. */
    @ParameterizedTest
    @ValueSource(strings = {"format-2", "format-3"})
    void aRunWithColumnsGoesOnToTheSameEnd(String format) throws IOException {
        PathUtils.copyDirectory(FIXTURES.resolveSibling(format).resolve("charged"), folder);

        Cli.ok("run", FIXTURES.resolve("charged.conf"), "--continue", "--out", folder);

        assertThat(Cli.results(folder).getFirst())
                .isEqualTo("2f768479aff78a82dc5efd488c90c5783cdd037d8155c61769fffe517b99ace5");
        assertThat(folder.resolve("run.log")).content().contains("from step 170");
        assertThat(folder.resolve("final.data")).content().contains("\n1 1 1 1.0 ", "\n2 1 2 -1.0 ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"format-2", "format-3"})
    void aHalfDoneSweepIsFinished(String format) throws IOException {
        PathUtils.copyDirectory(FIXTURES.resolveSibling(format).resolve("sweep"), folder);
        Cli.ok("sweep", FIXTURES.resolve("sweep.conf"), "--vary", "thermostat.temperature=1,1.5,2", "--out", folder);
        assertThat(folder.resolve("001-1/summary.json"))
                .hasSameTextualContentAs(FIXTURES.resolveSibling(format).resolve("sweep/001-1/summary.json"));
        assertThat(Cli.results(folder.resolve("002-1.5")).getFirst())
                .isEqualTo("b1b41f38e043bdd429a002c8faf772cf340fa7660ea8f37468e52150ee00cbd1");
        assertThat(Cli.results(folder.resolve("003-2")).getFirst())
                .isEqualTo("6358b9c438e595a3e6b1cd1fb6ead0ffc865d6639a7ebe10a8308fd25107115b");
    }

    @Test
    void aHalfDoneLadderIsFinished() throws IOException {
        PathUtils.copyDirectory(FIXTURES.resolveSibling("format-3").resolve("ladder"), folder);

        Cli.ok("resume", folder, "--set", "run.steps=40000");

        assertThat(Cli.results(folder.resolve("001-1")).getFirst())
                .isEqualTo("b50f7243c6201a410ddaf61a10d93fcc3d38cbd0f438e6dd6dba626d642b7ff6");
        assertThat(Files.readAllLines(folder.resolve("exchange.csv")))
                .startsWith("step,001-1,002-1.05")
                .hasSize(80);
    }
}
