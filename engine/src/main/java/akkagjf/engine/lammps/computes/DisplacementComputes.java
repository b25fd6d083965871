package akkagjf.engine.lammps.computes;

import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.state.AtomSet;
import akkagjf.engine.lammps.state.Atoms;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Slot;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.measure.analysis.Body;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** The computes that compare the atoms with how they were when it was defined. */
public final class DisplacementComputes {
    /** For each atom its id and three numbers. */
    private static final Slot<double[]> ORIGINS = Slot.numbers("origins");

    private static final Slot<double[]> CENTRES = Slot.numbers("centres");

    private static final Keywords MSD = new Keywords("com FLAG, average FLAG");

    private DisplacementComputes() {}

    /** Remembers each atom's id with its position or velocity, if a compute needs that. */
    static void set(Script script, Line compute) {
        if (compute.word(3).matches("msd|vacf|displace/atom")) {
            SystemView view = SystemView.between(script, compute.place());
            Atoms atoms = view.places();
            Body.Vector now = followed(view, compute);
            script.memory.set(
                    ORIGINS.of(compute),
                    ArrayMath.make(
                            4 * atoms.count(), nth -> nth % 4 == 0 ? atoms.id(nth / 4) : now.of(nth % 4 - 1, nth / 4)));
        }
    }

    /** Follows a change of the ids, in which an atom that is deleted gets {@code Particles.VACANT}. */
    public static void renumber(Script script, IntUnaryOperator newId) {
        script.declared.all("compute").stream()
                .map(ORIGINS::of)
                .forEach(origins -> script.memory.update(
                        origins,
                        old -> ArrayMath.make(
                                old.length, nth -> nth % 4 == 0 ? newId.applyAsInt((int) old[nth]) : old[nth])));
    }

    static Values squareDisplacement(SystemView view, Args args) {
        if (args.expect(MSD).flag("average", false)) {
            return Values.UNKNOWN;
        }
        Body.Vector moved = moved(view, args.line);
        return means(Computes.body(view, args), (axis, slot) -> moved.of(axis, slot) * moved.of(axis, slot));
    }

    static Values velocityCorrelation(SystemView view, Args args) {
        Body.Vector now = followed(view, args.line);
        double[][] then = origins(view, args.line, now);
        return means(Computes.body(view, args), (axis, slot) -> now.of(axis, slot) * then[axis][slot]);
    }

    static Values displacements(SystemView view, Args args) {
        args.refusing("refresh", "Remove it, and write every atom.").end();
        Body.Vector moved = moved(view, args.line);
        double[][] columns = new double[4][];
        Arrays.setAll(
                columns,
                axis -> ArrayMath.make(
                        view.atoms().count(),
                        slot -> axis < 3
                                ? moved.of(axis, slot)
                                : new Vector3D(columns[0][slot], columns[1][slot], columns[2][slot]).getNorm()));
        return Computes.ofGroup(view, args, columns);
    }

    /** The squared displacements of the centres of chunks, since the start of the compute's first run. */
    static Values ofChunks(SystemView view, Args args) {
        Values centres = Chunks.rows(view, args, 3, AtomSet::centre);
        if (centres.isUnknown()) {
            return centres;
        }
        int count = centres.columns()[0].length;
        double[] now =
                Stream.of(centres.columns()).flatMapToDouble(Arrays::stream).toArray();
        double[] then = view.script.memory.getOrSet(CENTRES.of(args.line), () -> now);
        if (then.length != now.length) {
            throw args.error("needs the same number of chunks at every step.");
        }
        double[] squares = ArrayMath.make(now.length, nth -> (now[nth] - then[nth]) * (now[nth] - then[nth]));
        return Values.ofRows(
                IntStream.range(0, count)
                        .mapToObj(chunk -> withSum(ArrayMath.make(3, axis -> squares[axis * count + chunk])))
                        .toList(),
                4);
    }

    private static Values means(AtomSet body, Body.Vector product) {
        return Values.ofVector(
                withSum(ArrayMath.make(
                        3, axis -> body.sum(slot -> product.of(axis, slot)) / Math.max(1, body.slots().length))),
                false);
    }

    private static double[] withSum(double[] parts) {
        return new double[] {parts[0], parts[1], parts[2], parts[0] + parts[1] + parts[2]};
    }

    private static Body.Vector moved(SystemView view, Line compute) {
        Body.Vector now = followed(view, compute);
        double[][] then = origins(view, compute, now);
        return (axis, slot) -> now.of(axis, slot) - then[axis][slot];
    }

    private static Body.Vector followed(SystemView view, Line compute) {
        Atoms atoms = view.places();
        return compute.word(3).equals("vacf")
                ? (axis, slot) -> atoms.particles.velocity[axis][slot]
                : compute.word(3).equals("msd")
                                && new Args(compute, 4).expect(MSD).flag("com", false)
                        ? AtomSet.of(view, compute.word(2)).arms()
                        : atoms::unwrapped;
    }

    /** An atom that has come since has not moved. */
    private static double[][] origins(SystemView view, Line compute, Body.Vector now) {
        Atoms atoms = view.atoms();
        double[] kept = view.script.memory.get(ORIGINS.of(compute));
        double[][] then = IntStream.range(0, 3)
                .mapToObj(axis -> ArrayMath.make(atoms.count(), slot -> now.of(axis, slot)))
                .toArray(double[][]::new);
        for (int at = 0; at < kept.length; at += 4) {
            int slot = at / 4 < atoms.count() && atoms.id(at / 4) == kept[at] ? at / 4 : atoms.slotOf((int) kept[at]);
            for (int axis = 0; axis < 3 && slot >= 0; axis++) {
                then[axis][slot] = kept[at + 1 + axis];
            }
        }
        return then;
    }
}
