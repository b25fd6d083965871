package akkagjf.engine.input.runfile;

import akkagjf.engine.core.geometry.UnitCell;
import akkagjf.engine.core.keys.Key;
import java.util.Map;
import java.util.Optional;

/** The keys of the {@code system} block that say where the particles come from. */
@SuppressWarnings("ArrayRecordComponent")
public record SystemKeys(
        Optional<LatticeKeys> lattice,

        @Key("Extended XYZ, LAMMPS data or a checkpoint, told apart by content; see [files](files.md)")
        Optional<String> file,

        @Key(
                value = "The frame of an XYZ file: 0 is the first, −1 the last",
                usual = "-1",
                least = -Integer.MAX_VALUE,
                most = Integer.MAX_VALUE,
                ignoredWith = "no file")
        long frame,

        @Key(
                value =
                        "`atomic`, `bond`, `angle`, `molecular`, `charge`, `full`, `sphere`, `dipole`, or a hybrid such as `\"hybrid sphere bond\"`",
                usual = "from the file",
                ignoredWith = "no file build molecules")
        Optional<String> atomStyle,

        @Key(
                value = "Three lengths, for a file without a box, or to put a lattice in the middle of empty space",
                sign = Key.Sign.POSITIVE)
        Optional<double[]> box,

        @Key(
                "Copies along each axis. Bonded terms across the boundary join the next copy. The original is held in memory")
        Optional<int[]> replicate) {

    /** Those of {@code system.lattice}. */
    public record LatticeKeys(
            @Key(
                    "`fcc`, `bcc`, `sc`, `hcp` or `diamond`; in two dimensions `square`, `sq2` or `hex`. The unit cells are LAMMPS's")
            UnitCell kind,

            @Key("Unit cells along each axis, as in `[6, 6, 6]`")
            int[] cells,

            @Key(value = "Particles per volume", sign = Key.Sign.POSITIVE)
            Optional<Double> density,

            @Key(value = "The whole volume, in the place of `density`", sign = Key.Sign.POSITIVE)
            Optional<Double> volume,

            @Key(value = "The side of a unit cell, in the place of `density`", sign = Key.Sign.POSITIVE)
            Optional<Double> constant,

            @Key(
                    value =
                            "`system.lattice.fractions.NAME` is the share of a type, as in `fractions { A = 0.8, B = 0.2 }`. Types are scattered in a fixed pseudo-random pattern",
                    usual = "all of type `A`")
            Optional<Map<String, Double>> fractions,

            @Key(
                    value = "Joins the sites of an `sc` or `square` lattice into bonded chains of this length",
                    least = 2,
                    most = Integer.MAX_VALUE)
            Optional<Long> chain) {}
}
