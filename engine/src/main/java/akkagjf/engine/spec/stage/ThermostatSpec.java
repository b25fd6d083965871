package akkagjf.engine.spec.stage;

import akkagjf.engine.core.keys.Key;
import java.util.Optional;

/** The block {@code thermostat}. */
public record ThermostatSpec(
        @Key(value = "That of the bath", sign = Key.Sign.NOT_NEGATIVE)
        double temperature,

        @Key(value = "α, in mass per time. Zero gives velocity Verlet", sign = Key.Sign.NOT_NEGATIVE)
        Optional<Double> friction,

        @Key(value = "LAMMPS's m/α, in the place of `friction`", sign = Key.Sign.POSITIVE)
        Optional<Double> damp,

        @Key("The velocity that is measured") Optional<VelocitySpec> velocity,

        @Key(
                value = "The GJ methods `I` to `VIII`. `I` is GJF",
                usual = "I",
                words = {"I", "II", "III", "IV", "V", "VI", "VII", "VIII"})
        String method,

        @Key(value = "Is added to `seed`, so that a stage can have noise of its own choosing", usual = "0")
        Optional<String> seed,

        @Key("A change of the temperature") Optional<StepsRampSpec> ramp,

        @Key(value = "Brownian dynamics: the particles have friction, and no inertia", usual = "`false`")
        Optional<Boolean> overdamped) {
    /** Its key or block {@code velocity}. */
    public record VelocitySpec(
            @Key(
                    value =
                            "`A`, `B`, `C`, `D`, `equal-split`, `first-half` or `onsite`. It never changes the trajectory",
                    usual = "`A`",
                    lone = true,
                    words = {"A", "B", "C", "D", "equal-split", "first-half", "onsite"})
            Optional<String> name,

            @Key("Any other member of the family, as in `velocity { gamma1 = 0.9, root = minus }`")
            Optional<Double> gamma1,

            @Key(
                    value = "The sign of its γ5",
                    usual = "`plus`",
                    words = {"plus", "minus"})
            Optional<String> root) {}

    /** Its block {@code ramp}. */
    public record StepsRampSpec(
            @Key(value = "The temperature that it comes to, in a straight line", sign = Key.Sign.NOT_NEGATIVE)
            double to,

            @Key(value = "The steps that this takes", least = 1)
            long steps,

            @Key(value = "The absolute step at which the ramp begins", usual = "the end of equilibration")
            Optional<Long> start) {}
}
