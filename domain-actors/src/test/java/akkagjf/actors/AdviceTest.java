package akkagjf.actors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akkagjf.api.Result;
import akkagjf.api.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Follows the advice of errors. Each file in {@code advice} has some inputs, of which the first is run, and then rows of
 * the form {@code words of the error :: old text :: new text}, with any number of such replacements. A lone new text takes
 * the place of {@code @@}. Within it, {@code «fault→cure»} is first the one and then the other.
 */
class AdviceTest {
    private static final Pattern CHOICE = Pattern.compile("«(.*?)→(.*?)»", Pattern.DOTALL);

    @TempDir
    private Path folder;

    static Stream<Arguments> rows() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/advice"))) {
            return files.sorted().toList().stream().flatMap(file -> {
                String[] parts = Uncheck.get(() -> Files.readString(file)).split("--- rows\n", -1);
                return parts[1].lines().map(row -> Arguments.of(row, parts[0]));
            });
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("rows")
    void theCureThatAnErrorNamesWorks(String row, String inputs) {
        List<String> fields = new ArrayList<>(List.of(row.replace("\\n", "\n").split(" :: ", -1)));
        String error = fields.removeFirst();
        if (fields.size() % 2 == 1) {
            fields.addFirst("@@");
        }
        String edited = inputs;
        for (int nth = 0; nth < fields.size(); nth += 2) {
            // The first line names a file, and is left alone.
            int at = edited.indexOf(fields.get(nth), edited.indexOf('\n'));
            assertThat(at).as(fields.get(nth)).isPositive();
            edited = edited.substring(0, at)
                    + fields.get(nth + 1)
                    + edited.substring(at + fields.get(nth).length());
        }
        Matcher choices = CHOICE.matcher(edited.replace("@@", ""));
        assertThatThrownBy(() -> run(choices.replaceAll("$1"))).hasMessageContaining(error);
        assertThat(run(choices.replaceAll("$2")).particles()).isPositive();
    }

    private Result run(String inputs) {
        List<Path> files = Pattern.compile("(?m)^--- ")
                .splitAsStream(inputs)
                .skip(1)
                .map(part -> Uncheck.get(() -> Files.writeString(
                        folder.resolve(StringUtils.substringBefore(part, "\n")),
                        StringUtils.substringAfter(part, "\n"))))
                .toList();
        return Runs.run(Simulation.load(files.getFirst())
                .threads(1)
                .output(folder.resolve("out"))
                .overwrite(true));
    }
}
