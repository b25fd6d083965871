package akkagjf.engine.spi.model;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * A block of a run file, and how it becomes components.
 *
 * @param path that of the block. A * in it stands for each name that the user has put there
 * @param spec the record that declares the block's {@code Key}s
 */
public record Feature<S extends Record>(
        String path, Class<S> spec, Maker<S> maker, Set<Trait> traits, Optional<ScriptName> inScripts) {
    /**
     * How scripts name a feature of a plug-in.
     *
     * @param command "fix" or "compute"
     * @param values how many a compute gives
     */
    public record ScriptName(String command, String style, int values) {}
    /** Makes the components of one block, or throws a {@code KeyException}. */
    public interface Maker<S> {
        /** Is called each time that a stage or a level of its ramps is read.
         *
         * @param name what stands for the * in the path
         * @param model that of the stage, with the components of the features before this one
         */
        List<? extends Component> make(S spec, String name, Model model);
    }

    /** Where a block may stand, and when its maker is called. */
    public enum Trait {
        /** A stage can hold it, and the top level cannot. */
        JUST_IN_STAGES,
        /** It may be a list of such blocks. */
        REPEATED,
        /** It is not looked at in a stage that minimises. */
        JUST_IN_DYNAMICS,
        /** The maker is called even if the block is left out. */
        ALWAYS,
        /** Scripts write it, and users do not. */
        INTERNAL
    }

    /** The keys of a feature that has none. */
    public record NoKeys() {}

    public static <S extends Record> Feature<S> of(String path, Class<S> spec, Maker<S> maker, Trait... traits) {
        return new Feature<>(path, spec, maker, Set.of(traits), Optional.empty());
    }

    /**
     * Lets scripts have it as a fix. The keys that must be given follow its style in their order, and the others come
     * after their names. A key {@code group} gets the fix's group.
     */
    public Feature<S> asFix(String style) {
        return new Feature<>(path, spec, maker, traits, Optional.of(new ScriptName("fix", style, 0)));
    }

    /** The same for a {@link SummedMeasurement} of so many columns, as a compute. One column is a scalar, and more are a vector. */
    public Feature<S> asCompute(String style, int columns) {
        return new Feature<>(path, spec, maker, traits, Optional.of(new ScriptName("compute", style, columns)));
    }

    /** One that follows from the rest of the model. */
    public static Feature<NoKeys> implied(Function<Model, List<? extends Component>> maker) {
        return of("", NoKeys.class, (_, _, model) -> maker.apply(model), Trait.ALWAYS);
    }

    public boolean is(Trait trait) {
        return traits.contains(trait);
    }
}
