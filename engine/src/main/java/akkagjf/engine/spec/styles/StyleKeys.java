package akkagjf.engine.spec.styles;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.formula.Formula;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.keys.Places;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.forces.potential.Curve;
import akkagjf.engine.spec.stage.PotentialSpec;
import akkagjf.engine.spi.model.Units;
import akkagjf.engine.spi.potential.Parameters;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The parameters of one pair, bond or angle type: its own entry under {@code coefficients}, else the block's. */
public final class StyleKeys implements Parameters {
    /**
     * What a potential's defaults may depend on.
     *
     * @param longestDistance between two particles that is not confused with that of an image
     */
    public record Context(Units units, Box box, double longestDistance, double kT) {}

    /** A block or one of its entries, and where that was written. */
    public record Source(PotentialSpec.Entry keys, Places at) {
        /** Those under a block's {@code coefficients}. */
        public static List<Source> entriesOf(PotentialSpec block, Places at) {
            return IntStream.range(0, block.coefficients().size())
                    .mapToObj(nth -> new Source(block.coefficients().get(nth), at.in("coefficients." + nth)))
                    .toList();
        }

        public double number(String key) {
            double value = at.required(key, Optional.ofNullable(keys.numbers().get(key)));
            if (Double.isNaN(value)) {
                throw at.noNumber(key);
            }
            return value;
        }
    }

    /** Just a table of bonded terms may have no forces. */
    record Table(double[] r, double[] energy, double[] force) {}

    private static final Set<String> ONE_IN_LJ_UNITS = Set.of("epsilon", "sigma", "e0");

    final Context context;
    private final Source block;
    private final Optional<Source> entry;
    private final Map<String, Double> mixed;
    private final String owner;

    /**
     * Looks at an entry first, and at the block last.
     *
     * @param mixed values from a mixing rule, which come between the entry's and the block's
     * @param owner the types that these are for, for messages
     */
    public StyleKeys(Context context, Source block, Optional<Source> entry, Map<String, Double> mixed, String owner) {
        this.context = context;
        this.block = block;
        this.entry = entry;
        this.mixed = mixed;
        this.owner = owner;
    }

    public Map<String, Double> mixed() {
        return mixed;
    }

    @Override
    public boolean has(String key) {
        return source(key).keys.has(key) || mixed.containsKey(key);
    }

    /** Whether the entry itself gives a key. */
    public boolean isOwn(String key) {
        return entry.isPresent() && entry.get().keys.has(key);
    }

    @Override
    public double any(String key) {
        return get(key, Key.Sign.ANY);
    }

    @Override
    public double positive(String key) {
        return get(key, Key.Sign.POSITIVE);
    }

    @Override
    public double nonNegative(String key) {
        return get(key, Key.Sign.NOT_NEGATIVE);
    }

    /** A value that may be zero for some types, but not in the block that serves all. */
    double positiveForAll(String key) {
        return get(key, isOwn(key) ? Key.Sign.NOT_NEGATIVE : Key.Sign.POSITIVE);
    }

    @Override
    public double cutoff() {
        return positiveForAll("cutoff");
    }

    @Override
    public BadInputException error(String key, String complaint) {
        return source(key).at.error(key, complaint);
    }

    @Override
    public int whole(String key, int least, int most) {
        double value = any(key);
        if (value != Math.rint(value) || value < least || value > most) {
            throw error(key, "must be a whole number from " + least + " to " + most + " for " + owner + ".");
        }
        return (int) value;
    }

    boolean hasWall() {
        return source("wca").keys.wca().orElse(false);
    }

    /** The user's formula of a variable. */
    Curve formula(String variable) {
        Source source = source("formula");
        return Curve.of(source.at.checked(() -> Formula.parse(
                "formula",
                KeyException.required("formula", source.keys.formula()),
                List.of(variable),
                name -> Stream.concat(entry.stream(), Stream.of(block))
                        .flatMap(
                                each -> Stream.ofNullable(each.keys.parameters().get(name)))
                        .mapToDouble(Double::doubleValue)
                        .findFirst())));
    }

    Table table() {
        if (!has("r")) {
            throw source("r").at.error("file", "is missing. Name a table file for " + owner + ".");
        }
        Source source = source("r");
        double[] r = array(source.keys.r().orElseThrow());
        double[] energy = array(source.at.required("energy", source.keys.energy()));
        double[] force = array(source.keys.force().orElse(List.of()));
        if (r.length < 3
                || energy.length != r.length
                || (force.length > 0 && force.length != r.length)
                || IntStream.range(1, r.length).anyMatch(i -> r[i] <= r[i - 1])) {
            throw error("r", "must hold three or more rising distances, and energy and force as many values.");
        }
        return new Table(r, energy, force);
    }

    /** The block in which a key is given, or would be expected. */
    public Source source(String key) {
        return isOwn(key) ? entry.orElseThrow() : block;
    }

    private static double[] array(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private double get(String key, Key.Sign sign) {
        Double fromRule = mixed.get(key);
        if (fromRule != null) {
            return fromRule;
        } else if (has(key)) {
            return source(key).at.checked(() -> sign.checked(key, source(key).number(key)));
        } else if (context.units == Units.LJ && ONE_IN_LJ_UNITS.contains(key)) {
            return 1;
        }
        throw error(key, "is missing for " + owner + ". Add it there, or in an entry of its coefficients.");
    }
}
