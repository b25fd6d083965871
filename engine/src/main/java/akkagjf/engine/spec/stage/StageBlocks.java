package akkagjf.engine.spec.stage;

import akkagjf.engine.core.keys.Key;
import akkagjf.engine.spi.model.External;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The blocks that every model has a place for. */
public record StageBlocks(
        PhasesSpec run,
        ThermostatSpec thermostat,
        Map<String, TypeSpec> types,
        Map<String, GroupSpec> groups,
        PotentialSpec pair,
        Optional<PotentialSpec> bond,
        Optional<PotentialSpec> angle,
        Optional<PotentialSpec> dihedral,
        Optional<PotentialSpec> improper,
        SpecialSpec special,
        External.Spec external,
        OutputSpec output,
        MeasureSpec measure,
        NeighborSpec neighbor) {
    /** One of the named blocks in {@code types}. */
    public record TypeSpec(
            @Key(
                    value = "Types are named as in the file: `Ar`, or `1`",
                    usual = "from the file",
                    sign = Key.Sign.POSITIVE)
            Optional<Double> mass,

            @Key(
                    value = "In elementary charges, or reduced. It replaces the file's for all of this type",
                    usual = "from the file")
            Optional<Double> charge,

            @Key(value = "This type's own friction", usual = "the thermostat's", sign = Key.Sign.NOT_NEGATIVE)
            Optional<Double> friction,

            @Key(value = "The same as a time", sign = Key.Sign.POSITIVE)
            Optional<Double> damp,

            @Key(
                    value = "Makes the particles of this type spheres of this diameter",
                    usual = "from the file",
                    sign = Key.Sign.POSITIVE)
            Optional<Double> diameter,

            @Key(
                    value =
                            "With `diameter`: the standard deviation of the diameters over their mean, up to 0.5. They are spread evenly",
                    usual = "0",
                    sign = Key.Sign.NOT_NEGATIVE)
            Optional<Double> polydispersity,

            @Key(
                    value = "Gives each a dipole moment of this size in a random direction, which is its orientation",
                    usual = "from the file",
                    sign = Key.Sign.POSITIVE)
            Optional<Double> dipole) {}

    /** The block {@code neighbor}. */
    public record NeighborSpec(
            @Key(
                    value = "The pair list's skin. It cannot change the result",
                    usual = "tuned",
                    sign = Key.Sign.NOT_NEGATIVE)
            Optional<Double> skin) {}

    /** The block of one of {@code SystemSummary.TERMS}. */
    public Optional<PotentialSpec> bonded(String kind) {
        return List.of(bond, angle, dihedral, improper).get(SystemSummary.TERMS.indexOf(kind));
    }

    /** About how many bytes its tables and lists take. */
    int size() {
        return pair.size()
                + SystemSummary.TERMS.stream()
                        .flatMap(kind -> bonded(kind).stream())
                        .mapToInt(PotentialSpec::size)
                        .sum()
                + groups.values().stream()
                        .mapToInt(group ->
                                10 * group.criteria().ids().map(List::size).orElse(0))
                        .sum();
    }
}
