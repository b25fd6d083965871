package akkagjf.lammps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Forces, torques, virials and 1,000 steps without a bath of rigid bodies, constraints, spheres and swimmers, beside LAMMPS. */
class BodiesAgainstLammpsTest {
    static Stream<String> cases() throws IOException {
        return sections("cases.txt").keySet().stream();
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aScriptGivesWhatItDoesInLammps(String name) throws IOException, InterruptedException {
        assertAgrees("cases.txt", name);
    }

    static void assertAgrees(String file, String name) throws IOException, InterruptedException {
        Lammps.assumeInstalled();
        assertThat(Trial.of(expanded(sections(file).get(name), sections("systems.txt"))))
                .as(name)
                .isEqualTo(new Trial(Trial.Verdict.AGREES, ""));
    }

    /** These differ from LAMMPS, and must say so. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        @plates; fix r all rigid/small molecule reinit no | finds the bodies anew
        @plates; group some molecule 1:20; fix r some rigid molecule; group some molecule 21:22 | finds the bodies anew
        @plates; fix r all rigid molecule; run 1 |
        @dipoles; fix n all nve/sphere; fix p all propel/self dipole 1 | leaves the force of fix propel/self out
        """)
    void aDifferenceIsWarnedOf(String lines, @Nullable String warning, @TempDir Path folder) throws IOException {
        Trial.runHere(
                Trial.write(expanded(List.of((lines + "; run 1").split("; ")), sections("systems.txt")), folder),
                folder.resolve("out"));

        String log = Files.readString(folder.resolve("out/run.log"));
        assertThat(Stream.of("finds the bodies anew", "leaves the force of fix propel/self out")
                        .filter(log::contains))
                .containsExactlyElementsOf(Stream.ofNullable(warning).toList());
    }

    static Stream<String> baths() throws IOException {
        return sections("baths.txt").keySet().stream();
    }

    @ParameterizedTest
    @MethodSource("baths")
    @Tag("slow")
    void theMeanEnergyAndPressureAreThoseOfLammps(String name, @TempDir Path ours, @TempDir Path theirs)
            throws IOException, InterruptedException {
        Lammps.assumeInstalled();
        List<String> script = new ArrayList<>(expanded(sections("baths.txt").get(name), sections("systems.txt")));
        script.addAll(List.of(
                "neigh_modify check yes",
                "timestep 0.003",
                "run 3000",
                "fix mean all ave/time 1 1000 1000 c_thermo_pe c_thermo_press file means.txt",
                "run 20000"));
        assertThat(Lammps.run(Trial.write(script, theirs))).isEmpty();
        Trial.runHere(Trial.write(script, ours), ours.resolve("out"));
        for (int column = 1; column <= 2; column++) {
            SummaryStatistics found = blocks(ours.resolve("out"), column);
            SummaryStatistics expected = blocks(theirs, column);
            double error = Math.sqrt((found.getVariance() + expected.getVariance()) / found.getN());
            assertThat(error).as(name).isLessThan(column == 1 ? 0.01 * Math.abs(expected.getMean()) + 1 : 0.07);
            assertThat(found.getMean()).as(name).isCloseTo(expected.getMean(), within(3 * error));
        }
    }

    private static SummaryStatistics blocks(Path folder, int column) throws IOException {
        SummaryStatistics blocks = new SummaryStatistics();
        Files.readAllLines(folder.resolve("means.txt")).stream()
                .filter(row -> !row.startsWith("#"))
                .forEach(row -> blocks.addValue(Double.parseDouble(row.split(" ", -1)[column])));
        return blocks;
    }

    static List<String> expanded(List<String> lines, Map<String, List<String>> sections) {
        return lines.stream()
                .flatMap(line -> line.startsWith("@")
                        ? expanded(sections.get(line.substring(1)), sections).stream()
                        : Stream.of(line))
                .toList();
    }

    static Map<String, List<String>> sections(String file) throws IOException {
        Map<String, List<String>> sections = new LinkedHashMap<>();
        List<String> lines = new ArrayList<>();
        for (String line : Files.readAllLines(Path.of("src/test/resources/bodies", file))) {
            if (line.startsWith("== ")) {
                lines = new ArrayList<>();
                sections.put(line.substring(3), lines);
            } else {
                lines.add(line);
            }
        }
        return sections;
    }
}
