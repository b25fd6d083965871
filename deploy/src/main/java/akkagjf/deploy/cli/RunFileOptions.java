package akkagjf.deploy.cli;

import akkagjf.api.Simulation;
import akkagjf.engine.input.runfile.Settings;
import akkagjf.engine.lammps.Scripts;
import com.typesafe.config.ConfigUtil;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A run file or a LAMMPS script, and its overrides. */
final class RunFileOptions {
    @Parameters(paramLabel = "FILE", description = "The run file, or a LAMMPS script.")
    private Path file = Path.of("");

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Override a key of the run file, in HOCON syntax.")
    private List<String> overrides = new ArrayList<>();

    @Option(
            names = "--var",
            paramLabel = "NAME=VALUE",
            description = "Give a script's variable a value, as LAMMPS's -var does.")
    private Map<String, String> variables = new LinkedHashMap<>();

    @Option(
            names = "--as-langevin",
            description = "Put Langevin baths in the place of a script's other thermostats. That changes the dynamics.")
    private boolean asLangevin;

    Simulation simulation() {
        return overridden(Simulation.load(file), allOverrides());
    }

    Settings settings() {
        Settings settings = Scripts.load(file);
        for (String override : allOverrides()) {
            settings = settings.with(override);
        }
        return settings;
    }

    /** A path in the working directory, named after the file. What follows "in." is a name, and no extension. */
    Path defaultFolder(String suffix) {
        String name = String.valueOf(file.getFileName());
        return Path.of((name.matches("in\\..+") && Scripts.areOfScript(Scripts.load(file))
                        ? name.substring("in.".length())
                        : name.replaceFirst("\\.[^.]*$", ""))
                + suffix);
    }

    static Simulation overridden(Simulation simulation, List<String> overrides) {
        Simulation result = simulation;
        for (String override : overrides) {
            result = result.set(override);
        }
        return result;
    }

    private List<String> allOverrides() {
        return Stream.of(
                        variables.entrySet().stream()
                                .map(variable -> Scripts.VARIABLES + ConfigUtil.quoteString(variable.getKey()) + " = "
                                        + ConfigUtil.quoteString(variable.getValue())),
                        Stream.of("script.as-langevin = true").filter(_ -> asLangevin),
                        overrides.stream())
                .flatMap(some -> some)
                .toList();
    }
}
