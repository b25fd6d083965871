package akkagjf.engine.input;

import akkagjf.engine.keys.Section;
import akkagjf.engine.model.Units;
import akkagjf.engine.space.Box;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;

/** The parameters of one pair, bond or angle type: its own entry under {@code coefficients}, else the block's. */
final class Parameters {
    /**
     * What a potential's defaults may depend on.
     *
     * @param longestDistance between two particles that is not confused with that of an image
     */
    record Context(Units units, Box box, double longestDistance, double kT) {}

    private static final Set<String> ONE_IN_LJ_UNITS = Set.of("epsilon", "sigma", "e0");

    final Context context;

    private final Section block;
    private final Optional<Section> entry;
    private final Map<String, Double> mixed;
    private final String owner;

    /**
     * @param mixed values from a mixing rule, which come between the entry's and the block's
     * @param owner the types that these are for, for messages
     */
    Parameters(Context context, Section block, Optional<Section> entry, Map<String, Double> mixed, String owner) {
        this.context = context;
        this.block = block;
        this.entry = entry;
        this.mixed = mixed;
        this.owner = owner;
    }

    boolean has(String key) {
        return source(key).has(key) || mixed.containsKey(key);
    }

    /** Whether the entry itself gives a key. */
    boolean isOwn(String key) {
        return source(key) != block;
    }

    double any(String key) {
        return get(key, Section::number);
    }

    double positive(String key) {
        return get(key, Section::positive);
    }

    double nonNegative(String key) {
        return get(key, Section::nonNegative);
    }

    /** A value that may be zero for some types, but not in the block that serves all. */
    double positiveForAll(String key) {
        return get(key, isOwn(key) ? Section::nonNegative : Section::positive);
    }

    double cutoff() {
        return positiveForAll("cutoff");
    }

    /** The block in which a key is given, or would be expected. */
    Section source(String key) {
        return entry.filter(own -> own.has(key)).orElse(block);
    }

    private double get(String key, ToDoubleBiFunction<Section, String> getter) {
        Double fromRule = mixed.get(key);
        if (fromRule != null) {
            return fromRule;
        } else if (has(key)) {
            return getter.applyAsDouble(source(key), key);
        } else if (context.units == Units.LJ && ONE_IN_LJ_UNITS.contains(key)) {
            return 1;
        }
        throw block.error(key, "is missing for " + owner + ". Add it there, or in an entry of its coefficients.");
    }
}
