package akkagjf.engine.lammps.state;

import akkagjf.engine.core.particles.Column;
import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.measure.analysis.Body;
import akkagjf.engine.spi.model.TermSums;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** Some atoms, and the sums over them. Tensors have the components xx, yy, zz, xy, xz and yz. */
public record AtomSet(SystemView view, int[] slots) {
    public static AtomSet of(SystemView view, String group) {
        return new AtomSet(view, view.members(group));
    }

    public static double trace(double[] tensor) {
        return tensor[0] + tensor[1] + tensor[2];
    }

    /** A tensor in the order xx, yy, zz, xy, yz and xz. */
    public static double[] reordered(double[] tensor) {
        return ArrayMath.make(6, nth -> tensor[nth < 4 ? nth : 9 - nth]);
    }

    /** The outer product of a vector with itself. */
    public static double[] square(double[] vector) {
        return ArrayMath.make(6, nth -> TermSums.product(nth, vector, vector));
    }

    public double sum(IntToDoubleFunction value) {
        return Body.sum(slots, value);
    }

    /** Just what is asked of it makes the view fetch the positions. */
    private Body body() {
        return new Body(slots, view.masses(), (axis, slot) -> view.places().unwrapped(axis, slot));
    }

    private Body placed() {
        return new Body(slots, view.masses(), view.places()::unwrapped);
    }

    public double mass() {
        return sum(view.masses());
    }

    /** Of the unwrapped positions. */
    public double[] centre() {
        return placed().centre();
    }

    public double[] velocity() {
        return mean(view.velocities());
    }

    public double[] force() {
        Body.Vector force = view.forces();
        return ArrayMath.make(3, axis -> sum(slot -> force.of(axis, slot)));
    }

    /** Σ m·v⊗v, as an energy. */
    public double[] kinetic() {
        return ArrayMath.map(moments(view.velocities()), sum -> sum * view.script.units().kinetic);
    }

    /** Σ I·ω⊗ω of the spheres among them, as an energy. */
    public double[] rotation() {
        Atoms atoms = view.places();
        IntToDoubleFunction mass = view.masses();
        double unit = 0.1 * view.script.units().kinetic;
        return new Body(
                        slots,
                        slot -> unit * mass.applyAsDouble(slot) * atoms.diameter(slot) * atoms.diameter(slot),
                        atoms::unwrapped)
                .moments((axis, slot) -> atoms.particles.get(Column.OMEGA, axis, slot));
    }

    public double[] gyration() {
        return placed().gyration();
    }

    public double[] inertia() {
        double[] moments = moments(arms());
        return ArrayMath.make(6, nth -> (nth < 3 ? trace(moments) : 0) - moments[nth]);
    }

    public double[] angularMomentum() {
        Body.Vector velocity = view.velocities();
        IntToDoubleFunction mass = view.masses();
        return about((axis, slot) -> mass.applyAsDouble(slot) * velocity.of(axis, slot));
    }

    public double[] torque() {
        return about(view.forces());
    }

    /** The angular velocity. A line of atoms has none about its own axis. */
    public double[] spin() {
        double[] i = inertia();
        return new SingularValueDecomposition(MatrixUtils.createRealMatrix(
                        new double[][] {{i[0], i[3], i[4]}, {i[3], i[1], i[5]}, {i[4], i[5], i[2]}}))
                .getSolver()
                .solve(MatrixUtils.createRealVector(angularMomentum()))
                .toArray();
    }

    /** The lowest coordinate for the side 0, and the highest for 1. */
    public double bound(int axis, int side) {
        Atoms atoms = view.places();
        return Arrays.stream(slots)
                .mapToDouble(slot -> atoms.wrapped(axis, slot))
                .reduce(side == 0 ? 1e20 : -1e20, side == 0 ? Math::min : Math::max);
    }

    /** The positions from the centre. */
    public Body.Vector arms() {
        return placed().arms();
    }

    /** Σ m·a⊗a. */
    double[] moments(Body.Vector a) {
        return body().moments(a);
    }

    /** Weighted by mass. */
    public double[] mean(Body.Vector a) {
        return body().mean(a);
    }

    private double[] about(Body.Vector a) {
        Body.Vector arms = arms();
        return ArrayMath.make(
                3,
                axis -> sum(slot -> arms.of((axis + 1) % 3, slot) * a.of((axis + 2) % 3, slot)
                        - arms.of((axis + 2) % 3, slot) * a.of((axis + 1) % 3, slot)));
    }
}
