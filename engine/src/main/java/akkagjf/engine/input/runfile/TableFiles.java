package akkagjf.engine.input.runfile;

import akkagjf.engine.input.keys.Section;
import akkagjf.engine.io.formats.LammpsTable;
import akkagjf.engine.io.formats.LammpsTableReader;
import akkagjf.engine.spi.model.HeapEstimate;
import akkagjf.engine.spi.model.Units;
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
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Replaces each table file that a potential's block names by its numbers, so that no other node needs the file. */
final class TableFiles {
    /** A row as keys, as text for the other nodes and for checkpoints, and as splines. */
    private static final double BYTES_PER_ROW = 1200;

    private final Section block;
    private final Path folder;
    private final Units units;
    private final Consumer<String> warnings;
    private final boolean ofPairs;
    private long rows;

    private TableFiles(Section block, boolean ofPairs, Units units, Path folder, Consumer<String> warnings) {
        this.block = block;
        this.ofPairs = ofPairs;
        this.units = units;
        this.folder = folder;
        this.warnings = warnings;
    }

    static Config inline(Config settings, Path folder, Consumer<String> warnings) {
        Section root = new Section(settings);
        Set<String> said = new HashSet<>();
        Consumer<String> once =
                warning -> Optional.of(warning).filter(said::add).ifPresent(warnings);
        Config result = settings;
        for (String kind : StageKeys.POTENTIALS) {
            if (root.isBlock(kind)) {
                Function<Section, TableFiles> reader =
                        block -> new TableFiles(block, kind.equals("pair"), StageReader.units(root), folder, once);
                Config own = reader.apply(root.section(kind)).inline(settings.getConfig(kind));
                List<Section> addends = root.section(kind).sections("plus");
                if (!addends.isEmpty()) {
                    own = own.withValue(
                            "plus",
                            ConfigValueFactory.fromIterable(IntStream.range(0, addends.size())
                                    .mapToObj(nth -> reader.apply(addends.get(nth))
                                            .inline(settings.getConfigList(kind + ".plus")
                                                    .get(nth))
                                            .root())
                                    .toList()));
                }
                result = result.withValue(kind, own.root());
            }
        }
        return result;
    }

    private Config inline(Config pair) {
        if (Stream.concat(Stream.of(block), block.sections("coefficients").stream())
                .noneMatch(each -> each.has("style") && each.text("style").equalsIgnoreCase("table"))) {
            return pair;
        }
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
        LammpsTable table = ofPairs
                ? LammpsTableReader.read(file, keyword, units, warnings)
                : LammpsTableReader.readBonded(file, keyword, units, warnings);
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
