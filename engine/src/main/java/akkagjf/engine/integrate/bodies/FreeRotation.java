package akkagjf.engine.integrate.bodies;

import akkagjf.engine.core.space.Triple;
import akkagjf.engine.kernel.scalar.Rotor;

/** Turns of the dipoles of spheres, in the form of {@link Rotor}. Each loop is plain arithmetic over arrays, so that C2 can make vector code of it. */
final class FreeRotation {
    private FreeRotation() {}

    /** A vector after a turn whose axis and angle are given as one vector. */
    static Triple turned(Triple vector, Triple turn) {
        Triple u = turn.times(Rotor.quarterTangent(turn.dot(turn)));
        double scale = 1 / (1 + u.dot(u));
        Triple axis = u.times(2 * scale);
        Triple twice = axis.cross(vector).times(2);
        return vector.plus(twice.times(2 * scale - 1)).plus(axis.cross(twice));
    }

    /** Turns the vectors in a range of slots about z. It overwrites their angles, and uses one more array. */
    static void turnInPlane(double[] x, double[] y, double[] angle, double[] scratch, int from, int to) {
        halves(scratch, angle, from, to);
        for (int slot = from; slot < to; slot++) {
            double sine = angle[slot];
            angle[slot] = 2 * sine * scratch[slot];
            scratch[slot] = 1 - 2 * sine * sine;
        }
        rotate(y, x, scratch, angle, from, to);
    }

    /** Replaces each angle by the sine of its half, and gives the cosine. */
    private static void halves(double[] cosine, double[] angle, int from, int to) {
        for (int body = from; body < to; body++) {
            double u = angle[body] * Rotor.quarterTangent(angle[body] * angle[body]);
            double scale = 2 / (1 + u * u);
            cosine[body] = scale - 1;
            angle[body] = scale * u;
        }
    }

    private static void rotate(double[] a, double[] b, double[] cosine, double[] sine, int from, int to) {
        for (int body = from; body < to; body++) {
            double before = a[body];
            a[body] = cosine[body] * before + sine[body] * b[body];
            b[body] = cosine[body] * b[body] - sine[body] * before;
        }
    }
}
