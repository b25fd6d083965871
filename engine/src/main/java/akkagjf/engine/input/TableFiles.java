package akkagjf.engine.input;

import akkagjf.engine.formats.LammpsTable;
import akkagjf.engine.formats.LammpsTableReader;
import akkagjf.engine.keys.Section;
import akkagjf.engine.model.HeapEstimate;
import akkagjf.engine.model.Units;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Replaces each table file that the {@code pair} block names by its numbers, so that no other node needs the file. */
final class TableFiles {
    /** A row as keys, as text for the other nodes and for checkpoints, and as splines. */
    private static final double BYTES_PER_ROW = 1200;

    private final Section block;
    private final Path folder;
    private final Units units;
    private final Consumer<String> warnings;
    private long rows;

    private TableFiles(Section root, Path folder, Consumer<String> warnings) {
        this.folder = folder;
        this.warnings = warnings;
        block = root.section("pair");
        units = ModelReader.units(root);
    }

    static Config inline(Config settings, Path folder, Consumer<String> warnings) {
        Section root = new Section(settings);
        Section pair = root.section("pair");
        if (!pair.has("style") || !pair.text("style").equalsIgnoreCase("table")) {
            return settings;
        }
        Set<String> said = new HashSet<>();
        Consumer<String> once =
                warning -> Optional.of(warning).filter(said::add).ifPresent(warnings);
        return settings.withValue(
                "pair",
                new TableFiles(root, folder, once)
                        .inline(settings.getConfig("pair"))
                        .root());
    }

    private Config inline(Config pair) {
        Config inlined = pair;
        List<Section> entries = block.sections("coefficients");
        if (!entries.isEmpty()) {
            List<? extends Config> given = pair.getConfigList("coefficients");
            inlined = pair.withValue(
                    "coefficients",
                    ConfigValueFactory.fromIterable(IntStream.range(0, entries.size())
                            .mapToObj(
                                    i -> withTable(given.get(i), entries.get(i)).root())
                            .toList()));
        }
        // A file or a keyword beside entries may be there just for them to refer to.
        boolean own = block.has("keyword")
                ? block.has("file") || entries.isEmpty()
                : entries.stream().noneMatch(entry -> entry.has("keyword"));
        return own ? withTable(inlined, block) : inlined;
    }

    private Config withTable(Config config, Section entry) {
        if (!entry.has("file") && !entry.has("keyword")) {
            return config;
        }
        Section named = entry.has("file") ? entry : block;
        Path file = Settings.resolve(folder, named.text("file"), named.where("file"));
        // An entry with a file of its own takes the block's keyword, if that file has such a section.
        boolean inherits =
                block.has("keyword") && LammpsTableReader.sections(file).contains(block.text("keyword"));
        String keyword = entry.has("keyword") ? entry.text("keyword") : inherits ? block.text("keyword") : "";
        LammpsTable table = LammpsTableReader.read(file, keyword, units, warnings);
        rows += table.r().length;
        HeapEstimate.checkHere(
                BYTES_PER_ROW * rows,
                named.where("file") + " brings the tables to " + rows + " rows, which",
                "fewer rows");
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
