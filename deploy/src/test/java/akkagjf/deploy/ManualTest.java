package akkagjf.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import akkagjf.deploy.cli.Main;
import akkagjf.engine.input.runfile.Keys;
import akkagjf.engine.input.runfile.Settings;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the manual and the examples true. */
class ManualTest {
    private static final Path DOCS = Cli.CHECKOUT.resolve("docs");

    @TempDir
    private Path folder;

    static List<Path> examples() throws IOException {
        return files(Cli.CHECKOUT.resolve("examples"), ".conf");
    }

    @ParameterizedTest
    @MethodSource("examples")
    @Tag("slow")
    void everyExampleRuns(Path example) {
        Config keys = Settings.load(example).checked();
        String shortened = !keys.hasPath("stages")
                ? "run { melt = null, equilibrate = 0, steps = 100 }"
                : IntStream.rangeClosed(1, keys.getList("stages").size())
                        .mapToObj(stage -> "stages." + stage + ".steps = 100")
                        .collect(Collectors.joining(", "));
        Cli run = Cli.ok(
                "run",
                example,
                "--out",
                folder,
                "--set",
                shortened + ", output { final-data = false, thermo-every = 50 }");
        assertThat(run.out()).contains("temperature", "state_sha256");
        assertThat(run.err()).doesNotContain("is not used");
    }

    @Test
    void theTemplateRuns() {
        Cli.ok("init", folder.resolve("new.conf"));
        assertThat(Cli.ok("run", folder.resolve("new.conf"), Cli.SHORT, "--out", folder.resolve("out"))
                        .out())
                .contains("2048 particles");
    }

    /** A parameter is documented once, for its block and for the entries of its coefficients. */
    @Test
    void everyKeyIsDocumented() {
        String page = Stream.of("run-file", "forces", "protocols", "measurements", "from-lammps")
                .map(name -> Uncheck.get(() -> Files.readString(DOCS.resolve(name + ".md"))))
                .collect(Collectors.joining());

        assertThat(Keys.ALL).allSatisfy(key -> {
            String own = key.replace("*", "NAME").replace("pair.plus.", "pair.");
            // Regions and selections are documented once too, and a table of a block's keys leaves the block out.
            String last = own.replaceFirst(
                    "^(.*\\.(region|start)|groups\\.NAME|walls\\.NAME|system\\.build\\.\\w+|stages|measure\\.[\\w-]+|(pair|bond|angle|dihedral|improper)(\\.coefficients)?)\\.",
                    "");
            assertThat(page).as(key).containsAnyOf("`" + own + "`", "`" + last + "`");
        });
    }

    @Test
    void everyOptionAndSettingIsDocumented() throws IOException {
        String commands = Files.readString(DOCS.resolve("commands.md"));
        Main.commandLine().getSubcommands().forEach((name, command) -> {
            assertThat(commands).contains("gjf " + name);
            command.getCommandSpec()
                    .options()
                    .forEach(option -> assertThat(commands).contains(option.longestName()));
        });
        String embedding = Files.readString(DOCS.resolve("embedding.md"));
        assertThat(ConfigFactory.defaultReference().getObject("gjf").keySet())
                .allMatch(key -> embedding.contains("`gjf." + key));
    }

    @Test
    void everyLinkLeadsSomewhere() throws IOException {
        for (Path page : Stream.concat(Stream.of(Cli.CHECKOUT.resolve("README.md")), files(DOCS, ".md").stream())
                .toList()) {
            Pattern.compile("]\\((?!https:|#)([^)#]+)")
                    .matcher(Files.readString(page))
                    .results()
                    .forEach(link ->
                            assertThat(page.resolveSibling(link.group(1))).exists());
        }
    }

    private static List<Path> files(Path directory, String ending) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .sorted()
                    .toList();
        }
    }
}
