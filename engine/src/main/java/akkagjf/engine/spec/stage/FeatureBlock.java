package akkagjf.engine.spec.stage;

/**
 * The block of a {@code Feature} in a stage.
 *
 * @param feature the feature's path
 * @param path that of this block
 * @param name what stands for the * in the feature's path
 * @param compute the id of the script's compute that it is, or empty
 * @param keys the record that the feature declares
 */
public record FeatureBlock(String feature, String path, String name, String compute, Record keys) {}
