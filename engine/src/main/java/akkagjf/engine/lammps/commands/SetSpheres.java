package akkagjf.engine.lammps.commands;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.keys.Numbers;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.random.Draws;
import akkagjf.engine.core.random.Purpose;
import akkagjf.engine.core.space.Triple;
import akkagjf.engine.io.formats.AtomStyle;
import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.state.Atoms;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Substitutions;
import akkagjf.engine.lammps.state.SystemView;
import java.util.Arrays;

/** The keywords of {@code set} for spheres and dipoles. */
final class SetSpheres {
    static final String KEYWORDS = "diameter mass density density/disc dipole dipole/random omega";

    private SetSpheres() {}

    static void set(SystemView view, Args args, String keyword, int[] slots) {
        Script script = view.script;
        Atoms atoms = view.atoms();
        boolean polar = keyword.startsWith("dipole");
        if (!script.atomStyle().has(polar ? AtomStyle.Field.DIPOLE : AtomStyle.Field.DIAMETER)) {
            throw args.error("cannot give " + keyword + " to atoms of the style "
                    + script.atomStyle().name() + ". Use atom_style " + (polar ? "dipole" : "sphere")
                    + ", or a hybrid with it.");
        } else if (keyword.equals("dipole/random")) {
            long seed = args.whole(1);
            double size = args.positive();
            script.log.substitute(args.line, Substitutions.RANDOM);
            Arrays.stream(slots)
                    .forEach(slot -> atoms.particles.set(
                            Column.DIPOLE,
                            slot,
                            Triple.of(new Draws(seed, Purpose.BUILDER, atoms.id(slot)).direction(script.dimension()))
                                    .times(size)));
            return;
        }
        Column column = switch (keyword) {
            case "dipole" -> Column.DIPOLE;
            case "omega" -> Column.OMEGA;
            case "diameter" -> Column.DIAMETER;
            default -> Column.MASS;
        };
        for (int component = 0; component < column.width(); component++) {
            double[] values = args.hasVariable() ? view.evaluator.ofAtoms(args.word()) : ArrayMath.of(args.number());
            for (int slot : slots) {
                double value = ArrayMath.at(values, slot);
                double diameter = atoms.diameter(slot);
                if (!(Math.abs(value) < Numbers.LARGEST)
                        || (column.equals(Column.MASS) && value <= 0)
                        || (column.equals(Column.DIAMETER) && value < 0)) {
                    throw args.error("gives the atom " + atoms.id(slot) + " a " + keyword + " of " + Words.number(value)
                            + ". Correct it.");
                }
                atoms.particles.set(
                        column,
                        component,
                        slot,
                        value
                                * (keyword.equals("density")
                                        ? AtomStyle.volume(diameter)
                                        : keyword.equals("density/disc") && diameter > 0
                                                ? Math.PI / 4 * diameter * diameter
                                                : 1));
            }
        }
    }
}
