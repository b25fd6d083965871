package akkagjf.engine.input.build;

import akkagjf.engine.input.groups.Regions;
import akkagjf.engine.input.keys.Declaration;
import akkagjf.engine.input.keys.Section;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** A step that {@code system.build} can name. */
public record Builder(String name, List<String> keys, BiConsumer<Section, PartialConfiguration> action) {
    public static final List<Builder> ALL = List.of(
            LatticeFill.BUILDER, RandomFill.BUILDER, Copies.BUILDER, Chains.BUILDER, Edits.DELETE, Edits.RETYPE);

    /** Some keys, and those of a {@code region}. */
    public static List<String> withRegion(String... keys) {
        return Stream.concat(Stream.of(keys), Declaration.under("region", Regions.KEYS).stream())
                .toList();
    }

    /** Carries out the steps of a run file in their order. */
    public static void build(Section system, PartialConfiguration partial) {
        for (Section step : system.sections("build")) {
            if (step.keys().size() != 1) {
                throw system.error(
                        "build",
                        "must have one step in each entry, as in [{ random { count = 100 } }, { delete { ... } }].");
            }
            String name = step.keys().getFirst();
            ALL.stream()
                    .filter(builder -> builder.name.equals(name))
                    .forEach(builder -> builder.action.accept(step.section(name), partial));
        }
    }
}
