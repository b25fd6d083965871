package akkagjf.engine.lammps.commands;

import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.random.Draws;
import akkagjf.engine.core.random.Purpose;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.state.Atoms;
import akkagjf.engine.lammps.state.Boundaries;
import akkagjf.engine.lammps.state.Groups;
import akkagjf.engine.lammps.state.Region;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Substitutions;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.lammps.state.Types;
import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/** {@code set}. */
final class SetCommand {
    private SetCommand() {}

    static void run(Script script, Args args) {
        Atoms atoms = script.atoms(args.line);
        SystemView view = SystemView.between(script, args.line.place());
        int[] slots = chosen(view, args);
        Particles particles = atoms.change(args.line);
        args.refusing(
                "[a-z].*",
                "Atoms have a type, a molecule and a charge, and spheres a diameter, a mass, a dipole and an angular velocity. Remove it.");
        args.keywords(
                "type mol charge x y z vx vy vz type/fraction type/ratio type/subset image bond angle dihedral improper "
                        + SetSpheres.KEYWORDS,
                keyword -> {
                    switch (keyword) {
                        case "type", "mol", "charge", "x", "y", "z", "vx", "vy", "vz" -> {
                            String word = args.word();
                            double[] values = word.startsWith("v_")
                                    ? view.evaluator.ofAtoms(word)
                                    : ArrayMath.of(
                                            keyword.equals("type")
                                                    ? Types.one(script, "atom", args, word) + 1
                                                    : args.number(word));
                            Arrays.stream(slots)
                                    .forEach(slot ->
                                            assign(script, args, keyword, atoms, slot, ArrayMath.at(values, slot)));
                        }
                        case "type/fraction", "type/ratio", "type/subset" -> {
                            int type = Types.one(script, "atom", args, args.word());
                            double amount = args.number();
                            // As in LAMMPS, a fraction's draws depend on where the atoms are, so one seed serves a
                            // loop.
                            Draws draws = new Draws(
                                    args.whole(1),
                                    Purpose.BUILDER,
                                    keyword.endsWith("fraction")
                                            ? Arrays.stream(slots)
                                                    .mapToLong(slot -> view.places().particles.ticks[0][slot])
                                                    .sum()
                                            : 0);
                            Arrays.stream(
                                            keyword.endsWith("fraction")
                                                    ? Arrays.stream(slots)
                                                            .filter(_ -> draws.uniform() < amount)
                                                            .toArray()
                                                    : some(
                                                            slots,
                                                            (int)
                                                                    (keyword.endsWith("ratio")
                                                                            ? amount * slots.length
                                                                            : amount),
                                                            draws))
                                    .forEach(slot -> particles.type[slot] = type);
                            script.log.substitute(args.line, Substitutions.RANDOM);
                        }
                        case "diameter", "mass", "density", "density/disc", "dipole", "dipole/random", "omega" ->
                            SetSpheres.set(view, args, keyword, slots);
                        case "image" ->
                            IntStream.range(0, 3)
                                    .filter(_ -> !args.take("NULL"))
                                    .forEach(axis -> {
                                        double[] images = args.hasVariable()
                                                ? view.evaluator.ofAtoms(args.word())
                                                : ArrayMath.of((double) args.whole(args.word(), -1 << 20, 1 << 20));
                                        Arrays.stream(slots)
                                                .filter(_ -> atoms.box.isPeriodic(axis))
                                                .forEach(slot -> particles.ticks[axis][slot] += ((long)
                                                                        ArrayMath.at(images, slot)
                                                                - atoms.image(axis, slot))
                                                        * Box.TICKS);
                                    });
                        default -> {
                            int type = Types.one(script, keyword, args, args.word());
                            BitSet ids = Groups.idsOf(slots, atoms);
                            Arrays.stream(slots)
                                    .forEach(slot -> particles.links[slot] =
                                            CreateBonds.retyped(particles.links[slot], keyword, _ -> type, ids::get));
                        }
                    }
                });
        Boundaries.checkInside(atoms, args);
        script.steer(view);
    }

    /** A random choice of exactly so many, in their order. */
    static int[] some(int[] all, int count, Draws draws) {
        IntStream.Builder chosen = IntStream.builder();
        for (int nth = 0, left = count; nth < all.length; nth++) {
            if (left >= all.length - nth || draws.uniform() * (all.length - nth) < left) {
                chosen.add(all[nth]);
                left--;
            }
        }
        return chosen.build().toArray();
    }

    private static int[] chosen(SystemView view, Args args) {
        String style = args.choice("atom type mol group region");
        String word = args.word();
        if (style.matches("group|region")) {
            return style.equals("group")
                    ? view.members(word)
                    : Region.named(word, view).filter(view.members(Groups.ALL), view);
        }
        OptionalLong label = style.equals("type") ? Types.labelled(view.script, "atom", word) : OptionalLong.empty();
        String[] ends = (label.isPresent() ? Long.toString(label.getAsLong()) : word).split("\\*", 2);
        double from = ends[0].isEmpty() ? 1 : args.number(ends[0]);
        double to = ends.length == 1 ? from : ends[1].isEmpty() ? Integer.MAX_VALUE : args.number(ends[1]);
        double[] values = view.evaluator.ofAtoms(style.replace("atom", "id"));
        return IntStream.range(0, values.length)
                .filter(slot -> values[slot] >= from && values[slot] <= to)
                .toArray();
    }

    private static void assign(Script script, Args args, String keyword, Atoms atoms, int slot, double value) {
        Particles particles = atoms.particles;
        int axis = Args.AXES.indexOf(keyword.replace("v", ""));
        if (!(Math.abs(value) < 1e18)) {
            throw args.error("gives the atom " + atoms.id(slot)
                    + " a value that is no number, or far too large. Check the variable.");
        } else if (keyword.equals("type")) {
            particles.type[slot] = Types.one(script, "atom", args, Long.toString((long) value));
        } else if (keyword.equals("mol")) {
            particles.links[slot] = Connectivity.renumbered(
                    particles.links[slot],
                    (int) args.whole(Long.toString((long) value), 0, Integer.MAX_VALUE),
                    id -> id);
        } else if (keyword.equals("charge")) {
            particles.set(Column.CHARGE, 0, slot, value);
        } else if (keyword.startsWith("v")) {
            particles.velocity[axis][slot] = axis < script.dimension() ? value : 0;
        } else {
            atoms.place(axis, slot, value + atoms.image(axis, slot) * atoms.box.length(axis));
        }
    }
}
