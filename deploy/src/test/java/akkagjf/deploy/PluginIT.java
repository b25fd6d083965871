package akkagjf.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import akkagjf.deploy.report.SummaryFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginIT {
    @TempDir
    private Path folder;

    @Test
    @Tag("slow")
    void twoJvmsGiveTheBitsOfOneAndANodeWithoutTheSameJarIsTurnedAway() throws IOException {
        Path jar = ExamplePlugin.build(folder.resolve("first"), text -> text);
        Path again = ExamplePlugin.build(folder.resolve("again"), text -> text);
        Path other =
                ExamplePlugin.build(folder.resolve("other"), text -> text.replace("2.5 * epsilon", "2.6 * epsilon"));
        Path file = ExamplePlugin.SOURCE.resolve("crowded.conf");
        String keys = "--set=run { equilibrate = 0, steps = 100 }";
        String address = Processes.freeAddress();
        try (Processes processes = new Processes(folder)) {
            processes.environment.put("JAVA_OPTS", Processes.QUICK_START);
            Processes.Child run = processes.gjf(
                    "run",
                    file,
                    keys,
                    "--plugin",
                    jar,
                    "--out",
                    "two",
                    "--listen",
                    address,
                    "--min-nodes",
                    2,
                    "--threads",
                    1);
            Processes.Child bare = processes.gjf("node", "--join", address);
            Processes.Child alien = processes.gjf("node", "--join", address, "--plugin", other);

            assertThat(List.of(bare.exit(), alien.exit())).containsOnly(2);
            assertThat(bare.output()).contains("Turned away", "lacks the plug-in example.CrowdingPlugin");
            assertThat(alien.output()).contains("Turned away", "another build of the plug-in");

            processes.environment.put("GJF_PLUGINS", again.toString());
            processes.gjf("node", "--join", address, "--threads", 1);
            run.finish();
            processes.gjf("run", file, keys, "--out", "one").finish();
        }
        assertThat(SummaryFile.of(folder.resolve("two")).get("nodes")).hasSize(2);
        assertThat(Cli.results(folder.resolve("two"))).isEqualTo(Cli.results(folder.resolve("one")));
    }
}
