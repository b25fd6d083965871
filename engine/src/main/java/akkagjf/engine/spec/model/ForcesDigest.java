package akkagjf.engine.spec.model;

import akkagjf.engine.forces.external.Spring;
import akkagjf.engine.spec.stage.FeatureBlock;
import akkagjf.engine.spec.stage.StageBlocks;
import akkagjf.engine.spec.stage.StageSpec;
import akkagjf.engine.spec.styles.PlainValues;
import akkagjf.engine.spec.styles.Plugins;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.SystemSummary;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;

/** Tells whether two stages give every state the same energy, but for the strengths and targets of their springs. */
public final class ForcesDigest {
    /** Keys that leave the energy as it is. */
    private static final Set<String> IDLE = Set.of("max-length", "parts");

    private ForcesDigest() {}

    public static String of(StageSpec stage) {
        StageBlocks blocks = stage.blocks();
        Map<String, Object> groups = new TreeMap<>();
        blocks.groups()
                .forEach((name, group) -> groups.put(
                        name,
                        List.of(
                                group.criteria(),
                                group.freeze().orElse(List.of()),
                                group.exclude().orElse(List.of()))));
        List<Object> parts = List.of(
                stage.units(),
                stage.boundaries(),
                blocks.pair(),
                SystemSummary.TERMS.stream()
                        .map(kind -> blocks.bonded(kind).stream().toList())
                        .toList(),
                blocks.special(),
                blocks.external(),
                groups,
                stage.keeping(ForcesDigest::counts).components());
        return UUID.nameUUIDFromBytes(ordered(PlainValues.of(parts)).toString().getBytes(StandardCharsets.UTF_8))
                .toString()
                .replace("-", "")
                .substring(0, 16);
    }

    /** Whether a block is a part of those forces. */
    static boolean counts(FeatureBlock block) {
        return block.compute().isEmpty()
                && !(block.keys() instanceof Spring.Spec)
                && !block.feature().matches("measure\\..*|output\\..*|barostat|velocities")
                && Plugins.current().features().stream()
                        .noneMatch(feature ->
                                feature.path().equals(block.feature()) && feature.is(Feature.Trait.INTERNAL));
    }

    private static Object ordered(Object plain) {
        if (plain instanceof Map<?, ?> map) {
            Map<String, Object> sorted = new TreeMap<>();
            map.forEach((key, value) -> sorted.put(key.toString(), ordered(value)));
            sorted.keySet().removeAll(IDLE);
            return sorted;
        }
        return plain instanceof List<?> list
                ? list.stream().map(ForcesDigest::ordered).toList()
                : plain;
    }
}
