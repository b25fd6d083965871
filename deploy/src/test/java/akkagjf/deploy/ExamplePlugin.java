package akkagjf.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/** Builds {@code examples/plugin} without Maven. */
final class ExamplePlugin {
    static final Path SOURCE = Cli.CHECKOUT.resolve("examples/plugin");

    private ExamplePlugin() {}

    /** Makes a jar in a new folder, after a change to the text of each source. */
    static Path build(Path folder, UnaryOperator<String> change) throws IOException {
        Path classes = Files.createDirectories(folder.resolve("classes"));
        List<String> arguments = new ArrayList<>(
                List.of("-proc:none", "-cp", System.getProperty("java.class.path"), "-d", classes.toString()));
        try (Stream<Path> sources = Files.list(SOURCE.resolve("src/main/java/example"))) {
            for (Path source : sources.toList()) {
                arguments.add(
                        Files.writeString(folder.resolve(source.getFileName()), change.apply(Files.readString(source)))
                                .toString());
            }
        }
        run("javac", arguments.toArray(String[]::new));
        PathUtils.copyDirectory(SOURCE.resolve("src/main/resources"), classes);
        Path jar = folder.resolve("crowding.jar");
        run("jar", "cf", jar.toString(), "-C", classes.toString(), ".");
        return jar;
    }

    private static void run(String tool, String... arguments) {
        assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
                .isZero();
    }
}
