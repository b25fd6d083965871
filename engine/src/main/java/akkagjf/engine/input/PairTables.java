package akkagjf.engine.input;

import akkagjf.engine.formats.LammpsTable;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Replaces each table file that the {@code pair} block names by its numbers, so that no other node needs the file. */
final class PairTables {
    private PairTables() {}

    static Config inline(Config settings, Path folder) {
        Section pair = new Section(settings).section("pair");
        if (!pair.has("style") || !pair.text("style").equalsIgnoreCase("table")) {
            return settings;
        }
        Config block = settings.getConfig("pair");
        List<Section> entries = pair.sections("coefficients");
        if (!entries.isEmpty()) {
            List<? extends Config> given = block.getConfigList("coefficients");
            block = block.withValue(
                    "coefficients",
                    ConfigValueFactory.fromIterable(IntStream.range(0, entries.size())
                            .mapToObj(i -> withTable(given.get(i), entries.get(i), pair, folder)
                                    .root())
                            .toList()));
        }
        // A file beside entries may be there just for their keywords to refer to.
        boolean own = pair.has("keyword") || entries.stream().noneMatch(entry -> entry.has("keyword"));
        return settings.withValue("pair", (own ? withTable(block, pair, pair, folder) : block).root());
    }

    private static Config withTable(Config config, Section entry, Section block, Path folder) {
        Section named = entry.has("file") ? entry : block;
        if (!entry.has("file") && !entry.has("keyword")) {
            return config;
        }
        LammpsTable table = LammpsTable.read(
                Settings.resolve(folder, named.text("file"), named.where("file")),
                entry.has("keyword") ? entry.text("keyword") : "");
        return withTable(config, table);
    }

    static Config withTable(Config config, LammpsTable table) {
        return config.withValue("r", list(table.r()))
                .withValue("energy", list(table.energy()))
                .withValue("force", list(table.force()));
    }

    private static ConfigValue list(double[] values) {
        return ConfigValueFactory.fromIterable(Arrays.stream(values).boxed().toList());
    }
}
