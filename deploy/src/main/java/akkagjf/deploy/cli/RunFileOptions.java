package akkagjf.deploy.cli;

import akkagjf.api.Simulation;
import akkagjf.engine.input.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A run file and its overrides. */
final class RunFileOptions {
    @Parameters(paramLabel = "FILE", description = "The run file.")
    private Path file = Path.of("");

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Override a key of the run file, in HOCON syntax.")
    private List<String> overrides = new ArrayList<>();

    Simulation simulation() {
        return overridden(Simulation.load(file), overrides);
    }

    Settings settings() {
        Settings settings = Settings.load(file);
        for (String override : overrides) {
            settings = settings.with(override);
        }
        return settings;
    }

    /** A folder in the working directory, named after the run file. */
    Path defaultFolder(String suffix) {
        return Path.of(String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "") + suffix);
    }

    static Simulation overridden(Simulation simulation, List<String> overrides) {
        Simulation result = simulation;
        for (String override : overrides) {
            result = result.set(override);
        }
        return result;
    }
}
