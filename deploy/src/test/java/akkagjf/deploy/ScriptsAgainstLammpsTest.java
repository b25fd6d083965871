package akkagjf.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import akkagjf.engine.core.keys.Numbers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.lang3.StringUtils;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Scripts in which nothing is random must give what LAMMPS gives, in every table and every file. */
class ScriptsAgainstLammpsTest {
    static final Path SCRIPTS = Path.of("src/test/resources/scripts");
    private static final Path EXAMPLES = Path.of("/usr/share/lammps/examples");

    @TempDir
    private Path theirs;

    @TempDir
    private Path ours;

    @BeforeAll
    static void lammpsIsThere() {
        assumeTrue(
                Files.isDirectory(EXAMPLES) && Files.isExecutable(Path.of("/usr/bin/lmp")),
                "LAMMPS and its examples are not installed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"language", "output", "pairs", "molecules", "fixes", "anchors", "plane"})
    void everyNumberAgrees(String name) throws Exception {
        runBoth(SCRIPTS.resolve(name + ".lmp"));
        SoftAssertions all = new SoftAssertions();

        compare(
                all,
                "the log",
                tables(ours).stream().flatMap(List::stream).toList(),
                tables(theirs).stream().flatMap(List::stream).toList());
        try (Stream<Path> files = Files.list(theirs)) {
            for (String file : files.map(path -> path.getFileName().toString())
                    .filter(file -> file.matches(".*\\.(txt|dump|xyz)") && !Files.exists(SCRIPTS.resolve(file)))
                    .toList()) {
                compare(all, file, Files.readAllLines(ours.resolve(file)), Files.readAllLines(theirs.resolve(file)));
            }
        }
        all.assertAll();
    }

    /** The velocities are drawn, so the first energy is compared, and then the means of each run's second half. */
    @ParameterizedTest
    @CsvSource({
        "melt/in.melt, 0.03",
        "UNITS/in.ar.metal, 0.05",
        "min/in.min, 0.1",
        "micelle/in.micelle, 0.08",
        "crack/in.crack, 0.02",
        "COUPLE/multiple/in.chain, 0.03"
    })
    @Tag("slow")
    void anExampleOfLammpsRunsUnchanged(String example, double share) throws Exception {
        runBoth(EXAMPLES.resolve(example));
        List<List<String>> found = tables(ours);
        List<List<String>> expected = tables(theirs);
        String energy = expected.getFirst().getFirst().contains("E_pair") ? "E_pair" : "PotEng";

        assertThat(column(found.getFirst(), energy)[0])
                .isCloseTo(column(expected.getFirst(), energy)[0], withinPercentage(1e-3));
        assertThat(found)
                .map(List::getFirst)
                .isEqualTo(expected.stream().map(List::getFirst).toList());
        IntStream.range(0, found.size())
                .forEach(run -> Stream.of("Temp", energy)
                        .forEach(name -> assertThat(lateMean(found.get(run), name))
                                .as("%s in run %d", name, run)
                                .isCloseTo(lateMean(expected.get(run), name), withinPercentage(100 * share))));
    }

    /** Each run's heading and rows. */
    static List<List<String>> tables(Path folder) throws IOException {
        return Pattern.compile("(?s)Mbytes\n(.*?)\nLoop time")
                .matcher(Files.readString(folder.resolve("log.lammps")))
                .results()
                .map(table -> table.group(1)
                        .lines()
                        .filter(line -> !line.startsWith("WARNING"))
                        .toList())
                .toList();
    }

    static double[] column(List<String> table, String name) {
        int place = List.of(StringUtils.split(table.getFirst())).indexOf(name);
        return table.stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(StringUtils.split(row)[place]))
                .toArray();
    }

    private static double lateMean(List<String> table, String name) {
        return Arrays.stream(column(table, name))
                .skip(table.size() / 2)
                .average()
                .orElseThrow();
    }

    private void runBoth(Path script) throws Exception {
        PathUtils.copyDirectory(script.resolveSibling(""), theirs);
        Process lammps = new ProcessBuilder(
                        "/usr/bin/lmp", "-in", script.getFileName().toString(), "-var", "t", "1", "-screen", "none")
                .directory(theirs.toFile())
                .start();
        Cli.ok("run", script, "--var", "t=1", "--as-langevin", "--out", ours);
        assertThat(lammps.waitFor())
                .as(Files.readString(theirs.resolve("log.lammps"))
                        .lines()
                        .filter(line -> line.contains("ERROR"))
                        .collect(Collectors.joining()))
                .isZero();
    }

    /** Words must be equal, and numbers to what single precision leaves of them. */
    private static void compare(SoftAssertions all, String name, List<String> found, List<String> expected) {
        all.assertThat(found.size()).as("the lines of " + name).isEqualTo(expected.size());
        IntStream.range(0, Math.min(found.size(), expected.size()))
                .filter(line -> !agree(StringUtils.split(found.get(line)), StringUtils.split(expected.get(line))))
                .limit(8)
                .forEach(line -> all.fail(
                        "%s, line %d:%n%s%nwhere LAMMPS has%n%s", name, line + 1, found.get(line), expected.get(line)));
    }

    private static boolean agree(String[] found, String[] expected) {
        return found.length == expected.length
                && IntStream.range(0, found.length)
                        .allMatch(nth -> found[nth].equals(expected[nth])
                                || Math.abs(Numbers.parse(found[nth]) - Numbers.parse(expected[nth]))
                                        <= 1e-4 * (4 + Math.abs(Numbers.parse(expected[nth]))));
    }
}
