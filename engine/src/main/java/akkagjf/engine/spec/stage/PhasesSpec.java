package akkagjf.engine.spec.stage;

import akkagjf.engine.core.keys.Key;
import java.util.Optional;

/** The block {@code run}. */
public record PhasesSpec(
        @Key(value = "The time step of all phases", sign = Key.Sign.POSITIVE)
        double dt,

        @Key("The first phase") Optional<RelaxSpec> relax,
        @Key("The second phase") Optional<MeltSpec> melt,

        @Key(value = "Further steps that are left out of the averages", usual = "0")
        long equilibrate,

        @Key("The measured steps") long steps) {
    /** Its block {@code relax}. */
    public record RelaxSpec(
            @Key("Steps in which no particle moves far, for a start with overlaps")
            long steps,

            @Key(
                    value = "The furthest that the forces move a particle along an axis in one of them",
                    sign = Key.Sign.POSITIVE)
            double maxMove) {}

    /** Its block {@code melt}. */
    public record MeltSpec(
            @Key("Steps at another temperature") long steps,

            @Key(value = "That temperature", sign = Key.Sign.NOT_NEGATIVE)
            double temperature) {}
}
