package akkagjf.engine.integrate.bodies;

import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.space.Triple;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * A rigid body as its particles make it up.
 *
 * @param masses of its members, in the order of their slots
 * @param arms their places from its centre, in the frame of the box
 * @param real the real part of the quaternion of its principal axes, of which the first has the largest moment
 * @param inverse the inverse moments about those axes
 */
public record RigidShape(
        int[] slots,
        double[] masses,
        double mass,
        Triple centre,
        Triple[] arms,
        double real,
        Triple imaginary,
        Triple inverse) {
    /** A moment under this share of the largest is that of a rod about its own axis. */
    private static final double NO_MOMENT = 1e-7;

    /** A sphere's moment of inertia over m·d². */
    static final double SPHERE = 0.1;

    static RigidShape of(Particles particles, Box box, int[] slots, IntToDoubleFunction massOf) {
        double[] masses = Arrays.stream(slots).mapToDouble(massOf).toArray();
        double mass = Arrays.stream(masses).sum();
        Triple origin = particles.position(box, slots[0]);
        Triple offset = Triple.ZERO;
        for (int nth = 0; nth < slots.length; nth++) {
            offset = offset.plus(
                    particles.position(box, slots[nth]).minus(origin).times(masses[nth] / mass));
        }
        Triple centre = origin.plus(offset);
        Triple[] arms = Arrays.stream(slots)
                .mapToObj(slot -> particles.position(box, slot).minus(centre))
                .toArray(Triple[]::new);
        Rotation turn = box.dimension() == 2 ? Rotation.IDENTITY : principalAxes(arms, masses);
        // The library's quaternion is the conjugate of the usual one.
        Triple imaginary = new Triple(-turn.getQ1(), -turn.getQ2(), -turn.getQ3());
        Axes axes = Axes.of(turn.getQ0(), imaginary);
        Triple moments = Triple.ZERO;
        for (int nth = 0; nth < slots.length; nth++) {
            moments = moments.plus(spread(axes.toBody(arms[nth]), particles.get(Column.DIAMETER, 0, slots[nth]))
                    .times(masses[nth]));
        }
        return new RigidShape(
                slots, masses, mass, centre, arms, turn.getQ0(), imaginary, inverse(moments, box.dimension()));
    }

    /** Whether the particles in some slots have no moment about some axis. */
    public static boolean isLinear(Particles particles, Box box, int[] slots, IntToDoubleFunction massOf) {
        return of(particles, box, slots, massOf).inverse.z() == 0;
    }

    /** What a member adds to the three moments for each unit of its mass. */
    static Triple spread(Triple arm, double diameter) {
        double own = SPHERE * diameter * diameter;
        return arm.offAxes().plus(new Triple(own, own, own));
    }

    static Triple inverse(Triple moments, int dimension) {
        double least = NO_MOMENT * Math.max(moments.x(), Math.max(moments.y(), moments.z()));
        return new Triple(
                dimension == 3 && moments.x() > least ? 1 / moments.x() : 0,
                dimension == 3 && moments.y() > least ? 1 / moments.y() : 0,
                moments.z() > least ? 1 / moments.z() : 0);
    }

    private static Rotation principalAxes(Triple[] arms, double[] masses) {
        double[][] tensor = new double[3][3];
        for (int nth = 0; nth < arms.length; nth++) {
            for (int entry = 0; entry < 9; entry++) {
                tensor[entry / 3][entry % 3] += masses[nth] * (arms[nth].along(entry / 3) * arms[nth].along(entry % 3));
            }
        }
        RealMatrix moments = MatrixUtils.createRealMatrix(tensor);
        if (moments.getTrace() == 0) {
            return Rotation.IDENTITY;
        }
        // The mass lies furthest out along the first of these vectors, so the moment about it is the smallest.
        EigenDecomposition axes = new EigenDecomposition(moments.scalarMultiply(1 / moments.getTrace()));
        return new Rotation(
                Vector3D.PLUS_K,
                Vector3D.PLUS_J,
                new Vector3D(axes.getEigenvector(0).toArray()),
                new Vector3D(axes.getEigenvector(1).toArray()));
    }

    Axes axes() {
        return Axes.of(real, imaginary);
    }
}
