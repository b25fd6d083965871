package akkagjf.lammps;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Forces, torques, virials and 1,000 steps without a bath of rigid bodies, constraints, spheres and swimmers, beside LAMMPS. */
class BodiesAgainstLammpsTest {
    static Stream<String> cases() throws IOException {
        return sections("cases.txt").keySet().stream();
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aScriptGivesWhatItDoesInLammps(String name) throws IOException, InterruptedException {
        Lammps.assumeInstalled();
        assertThat(Trial.of(expanded(sections("cases.txt").get(name), sections("systems.txt"))))
                .as(name)
                .isEqualTo(new Trial(Trial.Verdict.AGREES, ""));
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
