package akkagjf.engine.spi.model;

import akkagjf.engine.core.keys.Section;
import java.util.List;
import java.util.function.BiFunction;

/**
 * Some keys of a run file, and how they become components.
 *
 * @param stageKeys those that just a stage can hold
 * @param reader is given all keys of a stage, and its model with the components of the features before it
 */
public record Feature(List<String> keys, List<String> stageKeys, BiFunction<Section, Model, List<Component>> reader) {
    /** The keys of a block. */
    public static List<String> under(String block, List<String> keys) {
        return keys.stream().map(key -> block + "." + key).toList();
    }
}
