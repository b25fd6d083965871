package akkagjf.engine.lammps.commands;

import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.domain.start.Configuration;
import akkagjf.engine.domain.start.InitialState;
import akkagjf.engine.domain.start.ReplicatedConfiguration;
import akkagjf.engine.domain.start.StoredConfiguration;
import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.fixes.ForceFixes;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.state.Atoms;
import akkagjf.engine.lammps.state.Boundaries;
import akkagjf.engine.lammps.state.Region;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Slots;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.lammps.state.Types;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.Optional;
import java.util.stream.IntStream;

/** The commands that make the box, change it, or repeat it. */
public final class BoxCommands {
    public static final String NO_TILT = "Use a rectangular box.";

    /** Those by which LAMMPS sets room aside for each atom, which is not needed here. */
    static final Keywords ROOM =
            new Keywords("extra/bond/per/atom COUNT, extra/angle/per/atom COUNT, extra/dihedral/per/atom COUNT,"
                    + " extra/improper/per/atom COUNT, extra/special/per/atom COUNT");

    private static final Keywords CREATE =
            ROOM.and("bond/types COUNT, angle/types COUNT, dihedral/types COUNT, improper/types COUNT");

    /** A bond across the boundary always joins the next copy here. */
    private static final Keywords REPLICATE = new Keywords("bbox, bond/periodic");

    private BoxCommands() {}

    static void create(Script script, Args args) {
        if (script.atoms != null) {
            throw args.error("comes after another box. Put clear before it.");
        }
        Types.allow(script, "atom", args.whole(1), args);
        double[][] corners = Region.named(args.word(), SystemView.between(script, args.line.place()))
                .corners();
        args.expect(CREATE);
        SystemSummary.TERMS.forEach(kind -> Types.allow(script, kind, (long) args.number(kind + "/types", 0), args));
        script.atoms =
                new Atoms(new Particles(true), Boundaries.box(script, args, corners[0], corners[1]), Optional.empty());
    }

    /** Changes the two faces of an axis by the style final, delta or scale, whose numbers come next, or else by a factor. */
    public static void resize(
            Args args, String style, double unit, double otherwise, double[] low, double[] high, int axis) {
        if (style.matches("final|delta")) {
            low[axis] = (style.equals("delta") ? low[axis] : 0) + unit * args.number();
            high[axis] = (style.equals("delta") ? high[axis] : 0) + unit * args.number();
        } else {
            double growth = ((style.equals("scale") ? args.positive() : otherwise) - 1) * (high[axis] - low[axis]) / 2;
            low[axis] -= growth;
            high[axis] += growth;
        }
    }

    static void replicate(Script script, Args args) {
        Atoms atoms = script.atoms(args.line);
        int[] times = IntStream.range(0, 3)
                .map(axis -> (int) args.whole(args.word(), 1, axis < script.dimension() ? 1 << 20 : 1))
                .toArray();
        args.expect(REPLICATE);
        ForceFixes.refuseTethers(script, args);
        SystemSummary one = atoms.system(script);
        Particles plain = new Particles(one.linked());
        plain.addAll(InitialState.reframed(atoms.change(args.line), atoms.box, one.box()));
        int stride = atoms.lastId();
        StoredConfiguration copies = StoredConfiguration.of(new ReplicatedConfiguration(
                new StoredConfiguration(one, plain, true, Configuration.Extras.NONE), times, args.line.place()));
        script.spend(args.line.place(), copies.all().count);
        Box box = copies.system().box();
        double[] faces = script.memory.get(Slots.FACES);
        atoms.box = Boundaries.box(
                script,
                args,
                ArrayMath.make(3, axis -> axis < script.dimension() ? box.origin(axis) : faces[axis]),
                ArrayMath.make(3, axis -> axis < script.dimension() ? box.end(axis) : faces[3 + axis]));
        Particles all = new Particles(atoms.particles.columns(), true);
        all.addAll(Atoms.linked(copies.all()));
        atoms.particles = InitialState.reframed(all, box, atoms.box);
        script.groups.renumber(
                id -> IntStream.range(0, times[0] * times[1] * times[2]).map(copy -> id + copy * stride));
    }
}
