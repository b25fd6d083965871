package akkagjf.engine.input.build;

import akkagjf.engine.core.keys.Declaration;
import akkagjf.engine.input.keys.Section;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * A step that {@code system.build} can name.
 *
 * @param spec the record that declares its keys
 *
 */
public record Builder<S extends Record>(String name, Class<S> spec, BiConsumer<S, PartialConfiguration> action) {
    public static final List<Builder<?>> ALL = List.of(
            LatticeFill.BUILDER, RandomFill.BUILDER, Copies.BUILDER, Chains.BUILDER, Edits.DELETE, Edits.RETYPE);

    /** The paths of the keys of all steps. */
    public static Stream<String> keys() {
        return ALL.stream()
                .flatMap(builder -> Declaration.under(builder.path(), Declaration.paths(builder.spec)).stream());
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
                    .forEach(builder -> builder.carryOut(step.section(name), partial));
        }
    }

    public String path() {
        return "system.build." + name;
    }

    private void carryOut(Section block, PartialConfiguration partial) {
        partial.take(block, spec, read -> action.accept(read, partial));
    }
}
