package akkagjf.engine.input;

import akkagjf.engine.formats.Configuration;
import akkagjf.engine.keys.Section;
import akkagjf.engine.model.Model;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.nio.file.Path;
import java.util.function.Consumer;

/** A run that is ready to start: its recipe, the model made from it, and the starting configuration. */
public record Job(Recipe recipe, Model model, Configuration configuration) implements AutoCloseable {
    /** Reads and checks everything that the settings name. */
    public static Job prepare(Settings settings, Consumer<String> warnings) {
        settings.warnings().forEach(warnings);
        return prepare(settings.checked(), settings.folder(), warnings);
    }

    /** The same for the starting configuration alone, where the thermostat and run blocks may be missing. */
    public static Job prepareStatic(Settings settings, Consumer<String> warnings) {
        settings.warnings().forEach(warnings);
        Config given =
                settings.checked().withoutPath("run").withoutPath("measure").withoutPath("output");
        String standIns = "run { dt = 1, steps = 0 }, thermostat.temperature = 0";
        Config still = builtIn("thermostat { friction = 0, damp = null, velocity = A, method = I }");
        return prepare(still.withFallback(given).withFallback(builtIn(standIns)), settings.folder(), warnings);
    }

    /** Messages name the user's file rather than an origin that starts like an option. */
    private static Config builtIn(String keys) {
        return ConfigFactory.parseString(
                keys, com.typesafe.config.ConfigParseOptions.defaults().setOriginDescription("--set"));
    }

    private static Job prepare(Config settings, Path folder, Consumer<String> warnings) {
        Configuration configuration = SystemReader.read(new Section(settings), folder, warnings);
        try {
            Config whole = FileCoefficients.merge(
                    TableFiles.inline(
                            LabelledTypes.toNumbers(
                                    settings, configuration.extras().labels()),
                            folder,
                            warnings),
                    configuration,
                    warnings);
            Recipe recipe = new Recipe(whole, configuration.inventory());
            return new Job(recipe, recipe.model(warnings), configuration);
        } catch (RuntimeException | Error e) {
            configuration.close();
            throw e;
        }
    }

    @Override
    public void close() {
        configuration.close();
    }
}
