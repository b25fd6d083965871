package akkagjf.engine.input.runfile;

import akkagjf.engine.core.space.Boundary;
import akkagjf.engine.input.keys.Section;
import akkagjf.engine.input.keys.Specs;
import akkagjf.engine.io.formats.CheckpointReader;
import akkagjf.engine.spec.stage.Criteria;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValueFactory;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Gives a run whose {@code system.file} is a checkpoint the boundaries and the groups that its own keys leave open. */
final class CheckpointStart {
    private CheckpointStart() {}

    static Config withItsKeys(Config settings, Path folder, Consumer<String> warnings) {
        Section system = new Section(settings).section("system");
        if (!system.has("file")) {
            return settings;
        }
        Path file = Settings.resolve(folder, system.text("file"), system.where("file"));
        return CheckpointReader.of(file)
                .map(reader -> with(settings, reader.describe(file), warnings))
                .orElse(settings);
    }

    private static Config with(Config settings, CheckpointReader.Setting stored, Consumer<String> warnings) {
        Section root = new Section(settings);
        Section system = root.section("system");
        if (StageReader.units(root) != stored.units()) {
            throw system.error(
                    "file",
                    "is a checkpoint in " + stored.units().label() + " units. Set units = "
                            + stored.units().label() + ".");
        }
        List<String> boundaries = stored.boundaries().stream()
                .filter(boundary -> boundary != Boundary.FLAT)
                .map(boundary -> boundary.name().toLowerCase(Locale.ROOT))
                .toList();
        Map<String, Object> usual = new HashMap<>(Map.of("dimension", boundaries.size()));
        if (!root.has("dimension") || BoundaryReader.dimension(root) == boundaries.size()) {
            usual.put("system.boundary", boundaries);
        }
        Config result =
                settings.withFallback(ConfigFactory.parseMap(usual, Section.place(settings.getValue("system.file"))));
        String text = settings.root().render(ConfigRenderOptions.concise());
        for (Map.Entry<String, CheckpointReader.Members> group : stored.groups().entrySet()) {
            if (text.contains(ConfigUtil.quoteString(group.getKey()))
                    && isInherited(root, boundaries.size(), group.getKey(), group.getValue())) {
                if (system.has("replicate") || system.has("build") || system.has("molecules")) {
                    warnings.accept(system.where("file") + " has the group " + group.getKey()
                            + ", which holds just the ids that it has there, and no particle that is added or copied.");
                }
                String path = "groups." + group.getKey();
                for (String criterion : Criteria.NAMES) {
                    result = result.withoutPath(path + "." + criterion);
                }
                result = result.withValue(
                        path + ".ids",
                        ConfigValueFactory.fromIterable(
                                Criteria.ranges(group.getValue().ids(), "-")));
            }
        }
        return result;
    }

    /** As from one stage to the next, a group keeps its members unless it is defined in another way. */
    private static boolean isInherited(Section root, int dimension, String name, CheckpointReader.Members members) {
        Predicate<Section> defines =
                keys -> Criteria.NAMES.stream().anyMatch(keys.section("groups").section(name)::has);
        return name.matches("\\p{Alpha}[\\w-]{0,39}")
                && root.sections("stages").stream().noneMatch(defines)
                && (!defines.test(root)
                        || members.regional()
                                .filter(stored -> stored.startsWith(Specs.read(
                                                root.inDimension(dimension)
                                                        .section("groups")
                                                        .section(name),
                                                Criteria.class)
                                        .definition()))
                                .isPresent());
    }
}
