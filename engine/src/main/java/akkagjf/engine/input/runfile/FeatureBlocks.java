package akkagjf.engine.input.runfile;

import akkagjf.engine.core.keys.Declaration;
import akkagjf.engine.input.keys.Section;
import akkagjf.engine.input.keys.Specs;
import akkagjf.engine.measure.observable.ScriptMeasurement;
import akkagjf.engine.spec.stage.FeatureBlock;
import akkagjf.engine.spec.styles.PlainValues;
import akkagjf.engine.spec.styles.Plugins;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Feature.Trait;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Finds the blocks of the features among a stage's keys. */
final class FeatureBlocks {
    private FeatureBlocks() {}

    static List<FeatureBlock> of(Section root) {
        List<FeatureBlock> blocks = new ArrayList<>();
        for (Feature<?> feature : Plugins.current().features()) {
            if (!feature.path().isEmpty() && !(root.has("minimize") && feature.is(Trait.JUST_IN_DYNAMICS))) {
                find(feature, List.of(StringUtils.split(feature.path(), '.')), "", "", root, blocks);
            }
        }
        List<Section> computes = root.sections(ScriptMeasurement.KEY);
        for (int nth = 0; nth < computes.size(); nth++) {
            Section compute = computes.get(nth);
            Feature<?> feature = Plugins.current()
                    .inScripts("compute", compute.text("style"))
                    .orElseThrow();
            blocks.add(new FeatureBlock(
                    feature.path(),
                    ScriptMeasurement.KEY + "." + nth + ".keys",
                    compute.text("name"),
                    compute.text("id"),
                    Specs.read(compute.section("keys"), feature.spec())));
        }
        return blocks;
    }

    /** The paths of all their keys. */
    static Stream<String> keys(List<Feature<?>> features) {
        return features.stream().filter(feature -> !feature.is(Trait.INTERNAL)).flatMap(feature -> {
            String block = (feature.is(Trait.JUST_IN_STAGES) ? "stages." : "") + feature.path();
            List<String> keys = Declaration.paths(feature.spec());
            return keys.isEmpty()
                    ? Stream.of(block).filter(_ -> !block.isEmpty())
                    : Declaration.under(block, keys).stream();
        });
    }

    /** Adds those at the end of what is left of a feature's path. The path so far starts with a dot. */
    private static void find(
            Feature<?> feature, List<String> left, String path, String name, Section block, List<FeatureBlock> found) {
        if (left.isEmpty()) {
            Record keys = Specs.read(block, feature.spec());
            // Several features have keys in a group's block, and one that has none given could not be told from the
            // others.
            if (!feature.path().equals("groups.*") || !PlainValues.of(keys).equals(Map.of())) {
                found.add(new FeatureBlock(feature.path(), path.substring(1), name, "", keys));
            }
            return;
        }
        String key = left.getFirst();
        List<String> rest = left.subList(1, left.size());
        if (key.equals("*")) {
            block.names().forEach(own -> find(feature, rest, path + "." + own, own, block.section(own), found));
        } else if (feature.is(Trait.REPEATED) && block.isList(key)) {
            List<Section> entries = block.sections(key);
            IntStream.range(0, entries.size())
                    .forEach(nth ->
                            find(feature, List.of(), path + "." + key + "." + nth, name, entries.get(nth), found));
        } else if (block.has(key) || feature.is(Trait.ALWAYS)) {
            find(feature, rest, path + "." + key, name, block.section(key), found);
        }
    }
}
