package akkagjf.engine.input.runfile;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.formula.Formula;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.forces.potential.Curve;
import akkagjf.engine.input.keys.Section;
import akkagjf.engine.io.formats.LammpsTable;
import akkagjf.engine.spi.model.Units;
import akkagjf.engine.spi.potential.Parameters;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The parameters of one pair, bond or angle type: its own entry under {@code coefficients}, else the block's. */
final class StyleKeys implements Parameters {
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
    StyleKeys(Context context, Section block, Optional<Section> entry, Map<String, Double> mixed, String owner) {
        this.context = context;
        this.block = block;
        this.entry = entry;
        this.mixed = mixed;
        this.owner = owner;
    }

    Map<String, Double> mixed() {
        return mixed;
    }

    @Override
    public boolean has(String key) {
        return source(key).has(key) || mixed.containsKey(key);
    }

    /** Whether the entry itself gives a key. */
    boolean isOwn(String key) {
        return source(key) != block;
    }

    @Override
    public double any(String key) {
        return get(key, Section::number);
    }

    @Override
    public double positive(String key) {
        return get(key, Section::positive);
    }

    @Override
    public double nonNegative(String key) {
        return get(key, Section::nonNegative);
    }

    /** A value that may be zero for some types, but not in the block that serves all. */
    double positiveForAll(String key) {
        return get(key, isOwn(key) ? Section::nonNegative : Section::positive);
    }

    @Override
    public double cutoff() {
        return positiveForAll("cutoff");
    }

    @Override
    public BadInputException error(String key, String complaint) {
        return source(key).error(key, complaint);
    }

    @Override
    public int whole(String key, int least, int most) {
        double value = any(key);
        if (value != Math.rint(value) || value < least || value > most) {
            throw source(key)
                    .error(key, "must be a whole number from " + least + " to " + most + " for " + owner + ".");
        }
        return (int) value;
    }

    /** The user's formula of a variable. */
    Curve formula(String variable) {
        Section source = source("formula");
        return Curve.of(source.checked(() -> Formula.parse(
                "formula",
                source.text("formula"),
                List.of(variable),
                name -> Stream.concat(entry.stream(), Stream.of(block))
                        .map(each -> each.section("parameters"))
                        .filter(values -> values.has(name))
                        .mapToDouble(values -> values.number(name))
                        .findFirst())));
    }

    /** The columns r, energy and force. Just a table of bonded terms may have no forces. */
    LammpsTable table() {
        if (!has("r")) {
            throw source("r").error("file", "is missing. Name a table file for " + owner + ".");
        }
        Section source = source("r");
        double[] r = source.numbers("r");
        double[] energy = source.numbers("energy");
        double[] force = source.has("force") ? source.numbers("force") : new double[0];
        if (r.length < 3
                || energy.length != r.length
                || (force.length > 0 && force.length != r.length)
                || IntStream.range(1, r.length).anyMatch(i -> r[i] <= r[i - 1])) {
            throw source.error("r", "must hold three or more rising distances, and energy and force as many values.");
        }
        return new LammpsTable(r, energy, force);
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
