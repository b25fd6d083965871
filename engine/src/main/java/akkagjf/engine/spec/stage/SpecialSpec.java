package akkagjf.engine.spec.stage;

import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.keys.Places;
import akkagjf.engine.spi.model.SystemSummary;
import akkagjf.engine.spi.model.Weights;
import java.util.List;
import java.util.Optional;

/** The block {@code special}. */
public record SpecialSpec(
        @Key(
                value =
                        "The weights of the pair forces between particles one, two and three bonds apart, by the shortest path",
                usual = "`[0, 1, 1]`")
        Optional<List<Double>> pair,

        @Key(value = "The same for charges", usual = "as `special.pair`")
        Optional<List<Double>> coulomb) {
    /**
     * The weights of the pairs, and then those of the charges.
     *
     * @param excludePairs the key of {@code bond} that stands for some
     * @param at the places of this block
     */
    public List<Weights> weights(Optional<Boolean> excludePairs, SystemSummary system, Places at) {
        if (pair.isPresent() && excludePairs.isPresent()) {
            throw at.error("pair", "and bond.exclude-pairs exclude each other. Remove one.");
        }
        List<Double> ofPairs = pair.orElse(List.of(excludePairs.orElse(true) ? 0.0 : 1.0, 1.0, 1.0));
        return List.of(checked("pair", ofPairs, system, at), checked("coulomb", coulomb.orElse(ofPairs), system, at));
    }

    private static Weights checked(String key, List<Double> values, SystemSummary system, Places at) {
        if (values.size() != 3 || values.stream().anyMatch(weight -> weight < 0 || weight > 1)) {
            throw at.error(
                    key,
                    "must hold three weights from 0 to 1, for pairs one, two and three bonds apart, as in [0, 0, 0.5].");
        }
        return system.bonds().count() > 0 ? new Weights(values) : Weights.FULL;
    }
}
