package akkagjf.engine.lammps.styles;

import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.state.Atoms;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.spi.model.Weights;
import java.util.Arrays;
import java.util.stream.IntStream;

/** {@code special_bonds}. */
public record SpecialBonds(Weights pair, Weights coulomb) {
    private static final Weights NONE = weights(0, 0, 0);

    /** Older versions of LAMMPS were told how much memory to set aside. */
    private static final Keywords ROOM = new Keywords("extra COUNT");

    public static void define(Script script, Args args) {
        read(args);
        script.declared.set(args.line);
    }

    public static SpecialBonds of(Script script) {
        return script.declared.setting("special_bonds").map(SpecialBonds::read).orElse(new SpecialBonds(NONE, NONE));
    }

    private static SpecialBonds read(Args args) {
        Weights[] both = {NONE, NONE};
        args.find(ROOM).keywords("amber charmm dreiding fene lj/coul lj coul angle dihedral one/five", keyword -> {
            switch (keyword) {
                case "amber" -> Arrays.setAll(both, nth -> weights(0, 0, nth == 0 ? 0.5 : 5.0 / 6));
                case "charmm" -> Arrays.fill(both, NONE);
                case "dreiding" -> Arrays.fill(both, weights(0, 0, 1));
                case "fene" -> Arrays.fill(both, weights(0, 1, 1));
                case "lj/coul" -> Arrays.fill(both, weights(args.triple()));
                case "lj", "coul" -> both[keyword.equals("lj") ? 0 : 1] = weights(args.triple());
                default -> {
                    if (args.flag()) {
                        throw args.unsupported(keyword + " yes", "Weights go by the bonds alone. Remove it.");
                    }
                }
            }
        });
        return new SpecialBonds(both[0], both[1]);
    }

    /** The most bonds apart at which a weight matters. */
    public int depth() {
        return Math.max(pair.depth(), coulomb.depth());
    }

    /** Whether some pairs that are in LAMMPS's lists have a weight other than 1. */
    boolean weighs() {
        return IntStream.rangeClosed(1, 3)
                .anyMatch(bonds -> pair.of(bonds) != 1 && pair.of(bonds) + coulomb.of(bonds) > 0);
    }

    /** Whether the atoms in two slots are left out of each other's lists. */
    public boolean excludes(Atoms atoms, int first, int second) {
        int[] shell = {atoms.id(first)};
        for (int bonds = 1; bonds <= depth() && atoms.particles.linked; bonds++) {
            shell = Arrays.stream(shell)
                    .flatMap(id -> Connectivity.partners(atoms.particles.links[atoms.slotOf(id)]))
                    .distinct()
                    .toArray();
            if (Arrays.stream(shell).anyMatch(id -> id == atoms.id(second))) {
                return pair.of(bonds) == 0 && coulomb.of(bonds) == 0;
            }
        }
        return false;
    }

    private static Weights weights(double... values) {
        return new Weights(Arrays.stream(values).boxed().toList());
    }
}
