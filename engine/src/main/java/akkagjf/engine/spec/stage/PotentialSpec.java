package akkagjf.engine.spec.stage;

import akkagjf.engine.core.keys.Declaration;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.spi.potential.Shifted;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The block of the pair forces, or of a kind of bonded term.
 *
 * @param common what holds for all types whose entry does not say otherwise
 * @param plus further pair potentials, which are added
 * @param parts some of a script's pair potentials by themselves, whose energies it asks for
 * @param diameters whether a pair's σ and cutoff are multiples of the mean of its two diameters
 */
public record PotentialSpec(
        @Key(value = "Those of an entry", inline = true) Entry common,
        List<Entry> coefficients,
        List<PotentialSpec> plus,

        @Key(
                value = "The mixing rule",
                words = {"geometric", "arithmetic"})
        Optional<String> mixing,

        Optional<Boolean> tail,
        Optional<Boolean> excludePairs,
        Map<String, PotentialSpec> parts,
        Optional<Boolean> diameters) {
    /**
     * A style and its parameters.
     *
     * @param types the two that an entry of the pair forces is for
     * @param parameters those of the formula
     * @param r the first column of a table
     * @param numbers all other keys, which the styles declare. One that is no number is NaN
     */
    public record Entry(
            Optional<String> style,
            Optional<List<String>> types,
            Optional<Shifted.Shift> shift,
            Optional<Boolean> wca,
            Optional<String> formula,
            Map<String, Double> parameters,
            Optional<List<Double>> r,
            Optional<List<Double>> energy,
            Optional<List<Double>> force,

            @Key(value = "Those of the style", inline = true)
            Map<String, Double> numbers) {
        public boolean has(String key) {
            return switch (key) {
                case "style" -> style.isPresent();
                case "shift" -> shift.isPresent();
                case "wca" -> wca.isPresent();
                case "formula" -> formula.isPresent();
                case "parameters" -> !parameters.isEmpty();
                case "r" -> r.isPresent();
                case "energy" -> energy.isPresent();
                case "force" -> force.isPresent();
                default -> numbers.containsKey(key);
            };
        }

        /** Those that it gives, in the order of the alphabet. */
        public Stream<String> keys() {
            return Stream.concat(Declaration.namesIn(Entry.class).stream().filter(this::has), numbers.keySet().stream())
                    .sorted();
        }
    }

    public boolean hasOwnStyles() {
        return coefficients.stream().anyMatch(entry -> entry.style.isPresent());
    }

    /** About how many bytes it takes. */
    int size() {
        return Stream.concat(Stream.of(common), coefficients.stream())
                        .mapToInt(entry -> 100 + 24 * entry.r.map(List::size).orElse(0))
                        .sum()
                + plus.stream().mapToInt(PotentialSpec::size).sum();
    }
}
