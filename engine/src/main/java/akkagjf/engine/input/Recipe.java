package akkagjf.engine.input;

import akkagjf.engine.failure.BadInputException;
import akkagjf.engine.keys.Section;
import akkagjf.engine.model.Inventory;
import akkagjf.engine.model.Model;
import akkagjf.engine.space.Box;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigValueFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A run's keys with everything that they refer to filled in: tables, coefficients from a data file, and what the
 * starting configuration consists of. Its text is all that another node, or a resumed run, needs to build the model.
 */
public record Recipe(Config settings, Inventory inventory) {
    /** What may change when a run is resumed, since neither the trajectory nor any file's rows depend on it. */
    private static final List<String> CHANGEABLE = List.of(
            "run.steps", "output.checkpoint-every", "output.checkpoint-seconds", "output.final-data", "neighbor.skin");

    public static Recipe fromText(String text) {
        Config whole = ConfigFactory.parseString(
                text,
                ConfigParseOptions.defaults().setSyntax(ConfigSyntax.JSON).setOriginDescription("the stored settings"));
        Config found = whole.getConfig("inventory");
        Function<String, double[]> triple = key -> found.getDoubleList(key).stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        return new Recipe(
                whole.getConfig("settings"),
                new Inventory(
                        new Box(triple.apply("origin"), triple.apply("length")),
                        found.getStringList("types"),
                        found.getLongList("counts"),
                        found.getDoubleList("masses"),
                        found.getBoolean("linked"),
                        new Inventory.Tally(found.getLong("bonds"), found.getInt("bond-types")),
                        new Inventory.Tally(found.getLong("angles"), found.getInt("angle-types")),
                        found.hasPath("history") ? found.getLong("history") : 0));
    }

    /** As JSON. */
    public String toText() {
        Map<String, Object> found = Map.of(
                "origin",
                        IntStream.range(0, 3).mapToObj(inventory.box()::origin).toList(),
                "length",
                        IntStream.range(0, 3).mapToObj(inventory.box()::length).toList(),
                "types", inventory.types(),
                "counts", inventory.counts(),
                "masses", inventory.masses(),
                "linked", inventory.linked(),
                "bonds", inventory.bonds().count(),
                "bond-types", inventory.bonds().types(),
                "angles", inventory.angles().count(),
                "angle-types", inventory.angles().types());
        return settings.atKey("settings")
                .withValue("inventory", ConfigValueFactory.fromMap(found))
                .withValue("inventory.history", ConfigValueFactory.fromAnyRef(inventory.history()))
                .root()
                .render(ConfigRenderOptions.concise());
    }

    public Model model(Consumer<String> warnings) {
        return ModelReader.read(new Section(settings), inventory, warnings);
    }

    /** The recipe of a resumed run. An override that would change the physics or the rows is refused. */
    public Recipe resumedWith(List<String> overrides) {
        Settings changed = new Settings(settings, Path.of(""), List.of());
        for (String override : overrides) {
            changed = changed.with(override);
        }
        Recipe next = new Recipe(changed.checked(), inventory);
        differences(next).filter(key -> !CHANGEABLE.contains(key)).findFirst().ifPresent(key -> {
            throw new BadInputException(key
                    + " cannot change when a run is resumed: the physics, the seed and the sampling are fixed. You can set "
                    + String.join(", ", CHANGEABLE)
                    + ". For anything else, start a new run from final.xyz or final.data.");
        });
        return next;
    }

    /** The overrides that turn this stored recipe into that of a run file. Any other difference is refused. */
    public List<String> overridesFor(Recipe wanted, Path folder) {
        Recipe next = fromText(wanted.toText());
        Stream.concat(
                        differences(next).filter(key -> !CHANGEABLE.contains(key)),
                        Stream.of("the starting configuration").filter(_ -> !inventory.isLike(next.inventory)))
                .findFirst()
                .ifPresent(what -> {
                    throw new BadInputException(folder + " holds a run that differs from this one in " + what
                            + ". Choose another folder with --out, or carry that run on as it is with: gjf resume "
                            + folder);
                });
        return differences(next)
                .map(key -> key + " = "
                        + (next.settings.hasPath(key)
                                ? next.settings.getValue(key).render(ConfigRenderOptions.concise())
                                : "null"))
                .toList();
    }

    private Stream<String> differences(Recipe other) {
        return Stream.of(settings, other.settings)
                .flatMap(config -> config.entrySet().stream().map(Map.Entry::getKey))
                .distinct()
                .sorted()
                .filter(key -> !(settings.hasPath(key)
                        && other.settings.hasPath(key)
                        && settings.getValue(key).equals(other.settings.getValue(key))));
    }
}
