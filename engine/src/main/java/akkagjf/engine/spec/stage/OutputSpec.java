package akkagjf.engine.spec.stage;

import akkagjf.engine.core.keys.Key;
import java.util.List;
import java.util.Optional;

/** The block {@code output}. */
public record OutputSpec(
        @Key(
                value = "The steps between two rows of `thermo.csv`, which are also the samples of the averages",
                usual = "100",
                least = 1)
        long thermoEvery,

        @Key(
                value =
                        "The steps between two checkpoints. The first and the last step get one, and 0 means no others by the count of steps. A point of a sweep with under 10⁷ particle-steps writes the first just if it fails",
                usual = "10000")
        long checkpointEvery,

        @Key(
                value = "A checkpoint also comes when the last is this old; 0 means never",
                usual = "300",
                sign = Key.Sign.NOT_NEGATIVE)
        double checkpointSeconds,

        @Key("Writes a trajectory") Optional<TrajectorySpec> trajectory,

        @Key(
                value =
                        "Adds the box, the density and the tensor to `thermo.csv`. A barostat or `deform` in any stage turns it on",
                usual = "false")
        boolean pressureTensor,

        @Key(value = "Whether to write `final.data`", usual = "true")
        boolean finalData) {
    /** Its block {@code trajectory}. */
    public record TrajectorySpec(
            @Key(
                    value = "The steps between two frames. There are none unless the block `trajectory` is there",
                    usual = "1000")
            long every,

            @Key(value = "`xyz`, `lammps-dump` or `dcd`, whose interval ends at 2³¹ − 1", usual = "xyz")
            String format,

            @Key(
                    "More columns for each particle: `potential-energy`, `virial-stress`, `charge`, or one that a plug-in declares")
            Optional<List<String>> columns) {}
}
