package akkagjf.engine.spec.stage;

import akkagjf.engine.core.keys.Key;
import java.util.List;
import java.util.Optional;

/** One of the named blocks in {@code groups}, without the keys that features have there. */
public record GroupSpec(
        @Key(value = "Who is in it", inline = true) Criteria criteria,

        @Key("`true`, or the axes along which it is held, as in `xy`")
        Optional<List<String>> freeze,

        @Key(
                "A velocity at which it is carried along, whatever the forces. A component may be `free`, or `keep` for each particle's own")
        Optional<List<String>> move,

        @Key("Its own bath") Optional<BathSpec> thermostat,

        @Key("Groups with which it has no pair forces. It can name itself")
        Optional<List<String>> exclude,

        @Key(
                value =
                        "`true` writes `group-NAME.csv` with its temperature, centre of mass and total force, and gives it columns in the MSD and VACF",
                usual = "false")
        boolean measure) {
    /** That of the group {@code all}, if it has no block. */
    public static final GroupSpec PLAIN = of(Criteria.NONE);

    /** One that does nothing to its particles. */
    public static GroupSpec of(Criteria criteria) {
        return new GroupSpec(criteria, Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), false);
    }

    /** Its key or block {@code thermostat}. */
    public record BathSpec(
            @Key(
                    value = "`off` takes it out of the bath",
                    lone = true,
                    words = {"off", "false", "no", "none"})
            Optional<String> off,

            @Key(value = "That of a bath of its own", usual = "the thermostat's", sign = Key.Sign.NOT_NEGATIVE)
            Optional<Double> temperature,

            @Key(value = "Its own friction", usual = "that of each type", sign = Key.Sign.NOT_NEGATIVE)
            Optional<Double> friction,

            @Key(value = "The same as a time", sign = Key.Sign.POSITIVE)
            Optional<Double> damp,

            @Key(value = "The axes along which the bath acts, as in `yz`", usual = "all")
            Optional<String> axes) {}
}
