package akkagjf.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import akkagjf.deploy.cli.Main;
import akkagjf.engine.input.runfile.Keys;
import akkagjf.engine.input.runfile.Settings;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the manual and the examples true. */
class ManualTest {
    private static final Path DOCS = Cli.CHECKOUT.resolve("docs");

    /** For the paths of some blocks, the heading under which their keys stand. Regions and selections are documented once. */
    private static final Map<String, String> SECTIONS = Map.ofEntries(
            Map.entry("pair(\\.coefficients)?", "Pairs"),
            Map.entry("(bond|angle|dihedral|improper)(\\.coefficients)?", "Bonded terms"),
            Map.entry(".*\\.(region|start)", "Regions"),
            Map.entry("(groups\\.NAME|system\\.build\\.(delete|retype))", "Groups"),
            Map.entry("system\\.build\\.\\w+", "Builders"),
            Map.entry("stages", "Stages"));

    @TempDir
    private Path folder;

    static List<Path> examples() throws IOException {
        return files(Cli.CHECKOUT.resolve("examples"), ".conf").stream()
                .filter(file -> !file.startsWith(ExamplePlugin.SOURCE))
                .toList();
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

    /** A key that no record declares stands whole anywhere in the reference, or by its last words in a section that is about its block. */
    @Test
    void everyKeyIsDocumentedWithItsBlock() throws IOException {
        String reference = files(DOCS.resolve("reference"), ".md").stream()
                .map(ManualTest::read)
                .collect(Collectors.joining("\n"));
        assertThat(Keys.all())
                .filteredOn(key -> !key.matches("(stages\\.)?(measure|walls|fields|velocities|minimize|deform)\\..*"))
                .allSatisfy(key -> {
                    String own = key.replace("*", "NAME").replace("pair.plus.", "pair.");
                    assertThat(reference.contains("`" + own + "`")
                                    || SECTIONS.entrySet().stream()
                                            .anyMatch(block -> own.matches(block.getKey() + "\\..*")
                                                    && section(reference, block.getValue())
                                                            .contains("`"
                                                                    + own.replaceFirst("^" + block.getKey() + "\\.", "")
                                                                    + "`")))
                            .as(key)
                            .isTrue();
                });
    }

    @Test
    void eachDeclaredKeyHasItsRowInTheReference() throws IOException {
        assertThat(files(DOCS.resolve("reference"), ".md").stream()
                        .flatMap(page -> read(page).lines()))
                .containsOnlyOnceElementsOf(ReferenceRows.all().toList());
    }

    /** Each command that is followed by its output must print that, and the Python code must run on what they write. */
    @Test
    @Tag("slow")
    void theTutorialAndTheHowToPagesShowWhatHappens() throws IOException {
        Pattern.compile(
                        "(?m)^\\./gjf (.*)\n```\n(?:(?:(?!```).*\n)*?)```\n((?:quantity|potential|run\\.dt|Error)(?:.*\n)*?)```")
                .matcher(Stream.of("tutorials/first-run.md", "how-to/time-step.md", "how-to/after-a-blow-up.md")
                        .map(DOCS::resolve)
                        .map(ManualTest::read)
                        .collect(Collectors.joining()))
                .results()
                .forEach(example -> {
                    List<String> words = new ArrayList<>(List.of(example.group(1)
                            .replace("examples/", "../examples/")
                            .replaceFirst(" --out \\S+", "")
                            .split(" ", -1)));
                    Path out =
                            folder.resolve(words.get(1).contains("polymer") ? "polymer-out" : "out-" + example.start());
                    Cli run = Cli.run(Stream.concat(words.stream(), Stream.of("--out", out))
                            .toArray());
                    assertThat(run.out() + run.err())
                            .contains(
                                    example.group(2).replace("...", "").lines().toList());
                });
        assertThat(folder.toFile().list()).hasSize(4);

        assumeTrue(
                Stream.of("MDAnalysis", "ase")
                        .allMatch(name -> Files.exists(Path.of("/usr/lib/python3/dist-packages", name))),
                "Debian's python3-ase and python3-mdanalysis are not installed");
        String code = Pattern.compile("(?s)```python\n(.*?)```")
                .matcher(read(DOCS.resolve("how-to/load-results.md")))
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining());
        try (Processes processes = new Processes(folder)) {
            assertThat(processes.start(List.of("/usr/bin/python3", "-c", code)).finish())
                    .contains("3.33999", "0.9978", "31 1.6764", "600 A");
        }
    }

    @Test
    void everyOptionAndSettingIsDocumented() throws IOException {
        String commands = Files.readString(DOCS.resolve("reference/commands.md"));
        Main.commandLine().getSubcommands().forEach((name, command) -> {
            assertThat(commands).contains("gjf " + name);
            command.getCommandSpec()
                    .options()
                    .forEach(option -> assertThat(commands).contains(option.longestName()));
        });
        String embedding = Files.readString(DOCS.resolve("how-to/embedding.md"));
        assertThat(ConfigFactory.defaultReference().getObject("gjf").keySet())
                .allMatch(key -> embedding.contains("`gjf." + key));
    }

    @Test
    void everyLinkLeadsSomewhere() throws IOException {
        for (Path page : Stream.concat(Stream.of(Cli.CHECKOUT.resolve("README.md")), files(DOCS, ".md").stream())
                .toList()) {
            Pattern.compile("]\\((?!https:)([^)#]*)#?([^)]*)")
                    .matcher(read(page))
                    .results()
                    .forEach(link -> {
                        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                        assertThat(target).exists();
                        if (!link.group(2).isEmpty()) {
                            assertThat(read(target).lines().filter(line -> line.startsWith("#")))
                                    .map(heading -> heading.toLowerCase(Locale.ROOT)
                                            .replaceAll("^#+ |[^\\w -]", "")
                                            .replace(' ', '-'))
                                    .as("%s in %s", link.group(), page)
                                    .contains(link.group(2));
                        }
                    });
        }
    }

    private static String section(String reference, String heading) {
        return StringUtils.substringBefore(StringUtils.substringAfter(reference, "\n## " + heading + "\n"), "\n#");
    }

    private static String read(Path page) {
        return Uncheck.get(() -> Files.readString(page));
    }

    private static List<Path> files(Path directory, String ending) throws IOException {
        try (Stream<Path> files = Files.walk(directory)) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .sorted()
                    .toList();
        }
    }
}
